/** Applies an operation to the one interval that it names. */
import { placeOf, type LogRecord, type Op, type OpOf } from '../log/record.ts';
import { stopPoint, type Interval } from './state.ts';

export type IntervalOp = Extract<Op, { interval: string }>;

/** A second stop that differs by less than this is the same press, and nobody is told of it. */
export const NOTABLE_LOSS = 5000;

/** Turns a time in a record into one on this device's clock. */
type Local = (time: number) => number;

/**
 * The interval after the operation, or undefined if there is none. `frame` is how far this device's
 * clock is ahead of the server's. `undoneBy` is the device that undid the operation, if one did.
 */
export function applyToInterval(
  before: Interval | undefined,
  op: IntervalOp,
  record: LogRecord,
  frame: number,
  undoneBy?: string,
): Interval | undefined {
  const { n, by, ahead } = record;
  const placed = placeOf(record);
  // An interval that began without an offset is read as it stands, up to its end.
  const anchored = ahead !== undefined && (!before || op.op === 'shift' || !!before.anchored);
  const local: Local = (time) => (anchored ? time + frame - ahead : time);
  const isFree = !before || (before.undoneBy !== undefined && op.op === 'start');
  if (isFree) {
    const made = create(op, record, local);
    return (
      made && {
        ...made,
        ...(anchored && { anchored }),
        ...(undoneBy !== undefined && { undoneBy }),
      }
    );
  }
  if (undoneBy !== undefined) return before;

  // Whoever undoes a start knows of no end to it. One from elsewhere means that the time was used.
  const word = { by, n, ...(before.undoneBy !== (by ?? '') && { undoneBy: undefined }) };
  const closed = before.placed !== undefined && { closed: before.closed ?? placed };
  switch (op.op) {
    case 'start':
      return before;
    case 'stop':
      return stop(before, op, local, { ...closed, ...(!op.weak && word) }, by !== undefined);
    case 'shift': {
      // Several tabs may report the same jump.
      if (before.end !== null || before.stamp !== op.from) return before;
      const start = local(op.to);
      const since = Math.max(before.start, before.since ?? -Infinity);
      const apart = before.apart || start < before.start;
      return { ...before, start, stamp: op.to, placed, since, apart, anchored };
    }
    case 'edit': {
      const timed = op.start !== undefined || op.end !== undefined || op.deleted === false;
      return {
        ...edit(before, op, local),
        ...(timed && word),
        ...(op.deleted && { n }),
        ...(op.end !== undefined && closed),
        ...(op.start !== undefined && before.end === null && { placed, stamp: op.start }),
      };
    }
    case 'shown': {
      const runs = before.end === null && !before.deleted && before.undoneBy === undefined;
      return runs ? before : { ...before, claim: { until: local(op.until), running: true } };
    }
    case 'keep': {
      const back = { ...before, by, n, claim: undefined, deleted: undefined, undoneBy: undefined };
      return op.end === undefined
        ? { ...back, end: null, ending: undefined, placed, closed: undefined, kind: 'typed' }
        : { ...back, ...closed, end: Math.max(before.start, local(op.end)), ending: 'edit' };
    }
    case 'accept':
      return { ...before, claim: undefined };
  }
}

function create(op: IntervalOp, record: LogRecord, local: Local): Interval | undefined {
  const { n, by } = record;
  if (op.op !== 'start' && op.op !== 'edit') return undefined;
  const { interval: id, session, since, apart } = op;
  const common = {
    ...{ id, session, origin: session, born: n, by, n },
    ...(since !== undefined && { since: local(since) }),
    ...(apart && { apart }),
  };
  if (op.op === 'start') {
    const { at, limit, typed } = op;
    const kind = typed ? 'typed' : 'timed';
    return {
      ...common,
      kind,
      start: local(at),
      end: null,
      note: '',
      limit,
      placed: placeOf(record),
      stamp: at,
    };
  }
  if (op.start === undefined || op.end === undefined || op.deleted) return undefined;
  const [start, end] = [local(op.start), local(Math.max(op.start, op.end))];
  return {
    ...common,
    kind: 'typed',
    start,
    end,
    ending: 'edit',
    note: op.note ?? '',
    once: op.once,
  };
}

/** The first stop stands. A weak one is what a merge or a deletion implies, and yields to any other. */
function stop(
  before: Interval,
  { at, weak }: OpOf<'stop'>,
  local: Local,
  noted: Partial<Interval>,
  mayClaim: boolean,
): Interval {
  const end = stopPoint(before, local(at));
  const ending = weak ? 'cut' : 'stop';
  if (before.end === null) return { ...before, ...noted, end, ending };
  if (before.ending === 'cut' && !weak)
    return { ...before, ...noted, end, ending, claim: undefined };
  if (before.ending !== ending) return before;
  const first = end < before.end ? { ...before, ...noted, end } : before;
  if (weak || !mayClaim || Math.abs(end - before.end) < NOTABLE_LOSS) return first;
  return { ...first, claim: { until: Math.max(end, before.end), running: false } };
}

function edit(before: Interval, op: OpOf<'edit'>, local: Local): Interval {
  const start = op.start === undefined ? before.start : local(op.start);
  const end = op.end === undefined ? before.end : local(op.end);
  const retimed = start !== before.start || end !== before.end;
  const was = retimed && before.end !== null && { from: before.start, to: before.end };
  return {
    ...before,
    start,
    end: end === null ? null : Math.max(start, end),
    note: op.note ?? before.note,
    ...(retimed && before.kind === 'timed' && { kind: 'typed' }),
    ...(was && { former: [...(before.former ?? []), was] }),
    ...(op.end !== undefined && { ending: 'edit', claim: undefined }),
    ...(op.limit !== undefined && { limit: op.limit ?? undefined }),
    ...(op.once && { once: true }),
    ...(op.deleted !== undefined && {
      deleted: op.deleted ? (op.moved ? 'moved' : 'deleted') : undefined,
      claim: undefined,
    }),
  };
}
