/** Notices when the wall clock was set back while the app was closed. Timers keep their length. */
import { SECOND } from '../core/duration.ts';
import { followClock, followMissed, stampedBy, type Jump } from '../core/sessions/clock-jumps.ts';
import { renewDevice } from '../platform/device.ts';
import { recall, remember } from '../platform/local.ts';
import type { Clock } from '../platform/clock.ts';
import type { Store } from '../storage/store.ts';
import type { Notices } from './notices.ts';
import { ifLoaded } from './parts/on-demand.ts';

interface Parts {
  readonly store: Store;
  readonly clock: Clock;
  readonly notices: Notices;
}

/** A smaller jump is followed without a word, and is not looked for at start-up. */
const NOTABLE = 2 * SECOND;
const JUMPS_KEPT = 20;

/** This browser's jumps, stored as `counter:milliseconds`. */
const recallJumps = (): Jump[] =>
  [...(recall('jumps') ?? '').matchAll(/(\d+):(\d+)/g)].map(([, n, by]) => ({
    n: Number(n),
    by: Number(by),
  }));

/** With a known offset from the server, the clock takes a jump up by itself. */
export function followSetBack(
  { store, clock, notices }: Parts,
  by: number,
  now: number,
  whileClosed = false,
): void {
  const { state, device } = store;
  const own = stampedBy(state, device.id());
  if (clock.offset === undefined) {
    const { n } = state.through;
    const known = recallJumps();
    // Each open tab sees the jump, before it hears of anything written after it. One note will do.
    if (!known.some((jump) => jump.n >= n && Math.abs(jump.by - by) < NOTABLE)) {
      const jumps = [...known, { n, by }].slice(-JUMPS_KEPT);
      remember('jumps', jumps.map((jump) => `${jump.n}:${jump.by}`).join(' '));
    }
    store.commit(followClock(own, by, now));
  } else void store.refresh();
  if (by > NOTABLE && (whileClosed || own.length > 0)) {
    ifLoaded(import('./set-back-words.ts'), ({ saySetBack }) =>
      saySetBack(notices, by, whileClosed),
    );
  }
}

/** Compares the clock with the last time this browser saw, and keeps that note from now on. */
export function watchClosedClock(services: Parts): void {
  const { store, clock } = services;
  if (store.state.through.n < 0 && store.problem === null) renewDevice();
  // Read in this order, so that another tab's note of a moment ago is never in the future.
  const by = Number(recall('seen')) - clock.wall();
  if (by > NOTABLE && store.state.sessions.size > 0) {
    if (clock.offset !== undefined) clock.setOffset(clock.offset - by);
    followSetBack(services, by, clock.now(), true);
  }
  const note = (): void => {
    const time = clock.wall();
    // Until a jump's record is saved, the old note lets the next start-up find the jump again.
    if (store.saved) remember('seen', String(time));
  };
  note();
  store.watch(() => {
    note();
    // Undo may have set an interval running that a jump passed by.
    const jumps = recallJumps();
    if (jumps.length > 0)
      store.commit(followMissed(stampedBy(store.state, store.device.id()), jumps));
  });
  addEventListener('pagehide', note);
  document.addEventListener('visibilitychange', note);
}
