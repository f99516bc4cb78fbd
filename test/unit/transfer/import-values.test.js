import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseLength, unitNamedBy } from '../../../src/transfer/import/values/durations.ts';
import { orderShownBy, parseStamp } from '../../../src/transfer/import/values/timestamps.ts';
import { Zone } from '../../../src/transfer/import/values/zone.ts';

const never = () => expect.unreachable('nothing is ambiguous here');

function instant(text, order = never) {
  const { day, time = 0, offset = 0 } = parseStamp(text, order);
  return new Date(day + time - offset).toISOString();
}

describe('dates and times', () => {
  test.each([
    '2025-04-29 21:05',
    '2025-04-29T21:05:00.000Z',
    '2025-04-29T23:05:00+02:00',
    '2025-04-29 15:35:00 -0530',
    '2025/4/29 9:05 PM',
    '2025.04.29. 21.05',
    '2025年4月29日 21:05',
    '20250429T210500Z',
    '29 Apr 2025 21:05 UTC',
    '29-Apr-25 9:05:00\u202fp.m.',
    '29. April 2025, 21:05 Uhr',
    '29 avril 2025 21h05',
    'Tuesday, April 29th, 2025 at 9:05pm',
    'Tue Apr 29 2025 23:05:00 GMT+0200 (Central European Summer Time)',
    '2025年4月29日(火) 午後9時5分',
    '2025/4/29 下午9:05',
    '2025. 4. 29. 오후 9:05',
    '2025년 4월 29일 21시 5분',
    '２０２５／４／２９　２１：０５',
    '29 апреля 2025 г., 21:05',
    'wtorek, 29 kwietnia 2025 21:05',
    'mar, 29 abr 2025 21:05',
    'Di. 29. Apr. 2025 21:05',
    '1745960700',
    '1745960700000',
    '45776.878472222',
  ])('reads %s', (text) => expect(instant(text)).toBe('2025-04-29T21:05:00.000Z'));

  test('asks for the order only when it matters', () => {
    expect(instant('03/04/2025', () => 'day')).toBe('2025-04-03T00:00:00.000Z');
    expect(instant('3.4.25', () => 'month')).toBe('2025-03-04T00:00:00.000Z');
    expect(instant('04/04/2025')).toBe('2025-04-04T00:00:00.000Z');
  });

  test('puts 12 AM at midnight, 12 PM at noon and 24:00 at the end of the day', () => {
    const times = ['12:15 AM', '12:15 PM', '24:00'].map((text) => parseStamp(text, never).time);
    expect(times).toEqual([900_000, 44_100_000, 86_400_000]);
  });

  test.each([
    '2025-02-29',
    '2025-13-01',
    '2025-04-29 24:01',
    '2025-04-29 13:00 PM',
    '9:60',
    'soon',
  ])('refuses %s', (text) => expect(parseStamp(text, never)).toBeUndefined());

  test('takes only a real date as proof of the order', () => {
    const dates = ['29/04/2025', '4/29/25 9:00', '03/04/2025', '45/04/2025', '2025-04-29'];
    expect(dates.map(orderShownBy)).toEqual(['day', 'month', undefined, undefined, undefined]);
  });
});

describe('local times', () => {
  test.each([
    ['Europe/Berlin', '2025-07-01T12:00', ['2025-07-01T10:00']],
    ['Europe/Berlin', '2025-03-30T02:30', ['2025-03-30T01:30']],
    ['Europe/Berlin', '2025-03-30T03:00', ['2025-03-30T01:00']],
    ['Europe/Berlin', '2025-10-26T02:30', ['2025-10-26T00:30', '2025-10-26T01:30']],
    ['Europe/Berlin', '2025-10-26T03:00', ['2025-10-26T02:00']],
    ['America/St_Johns', '2025-01-01T00:00', ['2025-01-01T03:30']],
    ['Australia/Lord_Howe', '2025-04-06T01:45', ['2025-04-05T14:45', '2025-04-05T15:15']],
    ['UTC', '2025-01-01T00:00', ['2025-01-01T00:00']],
  ])('in %s, %s is %j', (zone, shown, expected) => {
    const utc = (text) => Date.parse(`${text}Z`);
    expect(new Zone(zone).instantsOf(utc(shown))).toEqual(expected.map(utc));
  });
});

describe('durations', () => {
  test.each([
    ['1:30:00', 5400],
    ['0:24:5', 1445],
    ['100:00:00,5', 360_000.5],
    ['18:25 min', 1105],
    ['1:30 h', 5400],
    ['45 sec', 45],
    ['1h 30m', 5400],
    ['PT1H30M', 5400],
    ['1h30', 5400],
    ['1,5 Std.', 5400],
    ['1 ч 30 мин', 5400],
    ['1時間30分', 5400],
    ['1시간 30분', 5400],
    ['12:20:00 AM', 1200],
    ['1:00:00 PM', 46_800],
    ['1 day, 2:00:00', 93_600],
  ])('%s is %d s', (text, seconds) => expect(parseLength(text, never)).toBe(seconds * 1000));

  test.each([
    ['1,5', 'hours', 5400],
    ['1,250', 'hours', 4500],
    ['1.5E+00', 'hours', 5400],
    ['1:30', 'hours', 5400],
    ['1:30', 'minutes', 90],
    ['1.530,5', 'seconds', 1530.5],
    ['1,530.5', 'seconds', 1530.5],
    ['1 530', 'seconds', 1530],
  ])('%s in %s is %d s', (text, unit, seconds) => {
    expect(parseLength(text, () => unit)).toBe(seconds * 1000);
  });

  test.each(['1,530', '-5', 'n/a', '1.2.3', '1:30 km', '9'.repeat(30)])('refuses %s', (text) => {
    expect(parseLength(text, () => 'seconds')).toBeUndefined();
  });

  test('finds the unit in a heading', () => {
    const headings = ['Duration (h)', 'duration_minutes', 'durationSeconds', 'Duration'];
    expect(headings.map(unitNamedBy)).toEqual(['hours', 'minutes', 'seconds', undefined]);
  });
});

test('any text is whole milliseconds or nothing', () => {
  const pieces = [...'0129 :.,-/+TZhe', '2025', '31', '12', 'pm', 'min', 'Apr', '999999'];
  const texts = fc.oneof(
    fc.string({ unit: fc.constantFrom(...pieces) }),
    fc.string({ unit: 'binary' }),
  );
  fc.assert(
    fc.property(texts, (text) => {
      const values = [
        parseLength(text, () => 'hours'),
        ...Object.values(parseStamp(text, () => 'day') ?? {}),
      ];
      expect(values.filter((value) => value !== undefined && !Number.isInteger(value))).toEqual([]);
    }),
    { seed: 4, numRuns: 3000 },
  );
});
