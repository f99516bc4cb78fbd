import { readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { isUnsettled } from '../../../src/transfer/import/settled.ts';
import { date, elapsed, time, workbook } from '../../support/workbook.js';
import { refusalFor, skippedIn, spansOf } from './import-words.js';
import { read } from './transfer-device.js';

/** 3 February 2026, as a spreadsheet counts days from 1900 and from 1904. */
const [DAY, DAY_FROM_1904] = [46056, 44594];

describe.each(['libreoffice.xlsx', 'libreoffice-1904.xlsx'])('%s', (name) => {
  const file = readFileSync(`test/fixtures/import/${name}`);

  test('opens at the first sheet with times, below its title and without its total', async () => {
    const sheet = await read(file);
    expect(sheet).toMatchObject({
      worksheets: { names: ['Read me', 'February', 'March', 'Chart'], chosen: 1, others: 1 },
      skipped: [],
      mismatches: [],
    });
    expect(spansOf(sheet)).toEqual(['Oven 02-03 05:10 13:10', 'Till 02-04 22:00 02-05 01:20']);
    expect(sheet.groups.flatMap(({ notes }) => notes)).toEqual(['rye & <spelt>', '=not a formula']);
  });

  test('has another sheet, with a duration of over a day', async () => {
    expect(spansOf(await read(file, { worksheet: 2 }))).toEqual([
      'Fair 03-07 09:00:07 03-08 11:30:07',
    ]);
  });

  test('a sheet without times can be chosen, but not imported', async () => {
    const sheet = await read(file, { worksheet: 3 });
    expect([sheet.worksheets.refusal.kind, isUnsettled(sheet, {})]).toEqual(['not-a-table', true]);
  });
});

const HEADER = ['Date', 'Task', 'Start', 'End', 'Duration'];
const [TEN, NOON] = [0.41666666666666663, 0.49999999999999994];

test.each(
  Object.entries({
    'times a hair short of the second': [[date(DAY), 'A', time(TEN), time(NOON), elapsed(1 / 12)]],
    'days from 1904': [
      [date(DAY_FROM_1904), 'A', time(TEN), time(NOON)],
      { properties: 'date1904="1"' },
    ],
    'formulas’ values': [
      [
        { ...date(DAY), formula: 'A1+1' },
        { attributes: 't="str"', value: 'A', formula: 'B1' },
        time(TEN),
        { ...time(0.5), formula: 'C2+1/12' },
      ],
    ],
    'numbers without a format': [[DAY, 'A', TEN, NOON, 8.3333333333333329e-2]],
    'dates in ISO form': [
      [
        { attributes: 't="d"', value: '2026-02-03T00:00:00' },
        'A',
        { attributes: 't="d"', value: '10:00:00' },
        time(NOON),
      ],
    ],
    'everything as text': [['3 Feb 2026', 'A', '10:00', '12:00', '2h']],
  }).map(([name, [row, options]]) => [name, row, options]),
)('%s', async (_, row, options) => {
  const sheet = await read(workbook([HEADER, row], options));
  expect([spansOf(sheet), isUnsettled(sheet, {})]).toEqual([['A 02-03 10:00 12:00'], false]);
});

test('a skipped row has its number in the sheet, and shows its error', async () => {
  const error = { attributes: 't="e"', value: '#REF!' };
  const rows = [
    HEADER,
    [],
    [date(DAY), 'A', time(TEN), time(NOON)],
    [date(DAY), 'A', time(TEN), error],
  ];
  expect(skippedIn(await read(workbook(rows)))).toEqual([
    'Row 4: the end “#REF!” is not a date or time',
  ]);
});

describe('refuses', () => {
  const sound = workbook([HEADER, [date(DAY), 'A', time(TEN), time(NOON)]]);

  /** The workbook with another size for its sheet in the archive's directory. */
  function stating(size) {
    // An archive is damaged if it claims to have packed more than a thousand bytes into one.
    const noise = Array.from({ length: 60_000 }, (_, index) => Math.sin(index)).join();
    const file = workbook([], {
      parts: { 'xl/worksheets/sheet1.xml': `<worksheet>${noise}</worksheet>` },
    });
    file.writeUInt32LE(size, file.lastIndexOf('xl/worksheets/sheet1.xml') - 46 + 24);
    return file;
  }

  test.each([
    [
      'too much, before unpacking it',
      stating(250_000_000),
      /unpacks to 251 MB, and the most is 200 MB/,
    ],
    ['more than its directory states', stating(100), /damaged/],
    ['a workbook that is cut off', sound.subarray(0, -40), /cut off/],
    [
      'a cell in the far corner',
      workbook([HEADER, [{ at: 'XFD1048576', value: 1 }]]),
      /stray cells/,
    ],
    ['a workbook without times', workbook([['Dear diary']]), /not a table/],
    [
      'a summary',
      workbook([
        ['Project', 'Duration'],
        ['A', elapsed(2)],
      ]),
      /detailed report/,
    ],
    [
      'another archive',
      zipSync({ 'content.xml': strToU8('<a/>') }),
      /\.ods.*Save it as CSV or as \.xlsx/,
    ],
    ['the old format', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /\.xls.*Save it as CSV/],
  ])('%s', async (_, file, message) => expect(await refusalFor(file)).toMatch(message));
});
