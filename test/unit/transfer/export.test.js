import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { csvText } from '../../../src/transfer/export/csv-text.ts';
import { csvFiles, localStamp } from '../../../src/transfer/export/intervals-csv.ts';
import { Device, HOUR, MINUTE, NOON } from '../../support/device.js';
import { csvOf, importInto, read, textOf } from './transfer-device.js';

afterEach(() => vi.unstubAllEnvs());

function deviceWith(name, columns) {
  return new Device().commit({
    ops: [
      { op: 'session', session: 's', board: 'main', name },
      { op: 'intervals', session: 's', batch: 'b', ...columns },
    ],
  });
}

test('writes a mark, CRLF, local times with their offset, and no end for what runs', async () => {
  vi.stubEnv('TZ', 'Europe/Berlin');
  const columns = { starts: [NOON - 4 * HOUR], lengths: [1_530_500], notes: ['Chapter 2'] };
  expect(await csvOf(deviceWith('Reading', columns).start('Tea'))).toBe(
    '\uFEFFboard,session,start,end,seconds,duration,note\r\n' +
      'Sessions,Reading,2026-03-02T09:00:00.000+01:00,2026-03-02T09:25:30.500+01:00,1530.5,0:25:30,Chapter 2\r\n' +
      'Sessions,Tea,2026-03-02T13:00:00.000+01:00,,,,\r\n',
  );
});

test('writes offsets west of Greenwich and of half an hour', () => {
  vi.stubEnv('TZ', 'America/St_Johns');
  expect(localStamp(NOON)).toBe('2026-03-02T08:30:00.000-03:30');
});

test('keeps a spreadsheet from running text as a formula', () => {
  expect(csvText([['=1', '+1', '-1', '@a', '\ta', '\ra', "'=1", "'tis", 'a;=1', 'a"b', -1]])).toBe(
    `\uFEFF'=1,'+1,'-1,'@a,"'\ta","'\ra",''=1,'tis,"a;=1","a""b",-1\r\n`,
  );
});

test('leaves out deleted sessions, and ends a turn at its flag', async () => {
  const device = deviceWith('Gone', { starts: [0], lengths: [1] }).commit({
    ops: [
      { op: 'session', session: 's', deleted: true },
      { op: 'session', session: 'w', board: 'main', name: 'White' },
      { op: 'start', session: 'w', interval: 't', at: NOON - HOUR, limit: 3 * MINUTE },
    ],
  });
  const [, ...rows] = (await csvOf(device)).trim().split('\r\n');
  expect(rows).toEqual([expect.stringMatching(/^Sessions,White,.*,180,0:03:00,$/)]);
});

test('an export of nothing imports as nothing', async () => {
  expect(await read(await csvOf(new Device()))).toMatchObject({ groups: [], skipped: [] });
});

test('what is too large for one file becomes several, each of which imports', async () => {
  const starts = Array.from({ length: 5000 }, (_, index) => NOON + index * HOUR);
  const { state } = deviceWith('A', { starts, lengths: starts.map(() => MINUTE) });
  const { files } = await csvFiles(state, state.intervals.values(), 300_000);
  const fresh = new Device('b');
  for (const file of files) {
    expect(file.size).toBeLessThanOrEqual(300_000);
    await importInto(fresh, await textOf(file));
  }
  expect(fresh.total('A')).toBe(5000 * MINUTE);
});

test('any name, note and time comes back as it was', async () => {
  vi.stubEnv('TZ', 'Europe/Amsterdam');
  const text = fc.string({ unit: fc.constantFrom(...`'"=+-@,;|\t\r\n aé😀`) });
  const name = text.map((typed) => typed.trim()).filter(Boolean);
  const time = fc.oneof(
    fc.integer({ min: -4e12, max: 4e12 }),
    fc.integer({ min: -8e15, max: 8e15 }),
  );
  const rows = fc.array(fc.tuple(time, fc.nat(), text), { minLength: 1 });
  const roundTrip = async (session, list) => {
    list.sort(([a], [b]) => a - b);
    const [starts, lengths, notes] = [0, 1, 2].map((column) => list.map((row) => row[column]));
    const { groups } = await read(await csvOf(deviceWith(session, { starts, lengths, notes })));
    const ends = list.map(([start, length]) => start + length);
    expect(groups).toMatchObject([{ board: 'Sessions', session, starts, ends, notes }]);
  };
  await fc.assert(fc.asyncProperty(name, rows, roundTrip), { seed: 4, numRuns: 300 });
});
