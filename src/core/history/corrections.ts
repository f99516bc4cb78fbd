/** Correcting history: changing, adding, splitting and deleting intervals. */
import { makeWay, type Action, type Moment } from '../sessions/actions.ts';
import { BadInput } from '../bad-input.ts';
import type { Op, OpOf } from '../log/record.ts';
import { endOf, isRunning, type Interval, type Session, type State } from '../sessions/state.ts';

export const MAX_NOTE_LENGTH = 5000;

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
  if (end !== null && end < start) throw new BadInput('The end is before the start.');
  if (start > now && start !== was?.start) throw new BadInput('The start is in the future.');
  if (end !== null && end > now && end !== was?.end)
    throw new BadInput('The end is in the future.');
  if (note.length > MAX_NOTE_LENGTH && note !== was?.note) {
    throw new BadInput(`The note is too long: the most is ${MAX_NOTE_LENGTH} characters.`);
  }
}

function createOps({ session, start, end, note }: Entry, { newId }: Moment): Op[] {
  const id = { session: session.id, interval: newId() };
  if (end !== null) return [{ op: 'edit', ...id, start, end, ...(note && { note }) }];
  const started: Op = { op: 'start', ...id, at: start };
  return note ? [started, { op: 'edit', ...id, note }] : [started];
}

const editOp = ({ id, session }: Interval, changes: Partial<OpOf<'edit'>>): Op => ({
  op: 'edit',
  session,
  interval: id,
  ...changes,
});

export function addInterval(entry: Entry, moment: Moment): Action {
  if (entry.end === null) throw new BadInput('The end needs a date and a time.');
  check(entry, moment.at);
  return { did: 'add time to', ops: createOps(entry, moment) };
}

/** Writes only what differs, so that changing the end cannot move the start. */
export function editInterval(
  state: State,
  interval: Interval,
  entry: Entry,
  moment: Moment,
): Action {
  const { session, start, end, note } = entry;
  const oldEnd = shownEnd(interval, moment.at);
  if (end === null && oldEnd !== null) throw new BadInput('The end needs a date and a time.');
  check(entry, moment.at, interval);
  const did = 'edit time of';
  if (session.id === interval.session) {
    const changes = {
      ...(start !== interval.start && { start }),
      ...(end !== null && end !== oldEnd && { end }),
      ...(note !== interval.note && { note }),
    };
    return { did, ops: Object.keys(changes).length > 0 ? [editOp(interval, changes)] : [] };
  }
  if (end === null && state.running.has(session.id)) {
    throw new BadInput(`“${session.name}” is already running. Pause it first.`);
  }
  const pauses = end === null ? makeWay(state, state.boards.get(session.board), moment.at) : [];
  return {
    did,
    ops: [...pauses, editOp(interval, { deleted: true }), ...createOps(entry, moment)],
  };
}

/** Both halves keep the note. The second half of a running interval runs on. */
export function splitInterval(
  session: Session,
  interval: Interval,
  at: number,
  moment: Moment,
): Action {
  if (at <= interval.start || at >= endOf(interval, moment.at)) {
    throw new BadInput('The split has to be between the start and the end.');
  }
  const rest = { session, start: at, end: shownEnd(interval, moment.at), note: interval.note };
  return { did: 'split time of', ops: [editOp(interval, { end: at }), ...createOps(rest, moment)] };
}

export const deleteInterval = (interval: Interval): Action => ({
  did: 'delete time of',
  ops: [editOp(interval, { deleted: true })],
});
