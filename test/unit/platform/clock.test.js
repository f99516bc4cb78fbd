import { expect, test } from 'vitest';
import { Clock } from '../../../src/platform/clock.ts';

function rig() {
  const time = { wall: 1_000_000, steady: 0.4, jumps: [] };
  const clock = new Clock((by) => time.jumps.push(by), {
    wall: () => time.wall,
    steady: () => time.steady,
  });
  const pass = (wall, steady) => {
    time.wall += wall;
    time.steady += steady;
    return clock.now();
  };
  return { time, clock, pass };
}

test('sleep counts, and is no jump', () => {
  const { time, pass } = rig();
  expect([pass(60_000, 0), pass(1000, 1000), time.jumps]).toEqual([1_060_000, 1_061_000, []]);
});

test('a clock set back is reported once, also when it still moved forward', () => {
  const { time, pass } = rig();
  pass(1000 - 3_600_000, 1000);
  pass(1000, 1000);
  pass(50_000, 60_000);
  expect(time.jumps).toEqual([3_600_000, 10_000]);
});

test('coarse clocks are no jump', () => {
  const { time, pass } = rig();
  pass(900, 1000);
  pass(1100, 1000);
  expect(time.jumps).toEqual([]);
});

test('an event is dated by its own timestamp, unless that is on another clock', () => {
  const { clock, pass } = rig();
  const now = pass(100_000, 100_000);
  const times = [99_880, 200_000, 5].map((timeStamp) => clock.at({ timeStamp }));
  expect(times).toEqual([now - 120, now, now]);
});
