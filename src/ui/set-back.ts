/** What happens when the wall clock is set back: timers keep their length, and the person is told. */
import { followClock, followLate, type Action, type Jump } from '../core/sessions/actions.ts';
import { SECOND, spellDuration } from '../core/duration.ts';
import type { Step } from '../core/sessions/state.ts';
import type { Clock } from '../platform/clock.ts';
import { recall, remember } from '../platform/local.ts';
import type { Store } from '../storage/store.ts';
import type { Notices } from './notices.ts';

/** A smaller jump is followed without a word, and is not looked for at start-up. */
const NOTABLE = 2 * SECOND;
const JUMPS_KEPT = 20;

const spell = (ms: number): string => spellDuration(Math.round(ms / SECOND) * SECOND);

/** This browser's jumps, stored as `counter:milliseconds`. */
const recallJumps = (): Jump[] =>
  [...(recall('jumps') ?? '').matchAll(/(\d+):(\d+)/g)].map(([, n, by]) => ({
    n: Number(n),
    by: Number(by),
  }));

const rememberJumps = (jumps: readonly Jump[]): void =>
  remember('jumps', jumps.map(({ n, by }) => `${n}:${by}`).join(' '));

/** Follows a jump. Returns whether anything was running. */
function follow(store: Store, by: number, now: number): boolean {
  const { n } = store.state.through;
  const known = recallJumps();
  // Each open tab sees the jump, before it hears of anything written after it. One note will do.
  if (!known.some((jump) => jump.n >= n && Math.abs(jump.by - by) < NOTABLE)) {
    rememberJumps([...known, { n, by }].slice(-JUMPS_KEPT));
  }
  return store.commit(followClock(store.state, by, now));
}

export function setBackWhileOpen(store: Store, notices: Notices, by: number, now: number): void {
  if (follow(store, by, now) && by > NOTABLE) {
    notices.say(`The clock was set back ${spell(by)}. Timers keep their time.`);
  }
}

/** Compares the clock with the last time this browser saw, and keeps that note from now on. */
export function watchClosedClock(store: Store, notices: Notices, clock: Clock): void {
  // Counters begin again in a database that was emptied.
  if (store.state.sessions.size === 0) rememberJumps([]);
  // Read in this order, so that another tab's note of a moment ago is never in the future.
  const seen = Number(recall('seen'));
  const now = clock.now();
  if (seen - now > NOTABLE && store.state.sessions.size > 0) {
    follow(store, seen - now, now);
    notices.fail(
      `The clock was set back at least ${spell(seen - now)} while Stopwatch was closed. Running timers go on from their last known time.`,
    );
  }
  const note = (): void => {
    const time = clock.now();
    // Until a jump's record is saved, the old note lets the next start-up find the jump again.
    if (store.saved) remember('seen', String(time));
  };
  note();
  store.watch(note);
  addEventListener('pagehide', note);
  document.addEventListener('visibilitychange', note);
}

/** Commits the undo or redo of a step. What that sets running again follows the jumps that it missed. */
export function commitRevision(store: Store, step: Step, action: Action): void {
  const jumps = recallJumps().filter(({ n }) => n >= step.n);
  const before = new Map([...store.state.running.values()].map(({ id, start }) => [id, start]));
  const catchUp = (): boolean => store.commit(followLate(store.state, before, jumps));
  store.commit(action);
  // A step from before the summary takes effect only when history has been read.
  if (jumps.length > 0 && !catchUp()) void store.refresh().then(catchUp);
}
