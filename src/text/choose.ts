/** Which language a person gets. */

const baseOf = (tag: string): string => tag.toLowerCase().replace(/[-_].*/, '');

/** The language that the build makes up for tests. Nobody gets it unasked. */
export const isGenerated = (tag: string): boolean => tag.endsWith('-XB');

/** The chosen language if it is offered, else the first of the browser's that is, else English. */
export function chooseLanguage(
  offered: readonly string[],
  chosen: string | null,
  preferred: readonly string[],
): string {
  if (chosen !== null && offered.includes(chosen)) return chosen;
  const matches = preferred.map((wish) =>
    offered.find((tag) => baseOf(tag) === baseOf(wish) && !isGenerated(tag)),
  );
  return matches.find(Boolean) ?? 'en';
}

/**
 * The language in the browser's region, so that choosing another leaves the week and the clock as
 * they are. Digits are the timers', and the calendar is the one that reports are made by.
 */
export function localeFor(tag: string, browser: string): string {
  try {
    const { region } = new Intl.Locale(browser).maximize();
    return String(new Intl.Locale(`${tag}-u-ca-gregory-nu-latn`, { region }));
  } catch {
    // Some systems report a language that is no valid tag, such as `C`.
    return tag;
  }
}

export const isRightToLeft = (tag: string): boolean => /^(ar|fa|he|ur)\b/.test(tag);
