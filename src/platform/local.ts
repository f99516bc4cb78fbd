/** Small values that belong to this browser and are no loss if they go. */

export function recall(key: string): string | null {
  try {
    return localStorage.getItem(`stopwatch.${key}`);
  } catch {
    return null;
  }
}

export function remember(key: string, value: string | null): void {
  try {
    if (value === null) localStorage.removeItem(`stopwatch.${key}`);
    else localStorage.setItem(`stopwatch.${key}`, value);
  } catch {
    // Storage is full or denied. The value holds until the page closes.
  }
}

/** Whether this tab may be signed in, as far as that can be told without the sync client. */
export function hasSignIn(): boolean {
  try {
    const keys = [localStorage, sessionStorage].flatMap(Object.keys);
    return keys.some((key) => key.startsWith('stopwatch.sync.'));
  } catch {
    return false;
  }
}
