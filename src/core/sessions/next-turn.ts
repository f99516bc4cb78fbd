/** Counts a plain start or stop in a game without going over the turns before it. */
import type { Interval, State } from './state.ts';

/**
 * Takes in an interval that begins after all of its player's others, or the end of that one. The
 * player's earlier intervals stay the objects that they were, which a replay relies on.
 * Returns false, having changed nothing, if it takes a `recount`.
 */
export function countTurn(state: State, before: Interval | undefined, after: Interval): boolean {
  const { id, start, end, limit = Infinity } = after;
  const session = state.sessions.get(after.session);
  const game = session && state.boards.get(session.board)?.game;
  if (!game || game.closed || session.removal || session.origins.get(session.id)?.reset)
    return false;
  const running = state.running.get(session.id);
  const follows = before ? running?.id === id && running === session.counted.at(-1) : !running;
  const alone = session.live.length <= 1 && start >= session.latest;
  if (!follows || !alone || after.undoneBy !== undefined) return false;

  const to = end ?? start + limit;
  const counted = { ...after, parts: [{ from: start, to }] };
  session.counted = [...(before ? session.counted.slice(0, -1) : session.counted), counted];
  session.live = end === null ? counted.parts : [];
  state.intervals.set(id, counted);
  if (end === null) state.running.set(session.id, counted);
  else {
    state.running.delete(session.id);
    session.finished += end - start;
    session.latest = session.timed = end;
  }
  return true;
}
