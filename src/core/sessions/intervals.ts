/** How operations change intervals, keeping totals and what runs in step with them. */
import type { OpOf } from '../log/record.ts';
import { countedOf, endOf, stopPoint, type Interval, type Session, type State } from './state.ts';

/** Thrown when a summary lacks what a record refers to. The whole log has to be folded. */
export class NeedsHistory extends Error {}

export function requireHistory(state: State): void {
  if (!state.whole) throw new NeedsHistory();
}

/** Counts an interval in (1) or out (-1) of its session. */
function count(state: State, interval: Interval, sign: 1 | -1): void {
  const session = state.sessions.get(interval.session);
  if (!session) return;
  if (interval.end !== null) {
    session.finished += sign * countedOf(session, interval, interval.end);
    session.latest = Math.max(session.latest, interval.end);
  } else if (sign === 1) state.running.set(session.id, interval);
  else if (state.running.get(session.id) === interval) state.running.delete(session.id);
}

function add(state: State, interval: Interval): void {
  state.intervals.set(interval.id, interval);
  count(state, interval, 1);
}

function change(state: State, interval: Interval, changes: Partial<Interval>): void {
  count(state, interval, -1);
  Object.assign(interval, changes);
  if (interval.end !== null) interval.end = Math.max(interval.start, interval.end);
  count(state, interval, 1);
}

function find(state: State, id: string): Interval | undefined {
  const interval = state.intervals.get(id);
  if (!interval) requireHistory(state);
  return interval;
}

/**
 * Lets an interval run. A writer stops what it knows to be running, so a rival that still runs
 * was started elsewhere: the earlier of the two ends where the later began.
 */
export function run(state: State, session: Session, interval: Interval): void {
  const parallel = state.boards.get(session.board)?.parallel;
  const own = state.running.get(session.id);
  const rivals = parallel ? (own ? [own] : []) : runningOn(state, session.board);
  interval.session = session.id;
  state.intervals.set(interval.id, interval);
  for (const rival of rivals) {
    const [earlier, later] = rival.start <= interval.start ? [rival, interval] : [interval, rival];
    change(state, earlier, { end: stopPoint(earlier, later.start), ending: 'implied' });
    if (rival === own) earlier.twin = later.id;
  }
  if (interval.end === null) count(state, interval, 1);
}

const runningOn = (state: State, board: string): Interval[] =>
  [...state.running.values()].filter(({ session }) => state.sessions.get(session)?.board === board);

export function start(state: State, session: Session, op: OpOf<'start'>): void {
  if (state.intervals.has(op.interval)) return;
  const { interval: id, at, limit, since } = op;
  run(state, session, {
    id,
    session: session.id,
    start: at,
    end: null,
    note: '',
    limit,
    since,
    placed: state.through.n,
  });
}

/** The first stop stands. */
export function stop(state: State, op: OpOf<'stop'>): void {
  const interval = find(state, op.interval);
  if (!interval || interval.ending === 'edit') return;
  const end = stopPoint(interval, op.at);
  if (interval.ending === 'stop' && end >= endOf(interval, end)) return;
  change(state, interval, { end, ending: 'stop' });

  // A session started twice is one run: the second start keeps only what outlasts the first.
  for (let twin = twinOf(state, interval); twin && twin.start < end; twin = twinOf(state, twin)) {
    change(state, twin, { start: end, end: twin.end ?? end, ending: twin.ending ?? 'implied' });
  }
}

const twinOf = (state: State, { twin }: Interval): Interval | undefined =>
  twin === undefined ? undefined : find(state, twin);

/** Follows a wall clock that was set back. Several tabs may report the same jump. */
export function shift(state: State, op: OpOf<'shift'>): void {
  const interval = state.intervals.get(op.interval);
  if (interval?.end !== null || interval.start !== op.from) return;
  const since = state.sessions.get(interval.session)?.since ?? null;
  if (since !== null && interval.start >= since) interval.since = since;
  interval.start = op.to;
  interval.placed = state.through.n;
}

/** Changes an interval, or adds one when it is new and has both ends. */
export function edit(state: State, session: Session, op: OpOf<'edit'>): void {
  const interval = find(state, op.interval);
  const { start, end, note } = op;
  if (op.deleted) {
    if (interval) count(state, interval, -1);
    state.intervals.delete(op.interval);
  } else if (interval) {
    change(state, interval, {
      ...(start !== undefined && { start, placed: state.through.n }),
      ...(end !== undefined && { end, ending: 'edit' }),
      ...(note !== undefined && { note }),
      ...(op.limit !== undefined && { limit: op.limit ?? undefined }),
    });
  } else if (start !== undefined && end !== undefined) {
    add(state, finished(op.interval, session, start, Math.max(start, end), note));
  }
}

export function addMany(state: State, session: Session, op: OpOf<'intervals'>): void {
  requireHistory(state);
  op.starts.forEach((start, index) => {
    const id = `${op.batch}:${index}`;
    if (state.intervals.has(id)) return;
    add(state, finished(id, session, start, start + (op.lengths[index] ?? 0), op.notes?.[index]));
  });
}

function finished(id: string, session: Session, start: number, end: number, note = ''): Interval {
  return { id, session: session.id, start, end, note, ending: 'edit' };
}

export function reset(state: State, session: Session, at: number): void {
  if (session.since !== null && at <= session.since) return;
  session.since = at;
  session.finished = 0;
  if (session.latest <= at) return;
  requireHistory(state);
  for (const interval of state.intervals.values()) {
    if (interval.session === session.id) count(state, interval, 1);
  }
}

/** Hands all of one session's intervals to another. */
export function handOver(state: State, from: Session, into: Session): void {
  const running = state.running.get(from.id);
  state.running.delete(from.id);
  if (from.since !== null) reset(state, into, from.since);
  for (const interval of state.intervals.values()) {
    if (interval.session !== from.id || interval === running) continue;
    interval.session = into.id;
    count(state, interval, 1);
  }
  if (running) run(state, into, running);
}

/** Leaves one session running on a one-at-a-time board. */
export function settleBoard(state: State, board: string): void {
  const intervals = runningOn(state, board).sort((a, b) => a.start - b.start);
  for (const { session } of intervals) state.running.delete(session);
  for (const interval of intervals) {
    const session = state.sessions.get(interval.session);
    if (session) run(state, session, interval);
  }
}
