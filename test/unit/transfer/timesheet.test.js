import { strFromU8, unzipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { cutTo } from '../../../src/transfer/export/cut.ts';
import { timesheet } from '../../../src/transfer/export/timesheet.ts';
import { writeWorkbook } from '../../../src/transfer/export/write-workbook.ts';
import { MINUTE } from '../../support/time.js';

beforeEach(() => vi.stubEnv('TZ', 'Europe/Berlin'));
afterEach(() => vi.unstubAllEnvs());

const at = (text) => new Date(`2026-${text}`).getTime();
const interval = (session, from, to) => ({
  session,
  start: at(from),
  end: to ? at(to) : null,
  note: '',
});

describe('cutting to dates', () => {
  const february = {
    from: Date.parse('2026-02-01T00:00+01:00'),
    to: Date.parse('2026-03-01T00:00+01:00'),
  };
  const march = { from: february.to, to: Date.parse('2026-04-01T00:00+02:00') };
  const inBoth = (one, now = at('05-01T00:00')) =>
    [february, march].map((month) => cutTo([one], month, now));

  test('gives each month its part of a night', () => {
    expect(inBoth(interval('a', '02-28T22:00', '03-01T06:00'))).toEqual([
      [interval('a', '02-28T22:00', '03-01T00:00')],
      [interval('a', '03-01T00:00', '03-01T06:00')],
    ]);
  });

  test('finishes what ran on past the end, and leaves the rest running', () => {
    expect(inBoth(interval('a', '02-28T22:00'), at('03-01T06:00'))).toEqual([
      [interval('a', '02-28T22:00', '03-01T00:00')],
      [interval('a', '03-01T00:00')],
    ]);
  });

  test('puts what only touches the border in one month', () => {
    const [before, empty] = [
      interval('a', '02-28T22:00', '03-01T00:00'),
      interval('a', '03-01T00:00', '03-01T00:00'),
    ];
    expect([inBoth(before), inBoth(empty)]).toEqual([
      [[before], []],
      [[], [empty]],
    ]);
  });
});

describe('the timesheet', () => {
  function dayAround(time) {
    const [from, to] = [new Date(time).setHours(0, 0, 0, 0), new Date(time).setHours(24, 0, 0, 0)];
    return { from, to };
  }
  const namesOf = (session) => (session === 'gone' ? undefined : { board: 'Work', session });
  const written = (intervals, rounding) =>
    writeWorkbook(timesheet(intervals, { now: at('04-01T12:00'), namesOf, dayAround, rounding }));
  const opened = async (...values) =>
    (await readXlsxFile(await written(...values), { trim: false })).map(({ data }) => data);
  const day = (text) => new Date(`2026-${text}T00:00Z`);
  /** A reader gives a duration as so long after a spreadsheet's day 0. */
  const lasting = (hours) => new Date(Date.UTC(1899, 11, 30, 0, hours * 60));

  test('has sessions by days, with real dates and durations', async () => {
    const [grid, list] = await opened([
      interval('B', '03-28T21:00', '03-29T06:00'),
      interval('gone', '03-20T09:00', '03-20T10:00'),
      interval('A', '03-31T22:30'),
    ]);
    expect(grid).toEqual([
      [
        'Board',
        'Session',
        ...['03-28', '03-29', '03-30', '03-31', '04-01'].map(day),
        'Hours',
        'Duration',
      ],
      ['Work', 'A', null, null, null, 1.5, 12, 13.5, lasting(13.5)],
      ['Work', 'B', 3, 5, null, null, null, 8, expect.any(Date)],
      ['Total', null, 3, 5, null, 1.5, 12, 21.5, expect.any(Date)],
    ]);
    expect(list.slice(0, 2)).toEqual([
      ['Date', 'Board', 'Session', 'Hours', 'Duration'],
      [day('03-28'), 'Work', 'B', 3, lasting(3)],
    ]);
  });

  test.each([
    ['nearest', [0.25, 0, 0.25]],
    ['up', [0.5, 0.25, 0.75]],
    ['down', [0.25, 0, 0.25]],
  ])('rounds a session’s day once, %s, and adds up what it shows', async (direction, figures) => {
    const sixMinutes = ['02T09', '02T10', '02T11', '03T09'].map((hour) =>
      interval('A', `03-${hour}:00`, `03-${hour}:06`),
    );
    const [grid] = await opened(sixMinutes, { step: 15 * MINUTE, direction });
    expect([grid[1].slice(2, 5), grid[2].slice(2, 5)]).toEqual([figures, figures]);
  });

  test('keeps text as text', async () => {
    const names = ['=1+1', '007', '<b>&"', '_x0041_', 'bell\u0007', '2026-03-02', '😀 @x'];
    const intervals = names.map((name) => interval(name, '03-02T09:00', '03-02T10:00'));
    const [grid] = await opened(intervals);
    expect(
      grid
        .slice(1, -1)
        .map((row) => row[1])
        .sort(),
    ).toEqual(names.toSorted());
    const parts = unzipSync(new Uint8Array(await (await written(intervals)).arrayBuffer()));
    expect(strFromU8(parts['xl/worksheets/sheet1.xml'])).not.toContain('<f');
  });

  test('leaves out the empty days of a span of years, and refuses to be empty', async () => {
    const old = { session: 'A', start: at('03-02T09:00') - 4e10, end: at('03-02T09:01') - 4e10 };
    const [grid] = await opened([old, interval('A', '03-02T09:00', '03-02T10:00')]);
    expect(grid[0]).toHaveLength(6);
    expect(() => written([])).toThrow('no-time');
  });
});
