// A device in the browser: a real store on IndexedDB, a clock that tests move, and what the screens do.
import * as corrections from '../../src/core/history/corrections.ts';
import { ALWAYS, EVERYTHING } from '../../src/core/history/selection.ts';
import * as actions from '../../src/core/sessions/actions.ts';
import { followClock, stampedBy } from '../../src/core/sessions/clock-jumps.ts';
import { bringBack, deletedItems } from '../../src/core/sessions/deleted.ts';
import * as edits from '../../src/core/sessions/edits.ts';
import { losses } from '../../src/core/sessions/lost-time.ts';
import { findNamed } from '../../src/core/sessions/names.ts';
import {
  boardOrFirst,
  countedLength,
  sessionBoards,
  sessionsOf,
  totalOf,
} from '../../src/core/sessions/state.ts';
import { erase } from '../../src/storage/erasing.ts';
import { tryRestore } from '../../src/storage/restoring.ts';
import { Store } from '../../src/storage/store.ts';
import { WholeLog } from '../../src/storage/whole-log.ts';
import { readBackup } from '../../src/transfer/backup/read-backup.ts';
import { planRestore, restoreParts } from '../../src/transfer/backup/restore.ts';
import { backupFiles } from '../../src/transfer/backup/write-backup.ts';
import { countedParts } from '../../src/transfer/export/cut.ts';
import { importParts } from '../../src/transfer/import/import-ops.ts';
import { planImport } from '../../src/transfer/import/plan-import.ts';
import { HOUR, NOON } from './time.js';

/** That hour of the tests' day. */
export const hour = (hours) => NOON + Math.round((hours - 12) * HOUR);

const until = (store, done) =>
  new Promise((resolve) => (done() ? resolve() : store.watch(() => done() && resolve())));

export class Phone {
  now = hour(9);
  offset = undefined;
  boardId = '';

  /** Two phones on one database are two tabs. */
  static async open(database = `test-${crypto.randomUUID()}`) {
    const phone = new Phone();
    const device = { id: () => database, offset: () => phone.offset, now: () => phone.now };
    Object.assign(phone, { database, store: new Store(database, device) });
    phone.log = new WholeLog(phone.store);
    await phone.store.open();
    return phone;
  }

  async reopened() {
    await this.settle();
    return Object.assign(await Phone.open(this.database), { now: this.now, offset: this.offset });
  }

  get state() {
    return this.store.state;
  }

  get moment() {
    return { at: this.now, newId: this.store.newId };
  }

  get board() {
    return boardOrFirst(this.state, this.boardId);
  }

  get boards() {
    return sessionBoards(this.state)
      .map(({ name }) => name)
      .sort();
  }

  get losses() {
    return losses(this.state);
  }

  /** Every session's total on every board, by name. */
  get totals() {
    const sessions = sessionBoards(this.state).flatMap((board) => sessionsOf(this.state, board));
    return Object.fromEntries(
      sessions.map((one) => [one.name, totalOf(this.state, one, this.now)]),
    );
  }

  session(name) {
    return findNamed(sessionsOf(this.state, this.board), name);
  }

  runs(name) {
    return this.state.running.has(this.session(name).id);
  }

  at(hours) {
    this.now = hour(hours);
    return this;
  }

  async settle() {
    await until(this.store, () => this.store.saved);
    await this.store.refresh();
    return this;
  }

  commit(action) {
    this.store.commit(action);
    return this;
  }

  add(name) {
    return this.commit(actions.addSession(this.state, this.board, name, this.store.newId()));
  }

  start(name) {
    return this.commit(actions.startNamed(this.state, this.board, name, this.moment));
  }

  pause() {
    return this.commit(actions.pause(this.state, this.board.sessions, this.now));
  }

  /** Times a session from one hour of the day to another. */
  time(name, from, to) {
    return this.at(from).start(name).at(to).pause();
  }

  undo() {
    return this.commit(actions.undo(this.state));
  }

  redo() {
    return this.commit(actions.redo(this.state));
  }

  reset(name) {
    return this.commit(edits.resetSession(this.state, this.session(name), this.moment));
  }

  delete(name) {
    return this.commit(edits.deleteSession(this.state, this.session(name), this.now));
  }

  renameBoard(name) {
    return this.commit(
      edits.editBoard(this.state, this.board, { name, parallel: false }, this.moment),
    );
  }

