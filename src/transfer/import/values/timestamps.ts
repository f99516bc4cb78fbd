/** Dates and times of day, as apps, spreadsheets and people spell them. */
import { HOUR, MINUTE, SECOND } from '../../../core/duration.ts';
import { DAY } from './zone.ts';

/** Whether 03/04/2025 has the day or the month first. */
export type DateOrder = 'day' | 'month';

export interface Stamp {
  /** The date's midnight, as if it were in UTC. */
  readonly day?: number;
  /** Milliseconds after midnight. */
  readonly time?: number;
  /** How far the time is ahead of UTC, if the text says. */
  readonly offset?: number;
}

/** No date is longer, and the patterns need not cope with more. */
const LONGEST = 80;

const ZONE = String.raw`(z|ut|utc|gmt)? ?(?:([+−-])(\d\d?)(?::?([0-5]\d))?)?(?: ?[[(].*[\])])?`;
const TIME = new RegExp(
  String.raw`^(\d\d?)(?:[:.h]([0-5]\d)(?:[:.]([0-5]\d)(?:[.,](\d+))?)?)? ?(?:([ap])\.? ?m\.?|uhr)? ?${ZONE}$`,
);

const tidy = (text: string): string =>
  text
    .trim()
    .toLowerCase()
    .replace(/\s\s+|[^\S ]/g, ' ');

function timeIn(text: string): Stamp | undefined {
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [, hour = 0, minute, second = 0, fraction = 0, half, utc, sign, zoneHours = 0] = match;
  const zoneMinutes = match[9] ?? 0;
  if (half ? +hour > 12 : minute === undefined) return undefined;
  const hours = half ? (+hour % 12) + (half === 'p' ? 12 : 0) : +hour;
  const seconds = Number(`${second}.${fraction}`);
  const time = hours * HOUR + +(minute ?? 0) * MINUTE + Math.round(seconds * SECOND);
  if (time > DAY || +zoneHours > 18) return undefined;
  if (!sign) return { time, offset: utc ? 0 : undefined };
  return { time, offset: (sign === '+' ? 1 : -1) * (+zoneHours * HOUR + +zoneMinutes * MINUTE) };
}

/** `9:00`, `09.00.05`, `9 PM`, `21:00:05.250+01:00`. */
export const parseTime = (text: string): Stamp | undefined =>
  text.length > LONGEST ? undefined : timeIn(tidy(text));

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt', 'sv'];
let monthNames: Map<string, number> | undefined;

function monthNumber(name = ''): number {
  monthNames ??= new Map(
    LANGUAGES.flatMap((language) =>
      (['long', 'short'] as const).flatMap((month) => {
        const { format } = new Intl.DateTimeFormat(language, { month, timeZone: 'UTC' });
        return Array.from({ length: 12 }, (_, index): [string, number] => [
          format(Date.UTC(2000, index)).toLowerCase().replace('.', ''),
          index + 1,
        ]);
      }),
    ),
  );
  return monthNames.get(name) ?? NaN;
}

/** Two-digit years are read as POSIX reads them: from 1969 to 2068. */
const fullYear = (year = ''): number =>
  year.length === 2 ? +year + (+year < 69 ? 2000 : 1900) : +year;

function dayOf(year: number, month: number, day: number): number | undefined {
  const date = new Date(0);
  const time = date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? time : undefined;
}

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const YEAR_LAST = /^(\d\d?)[/.-] ?(\d\d?)[/.-] ?(\d{4}|\d\d)(?!\d)\.?/;
const NTH = String.raw`(\d\d?)(?:st|nd|rd|th|er)?`;

type Numbers = [year: number, month: number, day: number];
type Spelling = [RegExp, (parts: string[], order: () => DateOrder) => Numbers];

