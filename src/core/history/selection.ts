/** Choosing intervals, and going through them day by day. */
import { nameKey } from '../sessions/names.ts';
import { currentId, endOf, type Interval, type Session, type State } from '../sessions/state.ts';
import { spanAround, type Span } from './calendar.ts';

export interface Filter {
  /** Ids, or empty for all. */
  readonly board: string;
  readonly session: string;
  /** Looked for in notes and in the names of sessions and boards. */
  readonly text: string;
  readonly span: Span;
}

/** The last millisecond that an interval touches. */
const lastOf = (interval: Interval, now: number): number =>
  Math.max(interval.start, endOf(interval, now) - 1);

/** How much of an interval lies within a span. */
export const lengthWithin = (interval: Interval, span: Span, now: number): number =>
  Math.max(0, Math.min(endOf(interval, now), span.to) - Math.max(interval.start, span.from));

/** The intervals that pass the filter, in no order. Those of deleted sessions never do. */
export function select(state: State, filter: Filter, now: number): Interval[] {
  const key = nameKey(filter.text);
  const has = (text: string): boolean => text !== '' && nameKey(text).includes(key);
  const is = (wanted: string, id: string): boolean => !wanted || currentId(state, wanted) === id;
  const isNamed = ({ name, board }: Session): boolean =>
    !key || has(name) || has(state.boards.get(board)?.name ?? '');
  const named = new Map<string, boolean>();
  for (const session of state.sessions.values()) {
    if (!session.deleted && is(filter.board, session.board) && is(filter.session, session.id)) {
      named.set(session.id, isNamed(session));
    }
  }
  const { from, to } = filter.span;
  const chosen: Interval[] = [];
  for (const interval of state.intervals.values()) {
    if (interval.start >= to || lastOf(interval, now) < from) continue;
    const byName = named.get(interval.session);
    if (byName || (byName === false && has(interval.note))) chosen.push(interval);
  }
  return chosen;
}

export interface Day extends Span {
  /** All that touch the day, latest start first. */
  readonly intervals: readonly Interval[];
}

/** The days within the span that have intervals, newest first. Sorts `intervals` in place. */
export function* daysOf(intervals: Interval[], span: Span, now: number): Generator<Day> {
  intervals.sort((a, b) => lastOf(a, now) - lastOf(b, now));
  let next = intervals.length - 1;
  let open: Interval[] = [];
  let before = span.to;
  for (;;) {
    const latest = intervals[next];
    const last = open.length > 0 ? Infinity : latest ? lastOf(latest, now) : -Infinity;
    if (last === -Infinity || before <= span.from) return;
    const day = spanAround(Math.min(last, before - 1), 'day');
    for (let one = latest; one && lastOf(one, now) >= day.from; one = intervals[--next]) {
      open.push(one);
    }
    yield { ...day, intervals: open.sort((a, b) => b.start - a.start) };
    open = open.filter(({ start }) => start < day.from);
    before = day.from;
  }
}
