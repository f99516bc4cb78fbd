/** Where this tab keeps a set-up that is being made, until a game starts. */
const KEY = 'stopwatch.setup';

export function keptDraft(): unknown {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? 'null');
  } catch {
    return null;
  }
}

export function keepDraft(draft: object | null): void {
  try {
    if (draft) sessionStorage.setItem(KEY, JSON.stringify(draft));
    else sessionStorage.removeItem(KEY);
  } catch {
    // Storage is denied. The set-up holds for as long as it shows.
  }
}
