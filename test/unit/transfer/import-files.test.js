import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ImportProblem } from '../../../src/transfer/import/reasons.ts';
import { refusalFor, remarksOf, skippedIn } from './import-words.js';
import { read, rowsOf } from './transfer-device.js';

const fixture = (name) => readFileSync(`test/fixtures/import/${name}`, 'utf8');

describe('other apps', () => {
  test.each([
    [
      'toggl.csv',
      'toggl',
      ['Café', '2024-05-13T07:00:00Z', 750, 'Menu, spring'],
      ['Post office', '2024-05-13T21:45:00Z', 1800, 'Post office'],
    ],
    [
      'toggl-stop.csv',
      'toggl',
      ['Cello', '2024-07-01T05:00:00Z', 1200, ''],
      ['Shopping', '2024-07-01T15:00:00Z', 2710, 'Shopping'],
    ],
    [
      'clockify.csv',
      'clockify',
      ['Novel', '2024-02-01T22:00:00Z', 5400, 'Outline'],
      ['Novel', '2024-02-20T11:00:00Z', 900, 'Outline'],
    ],
    [
      'simple-time-tracker.csv',
      'simple-time-tracker',
      ['Sömn', '2024-10-26T22:00:00Z', 28_800, 'an hour\nextra'],
      ['Sömn', '2024-11-02T22:00:00Z', 28_800, ''],
    ],
    [
      'timewarrior.json',
      'timewarrior',
      ['bike, commute', '2024-04-01T06:00:00Z', 5400, 'rain'],
      ['desk', '2026-03-02T11:00:00Z', NaN, ''],
    ],
  ])('%s is read as %s', async (name, format, ...rows) => {
    const sheet = await read(fixture(name));
    expect(sheet).toMatchObject({ format, skipped: [] });
    expect([sheet.doubts, sheet.mismatches]).toEqual([{}, []]);
    expect(rowsOf(sheet)).toEqual(rows);
  });
});

describe('files as people save them', () => {
  const cells = [
    ['Name', 'Date', 'Start', 'Hours'],
    ['Café €', '2025-04-29', '13:00', '1.5'],
    ['Tea', '2025-04-03', '09:00', '0.25'],
  ];
  const join = (rows, delimiter = ',', end = '\n') =>
    rows.map((row) => row.join(delimiter) + end).join('');
  const clean = join(cells);

  test.each(
    Object.entries({
      clean,
      'UTF-8 with a mark': `\uFEFF${clean}`,
      'UTF-16LE': Buffer.from(`\uFEFF${clean}`, 'utf16le'),
      'UTF-16BE without a mark': Buffer.from(clean, 'utf16le').swap16(),
      'Windows-1252': Buffer.from(clean.replace('€', '\x80'), 'latin1'),
      'semicolons and decimal commas': join(cells, ';').replaceAll('.', ','),
      'tabs and CRLF': join(cells, '\t', '\r\n'),
      CR: join(cells, ',', '\r'),
      'mixed line ends': clean.replace('\n', '\r\n').replace('5\n', '5\r'),
      'no last line end': clean.trim(),
      'other case and order': join(cells.map((row) => row.toReversed())).replace('Date', ' DATE '),
      'a title and empty rows': `[My hours],2025-05-01\n\n${clean.replaceAll('\n', '\n,,,\n\n')}`,
      '12-hour times': clean.replace('13:00', '1:00 PM').replace('09:00', '9 am'),
      'day first': clean.replace('2025-04-29', '29/04/2025').replace('2025-04-03', '03/04/2025'),
      'month first': clean.replace('2025-04-29', '4/29/25').replace('2025-04-03', '4/3/25'),
    }),
  )('%s', async (_, content) => {
    const sheet = await read(content);
    expect([sheet.skipped, sheet.doubts]).toEqual([[], {}]);
    expect(rowsOf(sheet)).toEqual([
      ['Café €', '2025-04-29T11:00:00Z', 5400, ''],
      ['Tea', '2025-04-03T07:00:00Z', 900, ''],
    ]);
  });

  test('another code page is flagged, and can be chosen', async () => {
    const file = Buffer.from('name,start,hours\n\xd7\xe0\xe9,2025-01-01 9:00,1\n', 'latin1');
    expect((await read(file)).codePage).toBe('windows-1252');
    expect(rowsOf(await read(file, { codePage: 'windows-1251' }))[0][0]).toBe('Чай');
  });
});

