/** What the everyday gestures write. Each reads the state and returns an action to commit. */
import { limitFor } from './block.ts';
import { colorAt } from './colors.ts';
import { checkName, findNamed, nameOrFree } from './names.ts';
import type { Op, OpOf } from '../log/record.ts';
import {
  activeSessions,
  isRunning,
  lastStep,
  sessionsOf,
  type Board,
  type Interval,
  type Session,
  type State,
} from './state.ts';
import type { GameStep, SessionStep } from '../log/did.ts';

export interface Action {
  readonly ops: readonly Op[];
  /** Without it the action is no undo step. The step's subject is the owner of its last operation. */
  readonly did?: SessionStep | GameStep;
  /** The game whose Undo button takes it back. */
  readonly game?: string;
  /** An earlier step that it is undone with. */
  readonly step?: string;
}

/** The instant of a gesture, and a source of ids for what it creates. */
export interface Moment {
  readonly at: number;
  readonly newId: () => string;
}

export const stopOp = ({ id, origin }: Interval, at: number): OpOf<'stop'> => ({
  op: 'stop',
  session: origin,
  interval: id,
  at,
});

/** A start before a reset, or before time that is already there, follows a clock that was set back. */
export function startOp(
  { id, origins, timed = -Infinity }: Pick<Session, 'id'> & Partial<Session>,
  { at, newId }: Moment,
): OpOf<'start'> {
  const since = origins?.get(id)?.reset?.at ?? at;
  const marks = { ...(at < since && { since }), ...(at < timed && { apart: true }) };
  return { op: 'start', session: id, interval: newId(), at, ...marks };
}

/** With focus cycles, a start ends by itself when its block does. */
export function withLimit(start: OpOf<'start'>, session: Session): OpOf<'start'> {
  const limit = limitFor(session, start.at);
  return limit ? { ...start, limit } : start;
}

/** Whether the session counts at that time. One whose interval has reached its limit does not. */
export function runsAt(state: State, id: string, at: number): boolean {
  const interval = state.running.get(id);
  return !!interval && isRunning(interval, at);
}

/** Stops whichever of these sessions run. */
export const stopOps = (state: State, sessions: readonly string[], at: number): OpOf<'stop'>[] =>
  sessions.flatMap((id) => {
    const interval = state.running.get(id);
    return interval ? [stopOp(interval, at)] : [];
  });

/** Makes way for a start: on a one-at-a-time board, stops what runs. */
export const makeWay = (state: State, board: Board | undefined, at: number): Op[] =>
  board && !board.parallel ? stopOps(state, board.sessions, at) : [];

export function createOp(state: State, board: Board, typed: string, id: string): Op {
  const others = sessionsOf(state, board);
  const name = checkName(nameOrFree(typed, others), 'session', others);
  return { op: 'session', session: id, board: board.id, name, color: colorAt(others.length) };
}

/** Adds a paused session. One without a name gets one. */
export const addSession = (state: State, board: Board, name: string, id: string): Action => ({
  did: 'add',
  ops: [createOp(state, board, name, id)],
});

/** Starts the sessions that are not running. Several at once are for a parallel board. */
export function start(state: State, sessions: readonly Session[], moment: Moment): Action {
  const ops = sessions
    .filter(({ id }) => !runsAt(state, id, moment.at))
    .flatMap((session): Op[] => [
      ...(state.boards.get(session.board)?.parallel
        ? stopOps(state, [session.id], moment.at)
        : makeWay(state, state.boards.get(session.board), moment.at)),
      ...(session.archived
        ? [{ op: 'session', session: session.id, archived: false } as const]
        : []),
      withLimit(startOp(session, moment), session),
    ]);
  return { did: sessions.length > 1 ? 'resume all' : 'start', ops };
}

/** Starts the session of this name, creating it if need be. */
export function startNamed(state: State, board: Board, name: string, moment: Moment): Action {
  const session = findNamed(sessionsOf(state, board), checkName(name, 'session'));
  if (session) return start(state, [session], moment);
  const id = moment.newId();
  const ops = [
    createOp(state, board, name, id),
    ...makeWay(state, board, moment.at),
    startOp({ id }, moment),
  ];
  return { did: 'start', ops };
}

export function pause(state: State, sessions: readonly string[], at: number): Action {
  const running = sessions.filter((id) => runsAt(state, id, at));
  const ops = stopOps(state, running, at);
  return { did: ops.length > 1 ? 'pause all' : 'pause', ops };
}

export const toggle = (state: State, session: Session, moment: Moment): Action =>
  runsAt(state, session.id, moment.at)
    ? pause(state, [session.id], moment.at)
    : start(state, [session], moment);

/** Starts again what was paused last on the board, or its first session if none has run. */
export function resume(state: State, board: Board, moment: Moment): Action {
  const sessions = activeSessions(state, board);
  const latest = sessions.reduce((most, session) => Math.max(most, session.latest), 0);
  const last = sessions.filter((session) => session.latest === latest);
  return start(state, board.parallel && latest > 0 ? last : last.slice(0, 1), moment);
}

export function undo(state: State, game?: string): Action {
  const step = lastStep(state.done, game);
  return { ops: step ? [{ ...step, op: 'undo' }] : [] };
}

export function redo(state: State, game?: string): Action {
  const step = lastStep(state.undone, game);
  return { ops: step ? [{ op: 'redo', step: step.step }] : [] };
}