  setClockBack(by) {
    this.now -= by;
    return this.commit(followClock(stampedBy(this.state, this.database), by, this.now));
  }

  async history() {
    return (await this.settle()).store.history();
  }

  /** What History shows, oldest first. */
  async intervals() {
    return (await this.history()).list(EVERYTHING, this.now);
  }

  /** What History adds up to, by name. */
  async recorded() {
    const { state } = await this.history();
    const sums = {};
    for (const interval of await this.intervals()) {
      const { name } = state.sessions.get(interval.session);
      sums[name] = (sums[name] ?? 0) + countedLength(interval, this.now);
    }
    return sums;
  }

  async addInterval(name, start, end) {
    const around = await (await this.history()).within(ALWAYS, this.now);
    const entry = { session: this.session(name), start, end, note: '' };
    return this.commit(corrections.addInterval(entry, this.moment, around)).settle();
  }

  async edit(interval, changes) {
    const around = await (await this.history()).within(ALWAYS, this.now);
    const entry = { ...interval, session: this.state.sessions.get(interval.session), ...changes };
    return this.commit(
      corrections.editInterval(this.state, interval, entry, this.moment, around),
    ).settle();
  }

  split(interval, at) {
    const session = this.state.sessions.get(interval.session);
    return this.commit(corrections.splitInterval(session, interval, at, this.moment)).settle();
  }

  deleteInterval(interval) {
    return this.commit(corrections.deleteInterval(interval, this.moment)).settle();
  }

  async deleted() {
    const history = await this.history();
    return deletedItems(history.state, (await history.deleted()).timed);
  }

  async bringBack(name) {
    const { id } = (await this.deleted()).find((item) => item.name === name);
    return this.commit(bringBack((await this.history()).state, id)).settle();
  }

  async erase(name) {
    await erase((await this.settle()).store, name ? [this.session(name).id] : 'everything');
  }

  /** Rows as [board, session, start, end]. `format` is what the file was recognised as. */
  async import(rows, format = 'table') {
    const groups = [...Map.groupBy(rows, ([board, name]) => `${board} ${name}`).values()].map(
      (own) => ({
        board: own[0][0],
        session: own[0][1],
        starts: own.map((row) => row[2]),
        ends: own.map((row) => row[3] ?? NaN),
        notes: own.map(() => ''),
        lines: own.map((row) => rows.indexOf(row)),
      }),
    );
    const plan = await planImport({ format, groups }, await this.history(), this.now);
    const { parts } = await importParts(plan, this.state, {
      board: this.board.name,
      newId: this.store.newId,
    });
    await this.log.merge(this.store.stamp(parts, { did: 'import' }));
    return plan;
  }

  /** The rows of its CSV. */
  async csv() {
    const { sessions, boards } = (await this.history()).state;
    return countedParts(await this.intervals(), this.now).map(({ session, start, end }) => {
      const { board, name } = sessions.get(session);
      return [boards.get(board).name, name, start, end];
    });
  }

  async backup() {
    const time = { now: this.now, ahead: this.state.frame };
    const [file] = await backupFiles(await (await this.settle()).log.records(), time, '');
    return JSON.parse(await file.text());
  }

  /** Gives the plan, with what its preview said. */
  async restore(file, { stillRunning = false } = {}) {
    const { store, log } = await this.settle();
    const plan = await planRestore(readBackup(file, false), await log.here(), this.now);
    const parts = await restoreParts(plan, { stillRunning, newId: store.newId });
    const records = store.stamp(
      parts,
      { did: 'restore' },
      Math.max(0, ...plan.records.map(({ n }) => n)),
    );
    const preview = await tryRestore(store, records, plan.sessions);
    const shown = new Map(plan.backup.running.map(({ interval }) => [interval, plan.made]));
    await log.merge(records, { shown, step: records[0]?.id });
    return { ...plan, preview };
  }

  /** Takes what sync would bring from the other. */
  async pull(other) {
    const records = JSON.parse(JSON.stringify(await (await other.settle()).log.records()));
    await this.log.merge(await (await this.settle()).log.unknown(records));
    return this.settle();
  }
}

/** The two ways in which one device's records reach another. */
export const WAYS = {
  sync: (to, from) => to.pull(from),
  'a backup': async (to, from) => to.restore(await from.backup()),
};
