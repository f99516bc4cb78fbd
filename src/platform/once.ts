/** Doing a thing once, however many tabs want to. */
import { recall, remember } from './local.ts';

/** The service worker sees by the lock that a pushed alarm has rung here already. */
const HOLD = 10 * 60_000;
const REMEMBERED = 40;

/** Runs the work unless a tab has run that of the same `kind` and `key`. */
export function onceForAllTabs(kind: string, key: string, work: () => void): void {
  // The note covers what the lock cannot: a tab that has closed since, or that wakes much later.
  const unlessDone = (): void => {
    const done = recall(kind)?.split('\n') ?? [];
    if (done.includes(key)) return;
    remember(kind, [...done, key].slice(-REMEMBERED).join('\n'));
    work();
  };
  if (!('locks' in navigator)) return unlessDone();
  navigator.locks
    .request(`stopwatch.${kind} ${key}`, { ifAvailable: true }, async (lock) => {
      if (!lock) return;
      unlessDone();
      await new Promise((release) => setTimeout(release, HOLD));
    })
    .catch(unlessDone);
}
