import { describe, expect, test } from 'vitest';
import * as actions from '../../../src/core/sessions/actions.ts';
import * as arrange from '../../../src/core/sessions/edits.ts';
import '../../../src/ui/sessions/dialogs/reasons.ts';
import '../../../src/ui/parts/reasons.ts';
import { refusalOf } from '../../support/reasons.js';
import { lengthOf, sessionBoards } from '../../../src/core/sessions/state.ts';
import { Device, HOUR, MINUTE, NOON } from '../../support/device.js';
import { followClock } from '../../../src/core/sessions/clock-jumps.ts';
import { saveForm } from '../../support/session-form.js';

const names = (device) => device.sessions.map(({ name }) => name);
const setMode = (d, parallel) =>
  d.commit(arrange.editBoard(d.state, d.board, { name: d.board.name, parallel }, d.moment));
const reset = (d, name) => d.commit(arrange.resetSession(d.state, d.session(name), d.moment));
const setClockBack = (d, by) =>
  d.wait(-by).commit(followClock([...d.state.running.values()], by, d.now));

describe('timing', () => {
  test('a total is the sum of the intervals', () => {
    const d = new Device().start('A').wait(1500).pause().wait(HOUR).start('A').wait(2501);
    expect(d.total('A')).toBe(4001);
  });

  test('one at a time: a start pauses the other at the same millisecond', () => {
    const d = new Device().start('A').wait(1234).start('B').wait(10);
    const [first, second] = d.state.intervals.values();
    expect([first.end, second.start]).toEqual([NOON + 1234, NOON + 1234]);
    expect(d.running()).toEqual(['B']);
  });

  test('in parallel they run together, and resume together', () => {
    const d = setMode(new Device(), true).add('Idle').start('A').wait(100).start('B').wait(50);
    expect([d.total('A'), d.total('B')]).toEqual([150, 50]);
    d.pause().wait(MINUTE);
    expect(d.commit(actions.resume(d.state, d.board, d.moment)).running()).toEqual(['A', 'B']);
  });

  test('going one-at-a-time keeps the session started last, and all time so far', () => {
    const d = setMode(new Device(), true).start('A').wait(100).start('B').wait(50);
    setMode(d, false).wait(1000);
    expect([d.running(), d.total('A'), d.total('B')]).toEqual([['B'], 150, 1050]);
  });

  test('reset starts from zero, keeps the history and keeps running', () => {
    const d = reset(new Device().start('A').wait(MINUTE), 'A').wait(5);
    expect(d.total('A')).toBe(5);
    expect([...d.state.intervals.values()].map((one) => lengthOf(one, d.now))).toEqual([MINUTE, 5]);
  });

  test('a clock set back leaves the running interval its length, and new ones use the new time', () => {
    const d = setClockBack(new Device().start('A').wait(5 * MINUTE), HOUR);
    expect(d.total('A')).toBe(5 * MINUTE);
    d.wait(MINUTE).start('B');
    expect(d.total('A')).toBe(6 * MINUTE);
    expect(d.state.running.get(d.session('B').id).start).toBe(NOON + 6 * MINUTE - HOUR);
  });

  test('a reset holds across a clock set back, before or after it', () => {
    const d = reset(new Device().start('A').wait(MINUTE), 'A').wait(7);
    expect(setClockBack(d, HOUR).wait(3).total('A')).toBe(10);
    expect(d.pause().start('A').wait(5).total('A')).toBe(15);
    expect(reset(d, 'A').wait(2).total('A')).toBe(2);
  });

  test('an interval that had reached its limit stays ended when the clock is set back', () => {
    const d = new Device().add('A');
    d.commit({ ops: [{ ...actions.startOp(d.session('A'), d.moment), limit: 30 }] });
    expect([setClockBack(d.wait(MINUTE), HOUR).total('A'), d.running()]).toEqual([30, []]);
  });

  test('no time is negative when the clock is behind the start', () => {
    const d = new Device().start('A').wait(-HOUR);
    expect([d.total('A'), d.pause().total('A')]).toEqual([0, 0]);
  });
});

describe('names', () => {
  test('a session without a name gets a free one', () => {
    expect(names(new Device().add('', 'Session 3', '  '))).toEqual([
      'Session 1',
      'Session 3',
      'Session 4',
    ]);
  });

  test.each([
    ['Reading', ' rEADING '],
    ['Caf\u00e9', 'cafe\u0301'],
    ['Straße', 'STRASSE'],
    ['ΟΔΟΣ', 'οδοσ'],
  ])('%s and %s are one name', (first, second) => {
    const d = new Device().add(first);
    expect(refusalOf(() => d.add(second))).toMatch(/already exists/);
    expect(d.start(second).running()).toEqual([first]);
  });

  test('200 characters are allowed, emoji counting as one', () => {
    expect(new Device().add('🎉'.repeat(200)).sessions).toHaveLength(1);
    expect(refusalOf(() => new Device().add('x'.repeat(201)))).toMatch(/201 characters.*200/);
  });

  test.each(['soon', '0', '-5', '1:99'])('the target %s is refused', (target) => {
    const d = new Device().add('A');
    const edit = () => saveForm(d, 'A', { name: 'B', target });
    expect(refusalOf(edit)).toMatch(/target/);
  });
});

describe('arranging', () => {
  test.each([
    ['A', 1, 'BACD'],
    ['C', -1, 'ACBD'],
    ['D', -Infinity, 'DABC'],
    ['B', 9, 'ACDB'],
    ['A', -1, 'ABCD'],
  ])('moving %s by %d gives %s', (name, by, order) => {
    const d = new Device().add(...'ABCD');
    expect(names(d.commit(arrange.moveSession(d.state, d.session(name), by))).join('')).toBe(order);
  });

  test('archiving pauses, and starting brings back', () => {
    const d = new Device().start('A').wait(10);
    d.commit(arrange.archiveSession(d.state, d.session('A'), d.now)).wait(10);
    expect([d.total('A'), d.session('A').archived]).toEqual([10, true]);
    expect(d.start('A').session('A').archived).toBe(false);
  });

  test('deleting the last board leaves an empty one, and can be undone', () => {
    const d = new Device().start('A');
    d.commit(arrange.deleteBoard(d.state, d.board, d.moment));
    expect([sessionBoards(d.state).length, d.sessions, d.state.running.size]).toEqual([1, [], 0]);
    expect(d.undo().running()).toEqual(['A']);
  });
});

describe('undo', () => {
  test('an undone pause never happened', () => {
    const d = new Device().start('A').wait(100).pause().wait(50).undo();
    expect([d.running(), d.total('A')]).toEqual([['A'], 150]);
    expect(d.redo().total('A')).toBe(100);
  });

  test('goes deep, and comes back in order', () => {
    const all = Array.from({ length: 100 }, (_, index) => `S${index}`);
    const d = new Device().add(...all);
    all.forEach(() => d.undo());
    expect(names(d)).toEqual([]);
    all.forEach(() => d.redo());
    expect(names(d)).toEqual(all);
  });

  test('a new action ends redo', () => {
    expect(names(new Device().add('A').undo().add('B').redo())).toEqual(['B']);
  });

  test('a long game does not push other steps out', () => {
    const d = new Device().add('A');
    const press = {
      did: 'press',
      game: 'g',
      ops: [{ op: 'play', board: 'g', event: { kind: 'x' } }],
    };
    for (let move = 0; move < 900; move++) d.commit(press);
    expect(names(d.undo())).toEqual([]);
  });
});