/** How a text can begin with a date. */
const SPELLINGS: readonly Spelling[] = [
  [
    /^(\d{4}|[+-]\d{6})[/.年-] ?(\d\d?)[/.月-] ?(\d\d?)(?!\d)[.日]?/,
    ([year, month, day]) => [Number(year), Number(month), Number(day)],
  ],
  [
    YEAR_LAST,
    ([first = '', second = '', year], order) =>
      +first === +second || order() === 'day'
        ? [fullYear(year), +second, +first]
        : [fullYear(year), +first, +second],
  ],
  [
    /^(\d{4})(\d\d)(\d\d)(?!\d)/,
    ([year, month, day]) => [Number(year), Number(month), Number(day)],
  ],
  [
    new RegExp(
      String.raw`^${NTH}[ ./-]*(?:of |de )?(\p{L}{3,})[ .,/-]*(?:de )?(\d{4}|\d\d)(?![\d:])`,
      'u',
    ),
    ([day, month, year]) => [fullYear(year), monthNumber(month), Number(day)],
  ],
  [
    new RegExp(String.raw`^(\p{L}{3,})[ ./-]*${NTH}[ ,/-]+(\d{4}|\d\d)(?![\d:])`, 'u'),
    ([month, day, year]) => [fullYear(year), monthNumber(month), Number(day)],
  ],
];

const EXCEL_EPOCH = Date.UTC(1899, 11, 30);

/** Unix time in seconds or milliseconds, or a spreadsheet's count of days. */
function countIn(text: string): Stamp | undefined {
  const split = (time: number): Stamp => ({ day: time - (time % DAY), time: time % DAY });
  const count = Number(text.replace(',', '.'));
  if (/^1\d{9}(?:[.,]\d+)?$/.test(text)) return { ...split(Math.round(count * SECOND)), offset: 0 };
  if (/^1\d{12}$/.test(text)) return { ...split(count), offset: 0 };
  if (!/^[3-5]\d{4}(?:[.,]\d+)?$/.test(text)) return undefined;
  const stamp = split(EXCEL_EPOCH + Math.round((count * DAY) / SECOND) * SECOND);
  return /^\d+$/.test(text) ? { day: stamp.day } : stamp;
}

/** A date, a time, or both. `order` is called only for a date that depends on it. */
export function parseStamp(cell: string, order: () => DateOrder): Stamp | undefined {
  if (cell.length > LONGEST) return undefined;
  const text = tidy(cell).replace(WEEKDAY, '');
  for (const [pattern, numbers] of SPELLINGS) {
    const match = pattern.exec(text);
    if (!match) continue;
    const day = dayOf(...numbers(match.slice(1), order));
    if (day === undefined) return undefined;
    const rest = text
      .slice(match[0].length)
      .replace(/^(?:,? (?:at |um |- )?|[t_,])/, '')
      .replace(/^(\d\d)(\d\d)(\d\d)/, '$1:$2:$3');
    if (rest === '') return { day };
    const clock = timeIn(rest);
    return clock && { day, time: clock.time, offset: clock.offset };
  }
  return timeIn(text) ?? countIn(text);
}

/** The order that a date can only have been written in, as 29/04/2025 can. */
export function orderShownBy(cell: string): DateOrder | undefined {
  if (cell.length > LONGEST) return undefined;
  const [, first = 0, second = 0, year] = YEAR_LAST.exec(tidy(cell).replace(WEEKDAY, '')) ?? [];
  if (+first > 12 && dayOf(fullYear(year), +second, +first) !== undefined) return 'day';
  if (+second > 12 && dayOf(fullYear(year), +first, +second) !== undefined) return 'month';
  return undefined;
}

/** For telling what a column holds. A bare number is as likely an id or an amount, and is passed over. */
export const stampLike = (cell: string): Stamp | undefined =>
  /^\s*\d+(?:[.,]\d+)?\s*$/.test(cell)
    ? undefined
    : (parseStamp(cell, () => 'day') ?? parseStamp(cell, () => 'month'));
