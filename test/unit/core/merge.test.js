import { describe, expect, test } from 'vitest';
import * as arrange from '../../../src/core/sessions/edits.ts';
import { eraseOp, scrub, tombstones } from '../../../src/core/log/erase.ts';
import { joins } from '../../../src/core/sessions/namesakes.ts';
import { isRecord } from '../../../src/core/log/record.ts';
import { sessionBoards } from '../../../src/core/sessions/state.ts';
import { Device, HOUR, MINUTE } from '../../support/device.js';
import { followClock } from '../../../src/core/sessions/clock-jumps.ts';

/** Two devices that know the same sessions. Each test runs with either one first in the order. */
describe.each([
  ['a', 'b'],
  ['b', 'a'],
])('devices %s and %s', (first, second) => {
  const pair = (prepare = (d) => d.add('X', 'Y')) => {
    const one = prepare(new Device(first));
    return [one, new Device(second).merge(one)];
  };

  test('the first stop stands', () => {
    const [one, two] = pair((d) => d.start('X'));
    one.wait(10 * MINUTE).pause();
    two.wait(30 * MINUTE).pause();
    expect(two.merge(one).total('X')).toBe(10 * MINUTE);
  });

  test('starting twice counts once', () => {
    const [one, two] = pair();
    one.start('X');
    two.wait(5).start('X').wait(5).merge(one);
    expect([two.total('X'), two.pause().wait(99).total('X')]).toEqual([10, 10]);
  });

  test.each([
    [10, 20, 20],
    [60, 6, 60],
    [3, 9, 7],
  ])('0 to %d here and 5 to %d there is %d', (here, there, total) => {
    const [one, two] = pair();
    one.start('X').wait(here).pause();
    two
      .wait(5)
      .start('X')
      .wait(there - 5)
      .pause();
    expect(two.merge(one).total('X')).toBe(total);
  });

  test('of two left running, the earlier ends where the later began', () => {
    const [one, two] = pair();
    one.start('X');
    two.wait(5).start('Y').wait(7).merge(one);
    expect([two.running(), two.total('X'), two.total('Y')]).toEqual([['Y'], 5, 7]);
  });

  test('what both have paused keeps its length', () => {
    const [one, two] = pair();
    one.start('X').wait(60).pause();
    two.wait(5).start('Y').wait(1).pause().merge(one);
    expect([two.total('X'), two.total('Y')]).toEqual([60, 1]);
  });

  test('a clock a day ahead does not win a later edit', () => {
    const [one, two] = pair();
    const rename = (d, name) =>
      d.commit({ ops: [{ op: 'session', session: d.sessions[0].id, name }] });
    rename(one.wait(24 * HOUR), 'Early');
    expect(rename(two.merge(one), 'Late').sessions[0].name).toBe('Late');
  });

  test('time after a reset counts, though its device did not know of the reset', () => {
    const [one, two] = pair();
    two.start('X').wait(10).pause().wait(90).start('X').wait(7).pause();
    one.add('P', 'Q', 'R', 'S', 'T').wait(50);
    one.commit(arrange.resetSession(one.state, one.session('X'), one.moment));
    expect(two.merge(one).total('X')).toBe(7);
  });

  test('both report one jump of the clock, and it is followed once', () => {
    const [one, two] = pair((d) => d.start('X'));
    for (const d of [one, two])
      d.wait(9 - HOUR).commit(followClock([...d.state.running.values()], HOUR, d.now));
    expect(two.merge(one).total('X')).toBe(9);
  });

  test('boards and sessions of one name become one', () => {
    const [one, two] = pair((d) => d);
    for (const [d, ms] of [
      [one, 10],
      [two.wait(100), 5],
    ]) {
      d.boardId = d.newId();
      d.commit(arrange.addBoard(d.state, { name: 'Work', parallel: false }, d.boardId));
      d.start('Reading').wait(ms).pause();
    }
    two.merge(one).commit({ ops: joins(two.state) });
    expect(sessionBoards(two.state).map(({ name }) => name)).toEqual(['Sessions', 'Work']);
    expect([two.sessions.length, two.total('Reading'), joins(two.state)]).toEqual([1, 15, []]);
  });

  test.each([
    ['deleting', (d) => arrange.deleteBoard(d.state, d.board, d.moment)],
    ['erasing', (d) => ({ ops: [eraseOp(d.state, [d.board.id])] })],
  ])('%s a board spares a session it did not know of', (_, remove) => {
    const [one, two] = pair();
    one.add('P', 'Q').commit(remove(one));
    two.start('Mine').wait(5).merge(one);
    expect([two.sessions.map(({ name }) => name), two.total('Mine')]).toEqual([['Mine'], 5]);
  });

  test('an erased session does not come back from a device that still has it', () => {
    const [one, two] = pair((d) => d.start('Secret').pause().add('Kept'));
    one.commit({ ops: [eraseOp(one.state, [one.session('Secret').id])] });
    two.start('Secret').merge(one);
    expect(
      JSON.stringify(two.records.map((one) => scrub(one, tombstones(two.records)))),
    ).not.toMatch(/Secret|"at"/);
    expect(two.sessions.map(({ name }) => name)).toEqual(['Kept']);
  });

  test('undoing a restore takes back only what the restore brought', () => {
    const [one, two] = pair((d) => d);
    one.start('X').wait(5).pause();
    two.commit({ did: 'restore', ops: [{ op: 'restore', records: one.records }] });
    two.records[0].n = 9;
    expect([two.total('X'), two.undo().sessions]).toEqual([5, []]);
    expect(two.merge(one).total('X')).toBe(5);
  });
});

describe('records from elsewhere', () => {
  const record = (ops, v = 1) => ({ v, id: 'z', n: 50, ops });

  test('newer kinds and versions pass the check and change nothing', () => {
    const d = new Device().add('A');
    const { id } = d.session('A');
    for (const newer of [
      record([{ op: 'teleport', session: id }]),
      record([{ op: 'constructor' }]),
      record([{ op: 'session', session: id, name: 7 }], 2),
    ]) {
      expect(isRecord(newer)).toBe(true);
      expect(new Device().merge(d, { records: [newer] }).sessions).toEqual(d.sessions);
    }
  });

  test.each([
    null,
    'text',
    { v: 1, id: 'z', n: NaN, ops: [] },
    record([{ op: 'start', session: 's', interval: 'i', at: 1.5 }]),
    record([{ op: 'stop', session: 's', interval: 'i', at: 9e15 }]),
    record([{ op: 'intervals', session: 's', batch: 'b', starts: [1], lengths: [-1] }]),
    record([{ op: 'restore', records: [{}] }]),
  ])('%j is damaged', (value) => expect(isRecord(value)).toBe(false));
});
