import { describe, expect, test } from 'vitest';
import { isUnsettled } from '../../../src/transfer/import/settled.ts';
import { HOUR } from '../../support/device.js';
import { remarksOf, skippedIn, spansOf } from './import-words.js';
import { read } from './transfer-device.js';

const table = (header, ...rows) =>
  `Date,Task,${header}\n${rows.map((row) => (/^2026-\S+ /.test(row) ? row.replace(' ', ',A,') : `2026-02-03,A,${row}`)).join('\n')}\n`;

describe('the reading that makes the columns agree is used, and named', () => {
  test.each([
    ['Start,End,Break,Hours', '07:00,15:45,0:45,8', '07:00 15:00', /break was taken off/],
    ['Start,End,Pause,Hours', '07:00,15:45,45,8', '07:00 15:00', /break was taken off/],
    ['Start,End,Lunch,Total', '07:00,15:30,0.5,8:00', '07:00 15:00', /break was taken off/],
    ['Start,End,Break (min)', '07:00,15:45,45', '07:00 15:00', /break was taken off/],
    ['Start,End,Break', '07:00,16:00,1', '07:00 15:00', /break was taken off/],
    [
      'Start,End,Lunch,Tea break,Paid break',
      '07:00,15:45,0:30,15,10',
      '07:00 15:00',
      /break was taken off/,
    ],
    ['Start,End,Siesta,Hours', '07:00,17:00,2,8', '07:00 15:00', /break was taken off/],
    ['Start,End,Break,Hours', '07:00,15:00,0:30,8', '07:00 15:00', /includes the break/],
    ['Start,End,Hours', '8:30,4:15,7.75', '08:30 16:15', /without PM/],
    ['Start,End,Hours', '12:30,1:30,1', '12:30 13:30', /without PM/],
    ['Start,End,Hours', '2:00,17:00,3', '14:00 17:00', /without PM/],
    ['Start,End,Hours', '8:00,9:00,13', '08:00 21:00', /without PM/],
    ['Start,End,Break,Hours', '8:00,4:30,30,8', '08:00 16:00', /without PM.*break/],
    ['Start,End,Hours', '9:00,5:00,20', '09:00 02-04 05:00', /next day/],
    ['Start,End,Hours', '22:00,25:30,3.5', '22:00 02-04 01:30', /^$/],
    ['Start,End,Hours', '8:00,8:00,24', '08:00 02-04 08:00', /later day/],
    ['Start,End,Hours', '16:00,13:00,3', '13:00 16:00', /swapped/],
    ['Start,End,Hours', '13:00,15:30,2.30', '13:00 15:30', /hours and minutes/],
    ['Start,End,Hours', '13:00,14:20,1.33', '13:00 14:20', /^$/],
    ['Start,End,Duration', '13:00,14:20,80', '13:00 14:20', /in minutes/],
    ['Start,End date,End,Hours', '23:00,2026-02-03,01:00,2', '23:00 02-04 01:00', /later day/],
  ])('%s: %s', async (header, row, span, remark) => {
    const sheet = await read(table(header, row));
    expect([spansOf(sheet), isUnsettled(sheet, {})]).toEqual([[`A 02-03 ${span}`], false]);
    expect(remarksOf(sheet).join(' ')).toMatch(remark);
  });

  test('one row that proves a missing PM settles those that cannot', async () => {
    const sheet = await read(
      table('Start,End,Hours', '9:00,5:00,8', '2026-02-04 1:00,4:00,3', '2026-02-05 10:00,2:00,'),
    );
    expect(spansOf(sheet)).toEqual([
      'A 02-03 09:00 17:00',
      'A 02-04 13:00 16:00',
      'A 02-05 10:00 14:00',
    ]);
    expect(isUnsettled(sheet, {})).toBe(false);
  });

  test('breaks can be written in several ways in one column', async () => {
    const sheet = await read(
      table('Start,End,Break', '13:00,15:00,0:30', '13:00,15:00,30', '13:00,15:00,0.5'),
    );
    expect(spansOf(sheet)).toEqual(Array(3).fill('A 02-03 13:00 14:30'));
  });

  test('a proven unit serves the rows that have no end', async () => {
    const sheet = await read(table('Start,End,Duration', '13:00,14:00,60', '15:00,,30'));
    expect([spansOf(sheet)[1], sheet.doubts]).toEqual(['A 02-03 15:00 15:30', {}]);
  });
});

