/** Starting a session as of an earlier time, from its card or by a link. */
import { IntervalProblem } from '../history/problems.ts';
import type { Op } from '../log/record.ts';
import { createOp, startNamed, withLimit, type Action, type Moment } from './actions.ts';
import { addBoard } from './edits.ts';
import { checkName, findNamed } from './names.ts';
import { startEarlier } from './start-earlier.ts';
import {
  newBoard,
  sessionsOf,
  type Board,
  type Interval,
  type Session,
  type State,
} from './state.ts';

/** Starts the session at `from`, or moves its start there. `recent` are the intervals since then. */
export function startAt(
  state: State,
  session: Session,
  from: number,
  recent: Iterable<Interval>,
  moment: Moment,
): Action {
  if (from > moment.at) throw new IntervalProblem({ kind: 'in-future', what: 'start' });
  const place = { session: session.id, board: state.boards.get(session.board) };
  const ops = startEarlier(state, place, from, recent, moment).map((op) =>
    op.op === 'start' ? withLimit(op, session) : op,
  );
  const back: Op[] = session.archived
    ? [{ op: 'session', session: session.id, archived: false }]
    : [];
  return { did: ops.at(-1)?.op === 'start' ? 'start' : 'edit time of', ops: [...back, ...ops] };
}

export interface LinkStart {
  /** A name, for a board that is to be created. */
  readonly board: Board | string;
  readonly name: string;
  readonly ago: number;
  readonly note: string;
}

function startOn(
  state: State,
  board: Board,
  { name, ago }: LinkStart,
  recent: Iterable<Interval>,
  moment: Moment,
): readonly Op[] {
  if (ago === 0) return startNamed(state, board, name, moment).ops;
  const from = moment.at - ago;
  const known = findNamed(sessionsOf(state, board), checkName(name, 'session'));
  if (known) return startAt(state, known, from, recent, moment).ops;
  const session = moment.newId();
  return [
    createOp(state, board, name, session),
    ...startEarlier(state, { session, board }, from, recent, moment),
  ];
}

/** One step for all that a link asks for, creating the board and the session if need be. */
export function startByLink(
  state: State,
  link: LinkStart,
  recent: Iterable<Interval>,
  moment: Moment,
): Action {
  const board = typeof link.board === 'string' ? newBoard(moment.newId()) : link.board;
  const created =
    typeof link.board === 'string'
      ? addBoard(state, { name: link.board, parallel: false }, board.id).ops
      : [];
  const ops = startOn(state, board, link, recent, moment);
  const start = ops.find((op) => op.op === 'start');
  const noted: Op[] =
    start && link.note
      ? [{ op: 'edit', session: start.session, interval: start.interval, note: link.note }]
      : [];
  return { did: 'start', ops: [...created, ...ops, ...noted] };
}
