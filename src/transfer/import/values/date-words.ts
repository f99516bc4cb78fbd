/** The names of months and weekdays, from the browser's own tables. */

// eslint-disable-next-line own/no-bare-text -- Language tags.
const LANGUAGES = 'en de fr es it nl pt sv da nb fi pl cs hu ro el tr ru uk ja zh ko'.split(' ');

/** Every name that these languages have for a part of the date. */
function namesOf(part: 'month' | 'weekday', dates: readonly number[]): Map<string, number> {
  const names = new Map<string, number>();
  for (const language of LANGUAGES) {
    for (const width of ['long', 'short'] as const) {
      // Beside a day, a Slavic month has another form than alone.
      for (const day of ['numeric', undefined] as const) {
        const format = new Intl.DateTimeFormat(language, { [part]: width, day, timeZone: 'UTC' });
        dates.forEach((date, index) => {
          const name = format.formatToParts(date).find(({ type }) => type === part)?.value ?? '';
          const key = name.toLowerCase().replace('.', '');
          if (!names.has(key)) names.set(key, index + 1);
        });
      }
    }
  }
  return names;
}

let months: Map<string, number> | undefined;
let weekdays: Map<string, number> | undefined;

/** From 1 to 12, or NaN. The name is in lower case. */
export function monthNumber(name = ''): number {
  months ??= namesOf(
    'month',
    Array.from({ length: 12 }, (_, month) => Date.UTC(2000, month)),
  );
  return months.get(name) ?? NaN;
}

/** The name is in lower case. */
export function isWeekday(name: string): boolean {
  weekdays ??= namesOf(
    'weekday',
    Array.from({ length: 7 }, (_, day) => Date.UTC(2000, 0, day + 1)),
  );
  return weekdays.has(name) || /^(?:tues|thurs?)$/.test(name);
}

const FIRST_WORD = /^,? ?\(?(\p{L}+(?:-feira)?)\.?\)?,?(?: |$)/u;

/** Takes a weekday off the beginning of a tidy text. */
export function withoutWeekday(text: string): string {
  const [found, word] = FIRST_WORD.exec(text) ?? [];
  return found && word && isWeekday(word) ? text.slice(found.length) : text;
}
