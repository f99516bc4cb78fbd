/** Numbers, lists and lengths of time in the language that is showing. Dates: `platform/locale.ts`. */
import { HOUR, MINUTE, SECOND } from '../core/duration.ts';
import { activeLanguage } from './active.ts';

export const formatNumber = (value: number, options?: Intl.NumberFormatOptions): string =>
  value.toLocaleString(activeLanguage().locale, options);

const LISTS = {
  and: { type: 'conjunction' },
  or: { type: 'disjunction' },
  unit: { type: 'unit', style: 'short' },
} as const;

/** “Ann, Bob and Cat”, “Ann, Bob or Cat”, or for `unit` “Ann, Bob, Cat”. */
export function listOf(items: readonly string[], joint: keyof typeof LISTS = 'and'): string {
  const { locale, rightToLeft } = activeLanguage();
  const isolated = rightToLeft ? items.map((item) => `\u2068${item}\u2069`) : items;
  return new Intl.ListFormat(locale, LISTS[joint]).format(isolated);
}

/** `Intl` has “hr” and “sec” for English, where a stopwatch shows the metric symbols. */
const SYMBOLS = { hour: 'h', minute: 'min', second: 's' } as const;

function amountOf(amount: number, unit: keyof typeof SYMBOLS): string {
  if (activeLanguage().tag === 'en') return `${amount} ${SYMBOLS[unit]}`;
  // Before three digits, a comma would be read back as a mark of thousands.
  return formatNumber(amount, { style: 'unit', unit, useGrouping: false }).replace(
    /,(?=\d{3})/,
    '.',
  );
}

/** “1 h 30 min”, which `readDuration` reads back. */
export function spellDuration(ms: number): string {
  const parts = [
    [Math.floor(ms / HOUR), 'hour'],
    [Math.floor(ms / MINUTE) % 60, 'minute'],
    [(ms % MINUTE) / SECOND, 'second'],
  ] as const;
  const spelt = parts.flatMap(([amount, unit]) => (amount > 0 ? amountOf(amount, unit) : []));
  return spelt.join(' ') || amountOf(0, 'second');
}
