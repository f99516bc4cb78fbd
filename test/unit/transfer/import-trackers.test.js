import { describe, expect, test } from 'vitest';
import { refusalFor, skippedIn, spansOf } from './import-words.js';
import { read, rowsOf } from './transfer-device.js';

test('aTimeLogger, without the totals below its rows', async () => {
  const sheet = await read(
    [
      'Activity type,Duration,From,To,Comment',
      'Sleep,07:30,2026-02-02 23:00,2026-02-03 06:30,',
      'Chess,00:44,2026-02-03 19:00,2026-02-03 19:45,club',
      '',
      'Activity type,Duration,%',
      'Sleep,07:30,91',
      'Chess,00:44,9',
      'Total,08:14',
    ].join('\n'),
  );
  expect(sheet).toMatchObject({ format: 'atimelogger', skipped: [], mismatches: [] });
  expect(rowsOf(sheet)).toEqual([
    ['Sleep', '2026-02-02T22:00:00Z', 27_000, ''],
    ['Chess', '2026-02-03T18:00:00Z', 2700, 'club'],
  ]);
});

test.each([
  ['frames', '[[1770112800, 1770116400, "atlas", "5f1c", ["maps", "ink"], 1770999999]]'],
  [
    'log as JSON',
    '[{"id":"5f1c","project":"atlas","start":"2026-02-03T11:00:00+01:00","stop":"2026-02-03T12:00:00+01:00","tags":["maps","ink"]}]',
  ],
  [
    'log as CSV',
    'id,start,stop,project,tags\n5f1c,2026-02-03 11:00:00,2026-02-03 12:00:00,atlas,"maps, ink"\n',
  ],
])('Watson’s %s', async (_, content) => {
  const sheet = await read(content);
  expect([sheet.format, rowsOf(sheet)]).toEqual([
    'watson',
    [['atlas', '2026-02-03T10:00:00Z', 3600, 'maps, ink']],
  ]);
});

test('Watson’s bad frames are listed', async () => {
  const sheet = await read('[[1770116400,1770112800,"a"],[1770112800,"soon","a"],7]');
  expect(skippedIn(sheet)).toEqual([
    'Entry 1: the end is before the start',
    'Entry 2: the end “soon” is not a date or time',
    'Entry 3: it is not an entry of this format',
  ]);
});

test('Timewarrior names an entry without tags by its annotation', async () => {
  const sheet = await read(
    '[{"start":"20260203T100000Z","end":"20260203T103000Z","annotation":"Post"}]',
  );
  expect(spansOf(sheet)).toEqual(['Post 02-03 11:00 11:30']);
});

test('another app’s JSON is not taken for entries that are still running', async () => {
  const file = '[{"start":"2026-02-03T10:00:00Z","finish":"2026-02-03T11:00:00Z","title":"A"}]';
  expect(await refusalFor(file)).toMatch(/Export the times as CSV/);
});

describe('timeclock', () => {
  const clocked = (...lines) => read(lines.join('\r\n'), { name: 'hours' });

  test('pairs its lines, and leaves the last running', async () => {
    const sheet = await clocked(
      '; February, so far',
      'h 2026/02/03 00:00:00 8',
      'i 2026/02/03 23:00:00 mill:night shift  flour, sacks ; wet',
      'O 2026/02/04 01:30:00',
      'i 2026-02-04 09:00+0000 desk',
      'o 2026-02-04 11:00 tired',
      'i 2026/02/04 12:00:00',
    );
    expect(sheet).toMatchObject({ format: 'timeclock', skipped: [] });
    expect(rowsOf(sheet)).toEqual([
      ['mill:night shift', '2026-02-03T22:00:00Z', 9000, 'flour, sacks'],
      ['desk', '2026-02-04T09:00:00Z', 3600, 'tired'],
      ['hours', '2026-02-04T11:00:00Z', NaN, ''],
    ]);
  });

  test('clocks out of the account that is named, and else of the latest', async () => {
    const sheet = await clocked(
      'i 2026/02/03 09:00 a',
      'i 2026/02/03 10:00 b',
      'i 2026/02/03 11:00 c',
      'o 2026/02/03 12:00 a',
      'o 2026/02/03 13:00',
      'o 2026/02/03 14:00',
    );
    expect(spansOf(sheet)).toEqual([
      'a 02-03 09:00 12:00',
      'c 02-03 11:00 13:00',
      'b 02-03 10:00 14:00',
    ]);
  });

  test('lists the lines that have no partner', async () => {
    const sheet = await clocked(
      'o 2026/02/02 17:00',
      'i 2026/02/03 09:00 a',
      'i 2026/02/04 09:00 b',
      'o 2026/02/04 10:00',
      'lunch',
    );
    expect(spansOf(sheet)).toEqual(['b 02-04 09:00 10:00']);
    expect(skippedIn(sheet)).toEqual([
      'Line 1: it clocks out, but nothing is clocked in',
      'Line 2: it clocks in, and is never clocked out',
      'Line 5: it is not an entry of this format',
    ]);
  });

  test('is not seen in the note of a table', async () => {
    const sheet = await read(
      'board,session,start,end,note\nB,S,2026-02-03 9:00,2026-02-03 10:00,"\ni 2026/02/03 09:00 a"\n',
    );
    expect(sheet.format).toBe('stopwatch');
  });
});
