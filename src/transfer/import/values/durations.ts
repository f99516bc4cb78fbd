/** Durations in other apps' tables. */
import { HOUR, MINUTE, SECOND } from '../../../core/duration.ts';
import { readDuration } from '../../../core/typed-duration.ts';

export type Unit = 'hours' | 'minutes' | 'seconds';

const SIZES = { hours: HOUR, minutes: MINUTE, seconds: SECOND };

/** The unit that a heading such as “Duration (h)” names. */
export function unitNamedBy(heading: string): Unit | undefined {
  const words = heading.replace(/([a-z])([A-Z])/g, '$1 $2').replaceAll('_', ' ');
  if (/\b(?:h|hh|hrs?|hours?|decimal|stunden)\b/i.test(words)) return 'hours';
  if (/\b(?:m|mm|mins?|minutes?|minuten)\b/i.test(words)) return 'minutes';
  return /\b(?:s|secs?|seconds?|sekunden)\b/i.test(words) ? 'seconds' : undefined;
}

/** `1.5`, `1,5`, `1,530.5`, `1.530,5`, `1 530`. */
function amountOf(text: string, unit: Unit): number {
  // Nobody times a thousand hours at a stretch, but 1,530 minutes or seconds can be either.
  if (unit !== 'hours' && /^[1-9]\d{0,2},\d{3}$/.test(text)) return NaN;
  if (/^\d*[.,]?\d+(?:e[+-]\d+)?$/.test(text)) return Number(text.replace(',', '.'));
  const [, whole, , fraction = 0] =
    /^(\d{1,3}([.,' ’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/.exec(text) ?? [];
  return Number(`${whole?.replace(/\D/g, '')}.${fraction}`);
}

const CLOCK = /^(?:(\d+) ?d(?:ays?)?,? )?(\d+):([0-5]?\d)(?::([0-5]?\d(?:[.,]\d+)?))? ?([a-z]*)$/;

function clockLength(match: RegExpExecArray, unit: () => Unit): number {
  const [, days = 0, first = 0, second = 0, third, word = ''] = match;
  // A spreadsheet that took 0:20:00 for a time of day has saved it as 12:20:00 AM.
  const ofDay = word === 'am' || word === 'pm';
  const named = unitNamedBy(word);
  if (word !== '' && !ofDay && !named) return NaN;
  if (third === undefined && !ofDay && (named ?? unit()) !== 'hours') {
    return +first * MINUTE + +second * SECOND;
  }
  const hours = +days * 24 + (ofDay ? (+first % 12) + (word === 'pm' ? 12 : 0) : +first);
  return hours * HOUR + +second * MINUTE + Number(third?.replace(',', '.') ?? 0) * SECOND;
}

function lengthIn(text: string, unit: () => Unit): number {
  const clock = CLOCK.exec(text);
  if (clock) return clockLength(clock, unit);
  if (/^[\d.,' ’]+(?:e[+-]\d+)?$/.test(text)) return amountOf(text, unit()) * SIZES[unit()];
  if (!/[a-z]/.test(text)) return NaN;
  // Without its PT, ISO 8601's PT1H30M is what a person would type.
  const read = readDuration(text.replace(/^pt(?=\d.*\D$)/, ''));
  return typeof read === 'number' ? read : NaN;
}

/** In milliseconds. `unit` is called only for a text that depends on it, such as `90` or `1:30`. */
export function parseLength(cell: string, unit: () => Unit): number | undefined {
  if (cell.length > 60) return undefined;
  const length = Math.round(
    lengthIn(cell.normalize('NFKC').trim().toLowerCase().replace(/\s+/g, ' '), unit),
  );
  return Number.isSafeInteger(length) ? length : undefined;
}
