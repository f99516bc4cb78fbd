import fc from 'fast-check';
import { expect, test } from 'vitest';
import { advance } from '../../../src/core/log/advance.ts';
import { fold } from '../../../src/core/log/fold.ts';
import { union } from '../../../src/core/log/record.ts';
import { Device } from '../../support/device.js';
import { randomAction } from '../../support/random-actions.js';

const settings = { seed: 20261220, numRuns: 150 };
const number = fc.nat(999);

/** The records of three devices that act, let their clocks wander, and sometimes meet. */
const logs = fc
  .array(
    fc.tuple(fc.nat(2), fc.nat(9), fc.integer({ min: -100, max: 900 }), number, number, number),
    {
      minLength: 20,
      maxLength: 70,
    },
  )
  .map((steps) => {
    const devices = ['a', 'b', 'c'].map((name) => new Device(name));
    for (const [who, meet, wait, ...choice] of steps) {
      const device = devices[who].wait(wait);
      if (meet < 3) device.records = union(device.merge(devices[meet]).records);
      device.commit(randomAction(device.state, device.moment, choice));
    }
    return union(devices.flatMap(({ records }) => records));
  });

test('any order and duplication of records gives one state', () => {
  const arrivals = logs.chain((log) =>
    fc.tuple(
      fc.constant(log),
      fc.shuffledSubarray(log, { minLength: log.length }),
      fc.shuffledSubarray(log),
    ),
  );
  fc.assert(
    fc.property(arrivals, ([log, shuffled, repeats]) => {
      expect(fold([...repeats, ...shuffled])).toEqual(fold(log));
    }),
    settings,
  );
});

test('a state carried on from any point equals a rebuild, or says that it may not', () => {
  const outcomes = { true: 0, false: 0 };
  const shown = ({ boards, sessions, running, done, undone }) => ({
    boards,
    sessions,
    running,
    done,
    undone,
  });
  fc.assert(
    fc.property(logs, number, fc.nat(8), (log, from, count) => {
      const cut = from % (log.length + 1);
      const state = fold(log.slice(0, cut));
      // What a device would have written down after a merge is not in this log.
      fc.pre(![...state.recorded.values()].some(({ ending }) => ending === 'cut'));
      fc.pre(
        !log
          .slice(0, cut)
          .some(({ ops }) => ops.some(({ op }) => op === 'erase' || op === 'intervals')),
      );
      const exact = advance(state, log.slice(cut, cut + count));
      outcomes[exact] += 1;
      if (exact) expect(shown(state)).toEqual(shown(fold(log.slice(0, cut + count))));
    }),
    { ...settings, numRuns: 300 },
  );
  expect(Math.min(outcomes.true, outcomes.false)).toBeGreaterThan(50);
});

test('no interval or total is negative, and one runs at a time', () => {
  fc.assert(
    fc.property(logs, (log) => {
      const state = fold(log);
      const all = [...state.intervals.values()];
      expect(all.filter(({ start, end }) => end !== null && end < start)).toEqual([]);
      expect(new Set(all.filter(({ end }) => end === null))).toEqual(
        new Set(state.running.values()),
      );
      for (const { finished } of state.sessions.values())
        expect(finished).toBeGreaterThanOrEqual(0);
      for (const { parallel, sessions } of state.boards.values()) {
        if (!parallel)
          expect(sessions.filter((id) => state.running.has(id)).length).toBeLessThan(2);
      }
    }),
    settings,
  );
});
