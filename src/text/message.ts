/**
 * The message function. The English text is its own key, as in gettext, so it has to be a literal
 * and a whole sentence. `{name}` stands for a value, and `context|` before the text tells apart
 * two uses of one English word.
 */

export type Values = Readonly<Record<string, string | number>>;

/** `t('Started “{name}”', { name })`, or `t('verb|Start')`. */
export function t(text: string, values: Values = {}): string {
  return text.replace(/^[a-z ]+\|/, '').replace(/\{(\w+)\}/g, (_, name: string) => {
    const value = values[name] ?? '';
    return typeof value === 'number' ? value.toLocaleString() : value;
  });
}

/** `plural(rows, '{count} row', '{count} rows')`. */
export const plural = (count: number, one: string, other: string, values?: Values): string =>
  t(count === 1 ? one : other, { count, ...values });
