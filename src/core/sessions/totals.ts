/** Works out what shows, what runs and each session's total from the intervals that a state holds. */
import { count } from './counting.ts';
import {
  currentId,
  findSession,
  sessionsOf,
  sumBetween,
  type Counted,
  type Interval,
  type Session,
  type State,
} from './state.ts';

/** Whether a deletion of its session had seen the interval, and so hides it. */
function isHidden({ origins }: Session, { origin, end, by = '', n }: Interval): boolean {
  // A deletion stops what it knows to run, so one that runs is news to it.
  const upTo = (seen: Record<string, unknown>): unknown => seen['*'] ?? (end !== null && seen[by]);
  return !!origins.get(origin)?.hidden?.some((seen) => n <= Number(upTo(seen) || -1));
}

/**
 * The intervals that belong to a session now, by session and under its id. Deleted ones are among
 * them, as they say which rows are known.
 */
export function bySession(state: State, intervals: Iterable<Interval>): Map<Session, Interval[]> {
  const groups = new Map<Session, Interval[]>();
  for (const interval of intervals) {
    const session = findSession(state, interval.origin);
    if (!session || interval.undoneBy !== undefined || isHidden(session, interval)) continue;
    if (interval.end === null && state.boards.get(session.board)?.game?.closed) continue;
    const group = groups.get(session) ?? [];
    groups.set(session, group);
    group.push(interval.session === session.id ? interval : { ...interval, session: session.id });
  }
  return groups;
}

/** The time from which an interval counts toward its session's total. */
function countsFrom({ origins }: Session, { origin, born, since, end }: Interval): number {
  const reset = origins.get(origin)?.reset;
  if (!reset) return -Infinity;
  if (born >= reset.n) return since !== undefined && since >= reset.at ? -Infinity : reset.at;
  return end !== null && end <= reset.until ? Infinity : reset.at;
}

/** Counts a session's intervals again, each cut to its part since the reset of its own origin. */
export function sinceReset(session: Session, counted: readonly Counted[]): readonly Counted[] {
  if (counted.every((interval) => countsFrom(session, interval) <= interval.start)) return counted;
  return count(
    counted.flatMap((interval) => {
      const start = Math.max(interval.start, countsFrom(session, interval));
      const end = interval.end ?? interval.start + (interval.limit ?? Infinity);
      const limit = interval.end === null ? end - start : undefined;
      return start < end ? [{ ...interval, start, limit }] : [];
    }),
  );
}

/** Brings these sessions up to date, or all. `sift` leaves out what does not show. */
export function recount(
  state: State,
  ids: Iterable<string> = state.sessions.keys(),
  sift = (all: readonly Interval[]): readonly Interval[] => all.filter(({ deleted }) => !deleted),
): void {
  const wanted = new Set([...ids].map((id) => currentId(state, id)));
  const own = (wanted.size > 0 ? [...state.recorded.values()] : []).filter(({ origin }) =>
    wanted.has(currentId(state, origin)),
  );
  const groups = bySession(state, own);
  const shown = new Map<string, Counted>();
  for (const id of wanted) {
    const session = state.sessions.get(id);
    if (!session) continue;
    const { rest } = session;
    const counted = count(sift(groups.get(session) ?? []));
    const live = [];
    let { total: finished, latest, timed } = rest;
    let running: Counted | undefined;
    for (const interval of counted) {
      shown.set(interval.id, interval);
      if (interval.end === null && interval.start >= (running?.start ?? -Infinity))
        running = interval;
      latest = Math.max(latest, interval.end ?? 0);
      if (interval.kind !== 'row') timed = Math.max(timed, interval.end ?? 0);
    }
    for (const { end, parts } of sinceReset(session, counted)) {
      if (end === null) live.push(...parts);
      else finished += sumBetween(parts, -Infinity, Infinity);
    }
    const deleted = !!session.removal && !rest.any && counted.length === 0;
    Object.assign(session, { counted, finished, live, latest, timed, deleted });
    if (running) state.running.set(id, running);
    else state.running.delete(id);
  }
  for (const { id } of own) {
    const interval = shown.get(id);
    if (interval) state.intervals.set(id, interval);
    else state.intervals.delete(id);
  }
  // A board stays while it has a session that whoever removed the board did not know of.
  for (const board of state.boards.values()) {
    board.deleted = !!board.removal && sessionsOf(state, board).length === 0;
  }
}
