/** Correcting history: changing, adding, splitting and deleting intervals. */
import type { Op, OpOf } from '../log/record.ts';
import { makeWay, stopOps, runsAt, type Action, type Moment } from '../sessions/actions.ts';
import { subtract } from '../sessions/counting.ts';
import {
  endOf,
  isRunning,
  sumBetween,
  type Interval,
  type Session,
  type Span,
  type State,
} from '../sessions/state.ts';
import { IntervalProblem, MAX_NOTE_LENGTH } from './problems.ts';

export interface Entry {
  readonly session: Session;
  readonly start: number;
  /** Null while it runs. */
  readonly end: number | null;
  readonly note: string;
}

/** The end to show for an interval: null only while it really runs. */
export const shownEnd = (interval: Interval, now: number): number | null =>
  isRunning(interval, now) ? null : endOf(interval, now);

/** Checks what differs from before: times from a clock that was ahead may stay as they are. */
function check({ start, end, note }: Entry, now: number, was?: Interval): void {
  if (end !== null && end < start) throw new IntervalProblem({ kind: 'end-before-start' });
  if (start > now && start !== was?.start) {
    throw new IntervalProblem({ kind: 'in-future', what: 'start' });
  }
  if (end !== null && end > now && end !== was?.end) {
    throw new IntervalProblem({ kind: 'in-future', what: 'end' });
  }
  if (note.length > MAX_NOTE_LENGTH && note !== was?.note) {
    throw new IntervalProblem({ kind: 'note-too-long' });
  }
}

export interface Overlap {
  /** How much of the entry lies over other time of its session. */
  readonly amount: number;
  /** Whether that time counts for both, as imported rows that already overlapped do. */
  readonly twice: boolean;
  /** Whether the interval has to be marked so that it does not. */
  readonly once: boolean;
}

/** How an entry lies over the intervals `around` it. `was` is the interval that it changes. */
export function overlapOf(
  { session, start, end }: Omit<Entry, 'note'>,
  around: readonly Interval[],
  now: number,
  was?: Interval,
): Overlap {
  const spanOf = (one: Interval): Span => ({ from: one.start, to: endOf(one, now) });
  const over =
    ({ from, to }: Span) =>
    (one: Interval) =>
      sumBetween([spanOf(one)], from, to) > 0;
  const countsWhole = ({ kind, apart, once }: Interval): boolean =>
    !once && (kind === 'row' || !!apart);
  const span = { from: start, to: end ?? now };
  const others = around.filter((one) => one.session === session.id && one.id !== was?.id);
  const under = others.filter(over(span));
  const stays = was?.session === session.id ? was : undefined;
  const adds = (one: Interval): boolean => countsWhole(one) || (!!stays && countsWhole(stays));
  const twice = !!stays && !stays.once && others.filter(over(spanOf(stays))).some(adds);
  return {
    amount: span.to - span.from - sumBetween(subtract(span, under.map(spanOf)), span.from, span.to),
    twice: twice && under.some(adds),
    once: !twice && under.some(adds),
  };
}

type Marks = Pick<OpOf<'edit'>, 'since' | 'apart' | 'once'>;

function createOps(
  { session, start, end, note }: Entry,
  { newId }: Moment,
  { since, apart, once }: Marks,
): Op[] {
  const id = { session: session.id, interval: newId() };
  const marks = { ...(since !== undefined && { since }), ...(apart && { apart }) };
  const rest = { ...(note && { note }), ...(once && { once }) };
  if (end !== null) return [{ op: 'edit', ...id, start, end, ...marks, ...rest }];
  const started: Op = { op: 'start', ...id, at: start, typed: true, ...marks };
  return note || once ? [started, { op: 'edit', ...id, ...rest }] : [started];
}

const editOp = ({ id, origin }: Interval, changes: Partial<OpOf<'edit'>>): Op => ({
  op: 'edit',
  session: origin,
  interval: id,
  ...changes,
});

/** `around` are the intervals that touch the entry's times. */
export function addInterval(
  entry: Entry,
  moment: Moment,
  around: readonly Interval[] = [],
): Action {
  if (entry.end === null) throw new IntervalProblem({ kind: 'no-time', what: 'end' });
  check(entry, moment.at);
  return { did: 'add time to', ops: createOps(entry, moment, overlapOf(entry, around, moment.at)) };
}

/** Writes only what differs, so that changing the end cannot move the start. */
export function editInterval(
  state: State,
  interval: Interval,
  entry: Entry,
  moment: Moment,
  around: readonly Interval[] = [],
): Action {
  const { session, start, end, note } = entry;
  const oldEnd = shownEnd(interval, moment.at);
  if (end === null && oldEnd !== null) throw new IntervalProblem({ kind: 'no-time', what: 'end' });
  check(entry, moment.at, interval);
  const { once } = overlapOf(entry, around, moment.at, interval);
  const did = 'edit time of';
  if (session.id === interval.session) {
    const changes = {
      ...(start !== interval.start && { start }),
      // An end that a limit implies would move with the start.
      ...(end !== null &&
        (end !== oldEnd || (interval.end === null && start !== interval.start)) && { end }),
      ...(note !== interval.note && { note }),
    };
    const changed = Object.keys(changes).length > 0;
    return { did, ops: changed ? [editOp(interval, { ...changes, ...(once && { once }) })] : [] };
  }
  if (end === null && runsAt(state, session.id, moment.at)) {
    throw new IntervalProblem({ kind: 'already-running', name: session.name });
  }
  const board = state.boards.get(session.board);
  const pauses =
    end !== null
      ? []
      : board?.parallel
        ? stopOps(state, [session.id], moment.at)
        : makeWay(state, board, moment.at);
  const leave = editOp(interval, { deleted: true, moved: true });
  return { did, ops: [...pauses, leave, ...createOps(entry, moment, { once })] };
}

/** Both halves keep the note, and count as the whole did. The second half of a running interval runs on. */
export function splitInterval(
  session: Session,
  interval: Interval,
  at: number,
  moment: Moment,
): Action {
  if (at <= interval.start || at >= endOf(interval, moment.at)) {
    throw new IntervalProblem({ kind: 'split-outside' });
  }
  const { origin, note, since, apart, once, kind } = interval;
  // It stays with the session that it was recorded on, and so with that one's reset.
  const rest = {
    session: { ...session, id: origin },
    start: at,
    end: shownEnd(interval, moment.at),
    note,
  };
  const marks = { since, once, apart: apart || kind === 'row' };
  return {
    did: 'split time of',
    ops: [editOp(interval, { end: at }), ...createOps(rest, moment, marks)],
  };
}

export function deleteInterval(interval: Interval, { at }: Pick<Moment, 'at'>): Action {
  // One that is brought back later has not been running meanwhile.
  const ends = interval.end === null && { end: endOf(interval, at) };
  return { did: 'delete time of', ops: [editOp(interval, { ...ends, deleted: true })] };
}
