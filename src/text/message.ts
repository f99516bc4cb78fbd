/**
 * The message function. The English text is its own key, as in gettext, so it has to be a literal
 * and a whole sentence. `{name}` stands for a value, and `context|` before the text tells apart
 * two uses of one English word.
 */
import { activeLanguage } from './active.ts';
import { keyOf } from './key.ts';

export type Values = Readonly<Record<string, string | number>>;

function translate(id: string, english: string, values: Values): string {
  const language = activeLanguage();
  const { tag, locale, rightToLeft, messages } = language;
  const found = messages[id] ?? messages[keyOf(id)];
  const text =
    typeof found === 'object'
      ? (found[new Intl.PluralRules(tag).select(Number(values.count))] ?? found.other)
      : found;
  return (text ?? english.replace(/^[a-z ]+\|/, '')).replace(/\{(\w+)\}/g, (_, name: string) => {
    const value = values[name] ?? '';
    if (typeof value === 'number')
      return (language.numbers ??= new Intl.NumberFormat(locale)).format(value);
    // Isolated, a name in another script cannot reorder the words around it.
    return rightToLeft ? `\u2068${value}\u2069` : value;
  });
}

/** `t('Started “{name}”', { name })`, or `t('verb|Start')`. */
export const t = (text: string, values: Values = {}): string => translate(text, text, values);

/** `plural(rows, '{count} row', '{count} rows')`. */
export const plural = (count: number, one: string, other: string, values?: Values): string =>
  translate(one, count === 1 ? one : other, { count, ...values });
