/** Reads a length of time as a person types it, in any of the app's languages. */
import { HOUR, MINUTE, SECOND } from './duration.ts';
import { Problem } from './problem.ts';

/** The words for each unit. No two languages disagree, so all are read whatever the language. */
const UNITS = {
  h: 'h|hrs?|hours?|std?|stunden?|horas?|hs|heures?|or[ae]|g|godz|godzin[aąyę]?|ч|час(?:а|ов)?|時間|时间?|[个個]?小[时時]|[个個]?钟头|시간|س|ساع(?:ة|ه|ات)',
  m: 'm|mn|mins?|minut(?:e[ns]?|os?|[aiyę])?|м|мин(?:ут[аыу]?)?|分[間钟鐘]?|분|د|دقيق[ةه]|دقائق',
  s: 's|secs?|seconde?s?|second[oi]|sek(?:und(?:en?|[ayę])?)?|seg(?:undos?)?|с|сек(?:унд[аыу]?)?|秒[間钟鐘]?|초|ث|ثاني[ةه]|ثوان[يى]?',
};
const UNIT_WORDS = Object.entries(UNITS).map(
  ([unit, words]) => [unit, new RegExp(`^(?:${words})$`)] as const,
);

/** A word, with the full stop of its short form, and any comma or “and” that leads to a number. */
const WORD =
  /\s*(\p{L}+)\p{M}*(?:\.(?!\d)|(?<=\p{L}{3})\.)?(?:(?:\s*[,،、]\s+|\s+(?:and|und|y|et?|i|и|و)\s*)(?=\d))?\s*/gu;

/** Arabic says “one hour” and “two hours” without a number. */
const SINGULAR = /^(?=ساعة|دقيقة|ثانية)/;
const DUAL = /(ساع|دقيق|ثاني)ت(?:ان|ين)/g;

/** Arabic and Persian digits. Their blocks start at a multiple of 16. */
const EASTERN_DIGIT = /[٠-٩۰-۹]/g;

/** The text with Western digits, a decimal point, and `h`, `m` and `s` for its units. */
const plain = (typed: string): string =>
  typed
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .trim()
    .toLowerCase()
    .replace(EASTERN_DIGIT, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(SINGULAR, '1')
    .replace(DUAL, '2$1ة')
    .replace(/٫|,(?=\d\d?(?!\d))/, '.')
    .replace(WORD, (all, word: string) => UNIT_WORDS.find(([, is]) => is.test(word))?.[0] ?? all);

const LONGEST = 100_000 * HOUR;
const AMOUNT = String.raw`(\d+(?:\.\d+)?|\.\d+)`;
const CLOCK = /^(?:(\d+):(?=[0-5]\d:))?(\d+):([0-5]\d(?:\.\d+)?)$/;
const WORDS = new RegExp(`^(?:${AMOUNT}h)?(?:${AMOUNT}(?:m|$))?(?:${AMOUNT}s)?$`);

export type DurationFault =
  | { readonly kind: 'not-a-duration'; readonly typed: string }
  | { readonly kind: 'duration-too-long' };

/**
 * Reads `25` (minutes), `1h 30m`, `1.5 hours`, `45 s`, or a time as a timer shows it: `25:00`,
 * `1:30:00`.
 */
export function readDuration(typed: string): number | DurationFault {
  const text = typed.length < 100 && plain(typed);
  const match = text && (CLOCK.exec(text) ?? WORDS.exec(text));
  if (!match) return { kind: 'not-a-duration', typed: typed.trim().slice(0, 40) };
  const [, hours = 0, minutes = 0, seconds = 0] = match;
  const ms = Math.round(+hours * HOUR + +minutes * MINUTE + +seconds * SECOND);
  return ms > LONGEST ? { kind: 'duration-too-long' } : ms;
}

/** The fields of a session that hold a length of time. */
export type DurationField = 'target' | 'block' | 'short-break' | 'long-break' | 'reminder';

export class DurationProblem extends Problem<{
  readonly kind: 'bad-duration';
  readonly field: DurationField;
  readonly fault: DurationFault;
}> {}

/** Like `readDuration`, but throws. */
export function parseDuration(typed: string, field: DurationField): number {
  const read = readDuration(typed);
  if (typeof read === 'number') return read;
  throw new DurationProblem({ kind: 'bad-duration', field, fault: read });
}