describe('what a file leaves open', () => {
  test('dates that nothing settles are asked about', async () => {
    const file = fixture('ambiguous.csv');
    expect((await read(file)).doubts).toEqual({ order: '05/06/2024' });
    expect(rowsOf(await read(file, { order: 'day' }))[0][1]).toBe('2024-06-05T12:00:00Z');
    expect(rowsOf(await read(file, { order: 'month' }))[0][1]).toBe('2024-05-06T12:00:00Z');
  });

  test('so are dates that contradict each other', async () => {
    const sheet = await read('name,start,hours\nA,29/04/2025,1\nA,04/30/2025,1\n', {
      order: 'day',
    });
    expect(sheet.doubts.order).toBe('29/04/2025');
    expect(skippedIn(sheet)).toEqual(['Line 3: the start “04/30/2025” is not a date or time']);
  });

  test('so is a duration without a unit', async () => {
    const sheet = await read('name,start,duration\nA,2025-01-01 9:00,90\n', { unit: 'minutes' });
    expect([sheet.doubts, rowsOf(sheet)[0][2]]).toEqual([{ unit: '90' }, 5400]);
  });

  test('unknown columns are proposed, and can be mapped', async () => {
    const file = 'Nor,Zer,Hasiera,Amaiera\nAino,Sauna,2025-01-01 18:00,2025-01-01 19:00\n';
    expect((await read(file)).columns.mapping).toEqual({ session: 0, start: 2, end: 3 });
    const mapped = await read(file, { mapping: { session: 1, note: 0, start: 2, end: 3 } });
    expect(rowsOf(mapped)).toEqual([['Sauna', '2025-01-01T17:00:00Z', 3600, 'Aino']]);
    const partly = await read(file, { mapping: { session: 1, start: 2 } });
    expect(partly.columns.lacking).toBe('end');
  });

  test('a table without a header keeps its first row', async () => {
    const sheet = await read('Night,2025-01-01,23:00,01:00\n');
    expect(rowsOf(sheet)).toEqual([['Night', '2025-01-01T22:00:00Z', 7200, '']]);
    expect(remarksOf(sheet)).toEqual(['An end time before its start time is on the next day.']);
  });

  test.each([
    ['02:10', '02:40', '', '00:10', 1800],
    ['02:40', '02:10', '', '00:40', 1800],
    ['02:10', '02:40', '1:30:00', '00:10', 5400],
    ['02:30', '03:30', '1:00:00', '01:30', 3600],
  ])('in the repeated hour, %s to %s lasting “%s”', async (from, to, length, utc, seconds) => {
    const file = `name,start,end,duration\nA,2025-10-26 ${from},2025-10-26 ${to},${length}\n`;
    expect(rowsOf(await read(file))).toEqual([['A', `2025-10-26T${utc}:00Z`, seconds, '']]);
  });

  test('a heading can say that times are in UTC', async () => {
    const sheet = await read('Name,Start (UTC),End (UTC)\nA,2025-01-01 9:00,2025-01-01 10:00\n');
    expect([sheet.local, rowsOf(sheet)[0][1]]).toEqual([false, '2025-01-01T09:00:00Z']);
  });
});

describe('bad input', () => {
  test('each skipped row has its line and its reason', async () => {
    const sheet = await read(
      [
        'name,start,end,note',
        'A,2025-01-01 9:00,2025-01-01 10:00,"two\nlines"',
        '',
        'A,2025-01-01 9:00,2025-01-01 8:00,',
        'A,2025-02-30 9:00,2025-03-01 8:00,',
        'A,2025-01-01 9:00,,',
        'A,,2025-01-01 9:00,',
        'A,2025-01-01 9:00,2025-01-01 10:00,one,two',
        'A,2025-01-01 9:00,2025-01-01 10:00,"a"b"',
        'A,2025-01-01 9:00,2025-01-01 10:00',
      ].join('\n'),
    );
    expect(rowsOf(sheet)).toHaveLength(1);
    expect(skippedIn(sheet)).toEqual([
      'Line 5: the end is before the start',
      'Line 6: the start “2025-02-30 9:00” is not a date or time',
      'Line 7: it has no end and no duration',
      'Line 8: it has no start',
      'Line 9: it has 5 cells, and the header has 4',
      'Line 10: a quotation mark is out of place',
      'Line 11: the file is cut off in the middle of this row',
    ]);
  });

  test.each([
    [' \n', /empty/],
    ['Dear diary,\nit rained on 2025-01-01, again.', /not a table/],
    [Buffer.from([0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13]), /not a table/],
    ['PK\x03\x04sheet', /Save it as CSV/],
    ['{"a":1}', /not a Stopwatch backup/],
    ['[{"start":"20240401T06', /cut off/],
    ['name,start,end\n"A,2025-01-01 9:00', /line 2 is never closed/],
    [Buffer.from('name,start,end\nÄÖ').subarray(0, -1), /cut off/],
    [Buffer.concat([Buffer.from('name,start\nÄÖÜ\n'), Buffer.from([0xeb, 10])]), /line 3/],
  ])('refuses %j', async (content, message) => {
    expect(await refusalFor(content)).toMatch(message);
  });

  test('a mangled file gives sound rows or a refusal', async () => {
    const files = ['toggl.csv', 'clockify.csv', 'simple-time-tracker.csv', 'timewarrior.json'];
    const bytes = fc.oneof(fc.constantFrom(...Buffer.from('",;\n\r\t-:0129')), fc.nat(255));
    const edits = fc.array(fc.tuple(fc.nat(320), fc.nat(12), fc.array(bytes, { maxLength: 3 })));
    const mangle = async (name, changes) => {
      const content = [...Buffer.from(fixture(name))];
      for (const [at, removed, added] of changes) content.splice(at, removed, ...added);
      const sheet = await read(content).catch((error) => {
        expect(error).toBeInstanceOf(ImportProblem);
        return { groups: [] };
      });
      for (const [session, , seconds] of rowsOf(sheet))
        expect(session && !(seconds < 0)).toBe(true);
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(...files), edits, mangle), {
      seed: 4,
      numRuns: 600,
    });
  });
});
