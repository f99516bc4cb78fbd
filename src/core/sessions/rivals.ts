/**
 * A device stops what it knows to be running. Two that each started something, unaware of the other,
 * leave an interval running that should not be. This finds where it ends.
 */
import type { OpOf } from '../log/record.ts';
import { findSession, type Board, type Interval, type Session, type State } from './state.ts';
import { bySession } from './totals.ts';

export interface Cut {
  readonly op: OpOf<'stop'>;
  /** The id of the interval that ends it. */
  readonly rival: string;
  /** The place from which the log has both running. */
  readonly both: number;
}

/** Whether the board ran one at a time at any place in the log from `from` up to `to`. */
function wasSingle({ switches }: Board, from: number, to: number): boolean {
  const before = switches.filter((n) => n <= from).length;
  return from < to && (before % 2 === 0 || (switches[before] ?? Infinity) < to);
}

interface Placed {
  readonly interval: Interval;
  readonly session: Session;
}

/** Where the rival ends the running interval, if it does. */
function cutBy(run: Placed, rival: Placed, board: Board): { at: number; both: number } | undefined {
  const [own, other] = [run.interval, rival.interval];
  const closed = other.closed ?? Infinity;
  const [a, b] = [run.session.origins.get(own.origin), rival.session.origins.get(other.origin)];
  const met = a?.home === b?.home ? [] : [a?.arrived ?? 0, b?.arrived ?? 0];
  const both = Math.max(own.placed ?? 0, other.placed ?? 0, ...met);
  const isTwin = run.session === rival.session;
  if (own.id === other.id || !(isTwin ? both < closed : wasSingle(board, both, closed))) {
    return undefined;
  }
  const isLater = other.start - own.start || (other.placed ?? 0) - (own.placed ?? 0);
  if (isLater > 0 || (isLater === 0 && other.id > own.id)) return { at: other.start, both };
  // A session that was started twice is one run, and a pause of either start ends it.
  const pausedSince = isTwin && other.ending === 'stop' && (other.end ?? 0) > own.start;
  return pausedSince ? { at: other.end ?? own.start, both: closed } : undefined;
}

const placedIn = (state: State, intervals: Iterable<Interval>): Placed[] =>
  [...bySession(state, intervals)].flatMap(([session, group]) =>
    group.flatMap((interval) =>
      interval.placed === undefined || interval.deleted ? [] : [{ interval, session }],
    ),
  );

/**
 * For each running interval of the state that one of these others ends, the first such end in the log, by
 * its id. `cuts` are those found among earlier portions.
 */
export function cutsFor(
  state: State,
  others: Iterable<Interval>,
  cuts = new Map<string, Cut>(),
): Map<string, Cut> {
  const open = [...state.recorded.values()].filter(({ end }) => end === null);
  /** What runs, under its session's id and under its board's. */
  const running = new Map<string, Placed[]>();
  for (const run of placedIn(state, open)) {
    for (const id of [run.session.id, run.session.board]) {
      if (!running.get(id)?.push(run)) running.set(id, [run]);
    }
  }
  for (const rival of running.size > 0 ? placedIn(state, others) : []) {
    const board = state.boards.get(findSession(state, rival.interval.origin)?.board ?? '');
    if (!board) continue;
    const { placed = 0, closed = Infinity, id } = rival.interval;
    const lane = wasSingle(board, placed, closed) ? board.id : rival.session.id;
    for (const run of running.get(lane) ?? []) {
      const found = cutBy(run, rival, board);
      const { id: interval, origin: session } = run.interval;
      const before = cuts.get(interval);
      if (!found || (before && (found.both - before.both || found.at - before.op.at) >= 0))
        continue;
      const { at, both } = found;
      cuts.set(interval, {
        op: { op: 'stop', session, interval, at, weak: true },
        rival: id,
        both,
      });
    }
  }
  return cuts;
}
