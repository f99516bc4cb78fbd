/** Times of day, as apps, spreadsheets and people spell them. */
import { HOUR, MINUTE, SECOND } from '../../../core/duration.ts';
import { DAY } from './zone.ts';

export interface Stamp {
  /** The date's midnight, as if it were in UTC. */
  readonly day?: number;
  /** Milliseconds after midnight. */
  readonly time?: number;
  /** How far the time is ahead of UTC, if the text says. */
  readonly offset?: number;
}

/** No date is longer, and the patterns need not cope with more. */
export const LONGEST = 80;

const ZONE = String.raw`(z|ut|utc|gmt)? ?(?:([+−-])(\d\d?)(?::?([0-5]\d))?)?(?: ?[[(].*[\])])?`;
const TIME = new RegExp(
  String.raw`^(\d\d?)(?:[:.h]([0-5]\d)(?:[:.]([0-5]\d)(?:[.,](\d+))?)?)? ?(?:([ap])(?:\.? ?m\.?)?|uhr|h)? ?${ZONE}$`,
);

/** In lower case, with single plain spaces, and with full-width digits as ordinary ones. */
export const tidy = (text: string): string =>
  (/[^ -~]/.test(text) ? text.normalize('NFKC') : text)
    .trim()
    .toLowerCase()
    .replace(/\s\s+|[^\S ]/g, ' ');

const HALF_FIRST = /^(?:(午前|上午|凌晨|早上|오전)|午後|下午|晚上|오후) ?(.*)/;
const IN_WORDS = /^(\d\d?)[時时点點시] ?(?:(\d\d?)[分분]?)?/;

/** Rewrites `午後2時30分` as `2:30 pm`, and `9h` as `9:00`. */
function inLatinForm(text: string): string {
  const [marked, morning, rest = text] = HALF_FIRST.exec(text) ?? [];
  const time = rest
    .replace(
      IN_WORDS,
      (_, hour: string, minute: string = '') => `${hour}:${minute.padStart(2, '0')}`,
    )
    .replace(/^(\d\d?) ?(?:h|uhr)$/, '$1:00')
    .replace(/^(\d\d?) h (?=\d\d$)/, '$1:');
  return marked ? `${time} ${morning ? 'am' : 'pm'}` : time;
}

/** For text that is tidy. */
export function timeIn(text: string): Stamp | undefined {
  const match = TIME.exec(inLatinForm(text));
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

/** Whether a time says which half of the day it is in, as `5:00` does not. */
export const namesHalfOfDay = (cell: string): boolean =>
  /\d\s?[ap](?:\.? ?m)?\b|[午晨早晚]|오[전후]/i.test(cell);

/** The two times of `9:00–17:00`, or of `9-17`. */
export function splitRange(cell: string): [string, string] | undefined {
  if (cell.length > LONGEST) return undefined;
  const parts = tidy(cell).split(/ ?(?:[-–—~〜]| to | bis | à ) ?/);
  const [from = '', to = ''] = parts;
  const isTime = (text: string): boolean => /^[012]?\d$/.test(text) || timeIn(text) !== undefined;
  return parts.length === 2 && isTime(from) && isTime(to) ? [from, to] : undefined;
}

/** What a bare number means in a column of times: 0.375 of a day, 9.5 hours, or 9.30 and 930. */
export type NumberStyle = 'fraction' | 'decimal' | 'digits';

export function numberStyleOf(numbers: readonly string[]): NumberStyle {
  const values = numbers.map((cell) => Number(cell.replace(',', '.')));
  if (values.every((value) => value <= 1)) return 'fraction';
  const fractions = numbers.map((cell) => cell.split(/[.,]/)[1] ?? '');
  const noMinutes = (digits: string): boolean => /^(?:5|[6-9]\d*|\d{3,})$/.test(digits);
  // Whoever writes 12.25 for a time of day writes 10.00, not 10.
  const quarters =
    fractions.includes('') &&
    fractions.includes('25') &&
    fractions.every((digits) => ['', '25'].includes(digits));
  return quarters || fractions.some(noMinutes) ? 'decimal' : 'digits';
}

/** Milliseconds after midnight, to the second. */
export function timeOfNumber(cell: string, style: NumberStyle): number | undefined {
  const [whole = '', fraction = ''] = cell.split(/[.,]/);
  const value = Number(`${whole}.${fraction}`);
  const toSecond = (time: number): number => Math.round(time / SECOND) * SECOND;
  if (style === 'fraction') return value <= 1 ? toSecond(value * DAY) : undefined;
  if (style === 'decimal') return value <= 24 ? toSecond(value * HOUR) : undefined;
  const compact = whole.length > 2 && fraction === '';
  return timeIn(compact ? whole.replace(/\d\d$/, ':$&') : `${whole}:${fraction.padEnd(2, '0')}`)
    ?.time;
}

/** `25:30`, as rosters write half past one in the night after a day's shift. */
export function timePastMidnight(cell: string): number | undefined {
  const [, hour, rest] = /^(2[4-9]|3\d)(:.*)/.exec(cell) ?? [];
  const time = hour ? parseTime(`${+hour - 24}${rest}`)?.time : undefined;
  return time === undefined ? undefined : time + DAY;
}
