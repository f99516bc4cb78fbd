/** Stretches so long that someone probably forgot to stop them. */
import { HOUR } from '../../core/duration.ts';
import {
  isRunning,
  lengthOf,
  type Interval,
  type Session,
  type State,
} from '../../core/sessions/state.ts';

export const LONG = 12 * HOUR;

export interface Suspect {
  readonly session: Session;
  readonly stretch: Interval;
  /** When it has lasted too long. */
  readonly due: number;
}

/**
 * What runs, and each session's last stretch if a tap or a link ended it too late. An end that was
 * typed or imported is meant. Soonest first.
 */
export function suspects(state: State, now: number): Suspect[] {
  return [...state.sessions.values()]
    .filter(({ deleted, board }) => !deleted && !state.boards.get(board)?.game)
    .flatMap((session) => {
      const [last, open] = [
        session.counted.filter(({ end }) => end !== null).toSorted((a, b) => b.start - a.start)[0],
        state.running.get(session.id),
      ];
      const tapped =
        last && (last.ending === 'stop' || last.ending === 'cut') && lengthOf(last, now) > LONG;
      return [...(tapped ? [last] : []), ...(open && isRunning(open, now) ? [open] : [])]
        .filter(({ limit }) => limit === undefined)
        .map((stretch) => ({ session, stretch, due: stretch.start + LONG + 1 }));
    })
    .sort((a, b) => a.due - b.due);
}
