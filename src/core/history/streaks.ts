/** How a target per day, week or month has been kept. */
import type { Calendar } from '../sessions/periods.ts';
import type { Span } from '../sessions/state.ts';
import { holdsIn, isMet, periodOf, type Target } from '../sessions/targets.ts';

export interface Keeping {
  /** Of the periods that touch the span: how many were met, and how many are decided. */
  readonly met: number;
  readonly decided: number;
  /** How many in a row were met, up to the span's end. A day off neither counts nor breaks it. */
  readonly streak: number;
  /** Whether the streak goes all the way back to `since`. */
  readonly unbroken: boolean;
}

export interface Timed {
  /** When the session was first timed. Earlier periods are not held against it, nor for it. */
  readonly since: number;
  readonly within: (period: Span) => number;
}

/** The present period is decided as soon as its length is reached, or for a limit, passed. */
export function keepingOf(
  target: Target,
  timed: Timed,
  span: Span,
  calendar: Calendar,
  now: number,
): Keeping {
  let [met, decided, streak, unbroken] = [0, 0, 0, true];
  let period = periodOf(target, Math.min(now, span.to - 1), calendar);
  while (period.to > timed.since && (unbroken || period.to > span.from)) {
    const kept = isMet(target, timed.within(period));
    if (holdsIn(target, period) && (period.to <= now || kept !== target.atMost)) {
      unbroken &&= kept;
      streak += Number(unbroken);
      decided += Number(period.to > span.from);
      met += Number(period.to > span.from && kept);
    }
    period = periodOf(target, period.from - 1, calendar);
  }
  return { met, decided, streak, unbroken };
}