describe('without a duration', () => {
  test.each([
    [['9:00,5:00'], '09:00 17:00', '09:00 02-04 05:00'],
    [['9:00,12:00', '1:00,5:00'], '13:00 17:00', '01:00 05:00'],
  ])('%j is asked about', async (rows, afternoon, night) => {
    const file = table('Start,End', ...rows);
    expect(isUnsettled(await read(file), {})).toBe(true);
    expect(spansOf(await read(file, { afternoon: true })).at(-1)).toBe(`A 02-03 ${afternoon}`);
    expect(spansOf(await read(file, { afternoon: false })).at(-1)).toBe(`A 02-03 ${night}`);
  });

  test.each(['21:00,05:00', '9:00 PM,5:00 AM'])('%s is a night', async (row) => {
    const sheet = await read(table('Start,End', row));
    expect([spansOf(sheet), sheet.doubts]).toEqual([['A 02-03 21:00 02-04 05:00'], {}]);
  });
});

describe('where no reading agrees', () => {
  const file = table(
    'Start,End,Hours',
    '13:00,15:00,2',
    '13:00,15:00,3',
    '9:00,5:00,7.5',
    '13:00,15:00,120',
  );

  test('each row is listed with both figures, and the import waits', async () => {
    const sheet = await read(file);
    expect(
      sheet.mismatches.map((row) => [row.line, row.byTimes / HOUR, row.byDuration / HOUR]),
    ).toEqual([
      [3, 2, 3],
      [4, 8, 7.5],
      [5, 2, 120],
    ]);
    expect([isUnsettled(sheet, {}), isUnsettled(sheet, { stands: 'times' })]).toEqual([
      true,
      false,
    ]);
  });

  test.each([
    ['times', ['13:00 15:00', '09:00 17:00']],
    ['duration', ['13:00 16:00', '09:00 16:30']],
  ])('the %s can stand', async (stands, spans) => {
    expect(spansOf(await read(file, { stands })).slice(1, 3)).toEqual(
      spans.map((span) => `A 02-03 ${span}`),
    );
  });

  test.each(['9:00,17:00,80', '8:00,20:00,11'])('%s is not forced to agree', async (row) => {
    expect((await read(table('Start,End,Hours', row))).mismatches).toHaveLength(1);
  });

  test('an end before its start is saved by its duration, or skipped', async () => {
    const typo = 'Task,Start,End,Hours\nA,2026-02-03 13:00,2025-02-03 15:00,2\n';
    expect(spansOf(await read(typo, { stands: 'duration' }))).toEqual(['A 02-03 13:00 15:00']);
    expect(skippedIn(await read(typo, { stands: 'times' }))).toEqual([
      'Line 2: the end is before the start',
    ]);
  });

  test('a break that is unreadable or too long is reported', async () => {
    const sheet = await read(
      table(
        'Start,End,Break',
        '13:00,15:00,0:30',
        '13:00,14:00,2:00',
        '13:00,14:00,some',
        '13:00,14:00,-',
      ),
    );
    expect(skippedIn(sheet)).toEqual([
      'Line 3: the break is longer than the time from start to end',
      'Line 4: the break “some” is not a clear length of time',
    ]);
  });
});

describe('on the night the clocks go forward', () => {
  const night = (hours) => table('Start,End,Hours', `2026-03-28 22:00,06:00,${hours}`);

  test('the time that really passed agrees', async () => {
    const sheet = await read(night(7));
    expect([spansOf(sheet), sheet.clockChanges]).toEqual([['A 03-28 22:00 03-29 06:00'], []]);
  });

  test('a duration by the clock face stands, is shown with the other figure, and can give way', async () => {
    const sheet = await read(night(8));
    expect(sheet.clockChanges).toMatchObject([{ byTimes: 7 * HOUR, byDuration: 8 * HOUR }]);
    expect([spansOf(sheet), isUnsettled(sheet, {})]).toEqual([
      ['A 03-28 22:00 03-29 07:00'],
      false,
    ]);
    expect(spansOf(await read(night(8), { standsAtClockChange: 'times' }))).toEqual([
      'A 03-28 22:00 03-29 06:00',
    ]);
  });
});
