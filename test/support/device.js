// A device without a browser: a log, a clock that tests move, and the state of the two.
import * as actions from '../../src/core/sessions/actions.ts';
import { fold } from '../../src/core/log/fold.ts';
import { findNamed } from '../../src/core/sessions/names.ts';
import { boardOrFirst, sessionsOf, totalOf } from '../../src/core/sessions/state.ts';
import { NOON } from './time.js';

export * from './time.js';

export class Device {
  records = [];
  now = NOON;
  boardId = '';
  #ids = 0;

  constructor(name = 'a') {
    this.name = name;
  }

  newId = () => `${this.name}.${this.#ids++}`;

  get state() {
    return fold(this.records);
  }

  get moment() {
    return { at: this.now, newId: this.newId };
  }

  get board() {
    return boardOrFirst(this.state, this.boardId);
  }

  get sessions() {
    return sessionsOf(this.state, this.board);
  }

  commit({ ops, did, game, step }) {
    const n = 1 + Math.max(0, ...this.records.map((record) => record.n));
    if (ops.length > 0)
      this.records.push({ v: 1, id: this.newId(), n, ops, by: this.name, did, game, step });
    return this;
  }

  /** Takes in the other devices' records. */
  merge(...others) {
    this.records.push(...others.flatMap(({ records }) => records));
    return this;
  }

  wait(ms) {
    this.now += ms;
    return this;
  }

  session(name) {
    return findNamed(this.sessions, name);
  }

  total(name) {
    return totalOf(this.state, this.session(name), this.now);
  }

  running() {
    const { running } = this.state;
    return this.sessions.filter(({ id }) => running.has(id)).map(({ name }) => name);
  }

  add(...names) {
    for (const name of names) {
      this.commit(actions.addSession(this.state, this.board, name, this.newId()));
    }
    return this;
  }

  start(name) {
    return this.commit(actions.startNamed(this.state, this.board, name, this.moment));
  }

  pause() {
    return this.commit(actions.pause(this.state, this.board.sessions, this.now));
  }

  undo(game) {
    return this.commit(actions.undo(this.state, game));
  }

  redo(game) {
    return this.commit(actions.redo(this.state, game));
  }
}
