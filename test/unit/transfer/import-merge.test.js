import { expect, test } from 'vitest';
import { joins } from '../../../src/core/sessions/namesakes.ts';
import { isRecord } from '../../../src/core/log/record.ts';
import { Device, HOUR, MINUTE, NOON } from '../../support/device.js';
import { csvOf, importInto } from './transfer-device.js';

const row = (name, hour = 9) => `${name},2025-01-01 ${hour}:00,2025-01-01 ${hour + 1}:00\n`;
const table = (...rows) => `name,start,end\n${rows.join('')}`;
const firstInterval = ({ state }) => [...state.intervals.values()][0];

test('rows join the session of their name, whatever its case or normal form', async () => {
  const device = new Device().add('Café');
  await importInto(device, table(row('CAFE\u0301 '), row('café', 11), row('x'.repeat(300))));
  expect(device.sessions.map(({ name }) => name)).toEqual(['Café', `${'x'.repeat(199)}…`]);
  expect(device.total('Café')).toBe(2 * HOUR);
});

test('identical rows both count, and a second import adds only what is new', async () => {
  const device = new Device();
  await importInto(device, table(row('A'), row('A')));
  const { plan } = await importInto(device, table(row('A'), row('A'), row('A')));
  expect([...plan.known]).toEqual([2, 3]);
  expect(device.total('A')).toBe(3 * HOUR);
});

test('a file without boards is recognised on whichever board it went to', async () => {
  const device = new Device().commit({ ops: [{ op: 'board', board: 'b', name: 'Other' }] });
  await importInto(device, table(row('A')));
  device.boardId = 'b';
  expect((await importInto(device, table(row('A')))).parts).toEqual([]);
});

test('one file imported on two devices counts once when they meet', async () => {
  const [a, b] = [new Device('a'), new Device('b')];
  for (const device of [a, b]) await importInto(device, table(row('A'), row('B')));
  a.merge(b).commit({ ops: joins(a.state) });
  expect(a.sessions.map(({ name }) => a.total(name))).toEqual([HOUR, HOUR]);
});

test('a row that was edited is still here, and comes again after its session was deleted', async () => {
  const device = new Device();
  await importInto(device, table(row('A')));
  const { id, session, end } = firstInterval(device);
  device.commit({ ops: [{ op: 'edit', session, interval: id, end: end + MINUTE }] });
  await importInto(device, table(row('A')));
  expect(device.total('A')).toBe(HOUR + MINUTE);
  device.commit({ ops: [{ op: 'session', session, deleted: true }] });
  await importInto(device, table(row('A')));
  expect(device.total('A')).toBe(HOUR);
});

test('a large import is small valid records and one undo step', async () => {
  const device = new Device();
  const noted = `B,2025-01-01 9:00,1,${'語'.repeat(2000)}\n`.repeat(300);
  await importInto(
    device,
    `name,start,hours,note\n${'A,2025-01-01 9:00,1,\n'.repeat(12_000)}${noted}`,
  );
  expect([device.total('A'), device.total('B')]).toEqual([12_000 * HOUR, 300 * HOUR]);
  for (const record of device.records) {
    expect(isRecord(record)).toBe(true);
    expect(Buffer.byteLength(JSON.stringify(record))).toBeLessThan(500_000);
  }
  expect(device.undo().sessions).toEqual([]);
});

test('our export adds nothing to its own app, games and rows since paused included', async () => {
  const device = new Device().start('A').wait(HOUR).start('B');
  device.commit({
    ops: [
      { op: 'board', board: 'g', name: 'Blitz', game: {} },
      { op: 'session', session: 'w', board: 'g', name: 'White' },
      { op: 'start', session: 'w', interval: 't', at: NOON, limit: MINUTE },
    ],
  });
  const csv = await csvOf(device);
  expect((await importInto(device, csv)).plan.known).toHaveLength(3);
  expect((await importInto(device.wait(HOUR).pause(), csv)).parts).toEqual([]);
});

test('in a fresh app running rows run, and a later export pauses them', async () => {
  const source = new Device('a').commit({ ops: [{ op: 'board', board: 'main', parallel: true }] });
  source.start('A').wait(MINUTE).start('B').wait(MINUTE);
  const fresh = new Device('b').wait(HOUR);
  await importInto(fresh, await csvOf(source));
  expect([fresh.running(), fresh.total('A')]).toEqual([['A', 'B'], HOUR]);
  await importInto(fresh, await csvOf(source.pause()));
  expect([fresh.running(), fresh.total('A'), fresh.total('B')]).toEqual([[], 2 * MINUTE, MINUTE]);
});

test('a running row that starts in the future is skipped, and stops nothing', async () => {
  const device = new Device().start('Mine').wait(MINUTE);
  const csv = 'board,session,start,end,seconds,duration,note\nSessions,F,2026-03-03T08:00:00Z,,,,';
  const { plan } = await importInto(device, csv);
  expect([plan.premature, device.running(), device.total('Mine')]).toEqual([[2], ['Mine'], MINUTE]);
});

test('a running row ends where what runs on a one-at-a-time board began', async () => {
  const device = new Device().start('Mine');
  await importInto(device, '[{"start":"20260302T110000Z","tags":["desk"],"annotation":"n"}]');
  expect([device.running(), device.total('desk')]).toEqual([['Mine'], HOUR]);
  expect([...device.state.intervals.values()].at(-1).note).toBe('n');
});
