import { expect, test } from 'vitest';
import { ExactOffset } from '../../../src/sync/room/exact-offset.ts';

/** A round trip from a phone that is so far ahead, with these delays out and back. */
const trip = (ahead, out, back, setting = 0) => ({
  sent: 1e6 + ahead,
  server: 1e6 + out,
  received: 1e6 + ahead + out + back,
  setting,
});

const offsetAfter = (...samples) => {
  const time = new ExactOffset();
  for (const sample of samples) time.add(sample);
  return time.offset;
};

test('the fastest round trip decides', () => {
  expect(
    offsetAfter(trip(600_000, 900, 100), trip(600_000, 100, 100), trip(600_000, 100, 700)),
  ).toBe(600_000);
});

test('once the phone’s clock is set, the trips before say nothing', () => {
  expect(offsetAfter(trip(0, 10, 10), trip(60_000, 100, 100, 60_000))).toBe(60_000);
});

test('a jump of the server’s clock moves no phone', () => {
  expect(offsetAfter(trip(0, 100, 100), trip(-60_000, 10, 10))).toBe(0);
});
