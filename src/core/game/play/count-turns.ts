/** How many turns some of a game's intervals make. It needs no replay, so History can list many. */
import type { Game, Interval } from '../../sessions/state.ts';

/** A turn that was paused has several intervals, and counts once. */
export function countTurns(
  { events }: Pick<Game, 'events'>,
  intervals: readonly Pick<Interval, 'id' | 'session'>[],
): number {
  const turnOf = new Map<unknown, number>();
  let current = 0;
  for (const { kind, turn, interval } of events) {
    const written = typeof turn === 'number' ? turn : current;
    current = Math.max(current, written + Number(kind === 'move' || kind === 'pass'));
    turnOf.set(interval, written);
  }
  return new Set(intervals.map(({ id, session }) => `${session} ${turnOf.get(id) ?? id}`)).size;
}
