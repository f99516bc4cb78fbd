/** Dates, with or without a time of day, as apps, spreadsheets and people spell them. */
import { SECOND } from '../../../core/duration.ts';
import { monthNumber, withoutWeekday } from './date-words.ts';
import { LONGEST, tidy, timeIn, type Stamp } from './times-of-day.ts';
import { DAY } from './zone.ts';

/** Whether 03/04/2025 has the day or the month first. */
export type DateOrder = 'day' | 'month';

/** Two-digit years are read as POSIX reads them: from 1969 to 2068. */
const fullYear = (year = ''): number =>
  year.length === 2 ? +year + (+year < 69 ? 2000 : 1900) : +year;

function dayOf(year: number, month: number, day: number): number | undefined {
  const date = new Date(0);
  const time = date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? time : undefined;
}

const YEAR_LAST = /^(\d\d?)[/.-] ?(\d\d?)[/.-] ?(\d{4}|\d\d)(?![\d:])\.?/;
const NO_YEAR = /^(\d\d?)(?:\/(?=\d\d?(?: |$))|\. ?(?=\d\d?\.(?: |$)))(\d\d?)\.?/;
const NTH = String.raw`(\d\d?)(?:st|nd|rd|th|er)?`;
const DAY_MONTH = String.raw`^${NTH}[ ./-]*(?:of |de )?(\p{L}{3,})`;
const MONTH_DAY = String.raw`^(\p{L}{3,})[ ./-]*${NTH}`;
const YEAR = String.raw`(\d{4}|\d\d)(?![\d:])`;

/** What a date can leave open. Each is called only for a date that depends on it. */
interface Open {
  readonly order: () => DateOrder;
  readonly year: (month: number) => number;
}

type Numbers = [year: number, month: number, day: number];
type Spelling = [RegExp, (parts: string[], open: Open) => Numbers];

const monthAndDay = (first: number, second: number, { order }: Open): [number, number] =>
  first === second || order() === 'day' ? [second, first] : [first, second];

/** A leap year stands in until it is sure that the text is a date. */
const inOpenYear = (month: number, day: number, { year }: Open): Numbers => [
  dayOf(2000, month, day) === undefined ? NaN : year(month),
  month,
  day,
];

/** How a text can begin with a date. */
const SPELLINGS: readonly Spelling[] = [
  [
    /^(\d{4}|[+-]\d{6})[/.年년-] ?(\d\d?)[/.月월-] ?(\d\d?)(?!\d)[.日일]?/,
    ([year, month, day]) => [Number(year), Number(month), Number(day)],
  ],
  [
    YEAR_LAST,
    ([first, second, year], open) => [
      fullYear(year),
      ...monthAndDay(Number(first), Number(second), open),
    ],
  ],
  [
    /^(\d{4})(\d\d)(\d\d)(?!\d)/,
    ([year, month, day]) => [Number(year), Number(month), Number(day)],
  ],
  [
    new RegExp(`${DAY_MONTH}[ .,/-]*(?:de )?${YEAR}`, 'u'),
    ([day, month, year]) => [fullYear(year), monthNumber(month), Number(day)],
  ],
  [
    new RegExp(`${MONTH_DAY}[ ,/-]+${YEAR}`, 'u'),
    ([month, day, year]) => [fullYear(year), monthNumber(month), Number(day)],
  ],
  [
    NO_YEAR,
    ([first, second], open) =>
      inOpenYear(...monthAndDay(Number(first), Number(second), open), open),
  ],
  [
    /^(\d\d?)[月월] ?(\d\d?)[日일]/,
    ([month, day], open) => inOpenYear(Number(month), Number(day), open),
  ],
  [
    new RegExp(`${DAY_MONTH}\\.?`, 'u'),
    ([day, month], open) => inOpenYear(monthNumber(month), Number(day), open),
  ],
  [
    new RegExp(`${MONTH_DAY}(?![\\d:])`, 'u'),
    ([month, day], open) => inOpenYear(monthNumber(month), Number(day), open),
  ],
];

/** Day 0 of a spreadsheet's count of days. */
export const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);

/** Unix time in seconds or milliseconds, or a spreadsheet's count of days. */
function countIn(text: string): Stamp | undefined {
  const split = (time: number): Stamp => ({ day: time - (time % DAY), time: time % DAY });
  const count = Number(text.replace(',', '.'));
  if (/^1\d{9}(?:[.,]\d+)?$/.test(text)) return { ...split(Math.round(count * SECOND)), offset: 0 };
  if (/^1\d{12}$/.test(text)) return { ...split(count), offset: 0 };
  if (!/^[3-5]\d{4}(?:[.,]\d+)?$/.test(text)) return undefined;
  const stamp = split(SPREADSHEET_EPOCH + Math.round((count * DAY) / SECOND) * SECOND);
  return /^\d+$/.test(text) ? { day: stamp.day } : stamp;
}

function dateIn(text: string, open: Open): Stamp | undefined {
  for (const [pattern, numbers] of SPELLINGS) {
    const match = pattern.exec(text);
    if (!match) continue;
    const day = dayOf(...numbers(match.slice(1), open));
    if (day === undefined) return undefined;
    const rest = withoutWeekday(text.slice(match[0].length).replace(/^ ?[гr]\./, ''))
      .replace(/^(?:,? (?:at |um |à |в |- )?|[t_,])/, '')
      .replace(/^(\d\d)(\d\d)(\d\d)/, '$1:$2:$3');
    if (rest === '') return { day };
    const clock = timeIn(rest);
    return clock && { day, time: clock.time, offset: clock.offset };
  }
  return undefined;
}

/** A date, a time, or both. Without `year`, a date that has none is not read. */
export function parseStamp(
  cell: string,
  order: Open['order'],
  year: Open['year'] = () => NaN,
): Stamp | undefined {
  if (cell.length > LONGEST) return undefined;
  const [text, open] = [tidy(cell), { order, year }];
  // As it stands first, because “mar” is a month in English and a weekday in Spanish.
  return dateIn(text, open) ?? timeIn(text) ?? countIn(text) ?? dateIn(withoutWeekday(text), open);
}

/** The order that a date can only have been written in, as 29/04/2025 can. */
export function orderShownBy(cell: string): DateOrder | undefined {
  if (cell.length > LONGEST) return undefined;
  const text = withoutWeekday(tidy(cell));
  const [, first = 0, second = 0, year = '2000'] = YEAR_LAST.exec(text) ?? NO_YEAR.exec(text) ?? [];
  if (+first > 12 && dayOf(fullYear(year), +second, +first) !== undefined) return 'day';
  if (+second > 12 && dayOf(fullYear(year), +first, +second) !== undefined) return 'month';
  return undefined;
}

/** A cell in whichever order and year make it a date. */
export const anyStamp = (cell: string): Stamp | undefined =>
  parseStamp(
    cell,
    () => orderShownBy(cell) ?? 'day',
    () => 2000,
  );

export const isNumber = (cell: string): boolean => /^\s*\d+(?:[.,]\d+)?\s*$/.test(cell);

/** For telling what a column holds. A bare number is as likely an id or an amount, and is passed over. */
export const stampLike = (cell: string): Stamp | undefined =>
  isNumber(cell) ? undefined : anyStamp(cell);
