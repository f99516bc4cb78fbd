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
