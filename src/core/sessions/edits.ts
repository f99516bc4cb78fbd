/** The rarer actions: changing, ordering and removing sessions and boards. */
import { startOp, stopOps, type Action, type Moment } from './actions.ts';
import { BadInput } from '../bad-input.ts';
import { parseDuration } from '../typed-duration.ts';
import { SECOND } from '../duration.ts';
import { checkName, freeName } from './names.ts';
import type { Op } from '../log/record.ts';
import { sessionBoards, sessionsOf, type Board, type Session, type State } from './state.ts';

function siblingsOf(state: State, session: Session): Session[] {
  const board = state.boards.get(session.board);
  return board ? sessionsOf(state, board) : [];
}

function parseTarget(typed: string): number | null {
  if (typed.trim() === '') return null;
  const target = parseDuration(typed, 'target');
  if (target < SECOND) throw new BadInput('A target is at least a second. Empty it for none.');
  return target;
}

/** Writes only the fields that differ, so that edits of others elsewhere stand. */
export function editSession(
  state: State,
  session: Session,
  typed: { name: string; color: string; target: string },
): Action {
  const others = siblingsOf(state, session).filter(({ id }) => id !== session.id);
  const name = checkName(typed.name, 'session', others);
  const target = parseTarget(typed.target);
  const changes = {
    ...(name !== session.name && { name }),
    ...(typed.color !== session.color && { color: typed.color }),
    ...(target !== session.target && { target }),
  };
  const changed = Object.keys(changes).length > 0;
  return { did: 'edit', ops: changed ? [{ op: 'session', session: session.id, ...changes }] : [] };
}

/** Moves a session by so many places among those shown, stopping at either end. */
export function moveSession(state: State, session: Session, by: number): Action {
  const shown = siblingsOf(state, session).filter(({ archived }) => !archived);
  const from = shown.findIndex(({ id }) => id === session.id);
  const to = Math.max(0, Math.min(shown.length - 1, from + by));
  const before = shown[to > from ? to + 1 : to]?.id ?? null;
  return { did: 'move', ops: to === from ? [] : [{ op: 'move', session: session.id, before }] };
}

/** Starts the total from zero. The intervals stay, and a running session runs on. */
export function resetSession(state: State, session: Session, moment: Moment): Action {
  const running = state.running.get(session.id);
  // Later than all it has timed, even if the wall clock has been set back since.
  const since = Math.max(moment.at, session.latest, running?.start ?? 0, (session.since ?? 0) + 1);
  const ops: Op[] = [
    ...stopOps(state, [session.id], moment.at),
    { op: 'reset', session: session.id, at: since },
    ...(running ? [startOp({ id: session.id, since }, moment)] : []),
  ];
  return { did: 'reset', ops };
}

export const archiveSession = (state: State, { id, archived }: Session, at: number): Action => ({
  did: archived ? 'unarchive' : 'archive',
  ops: [...stopOps(state, [id], at), { op: 'session', session: id, archived: !archived }],
});

export const deleteSession = (state: State, { id }: Session, at: number): Action => ({
  did: 'delete',
  ops: [...stopOps(state, [id], at), { op: 'session', session: id, deleted: true }],
});

interface BoardForm {
  readonly name: string;
  readonly parallel: boolean;
}

export function addBoard(state: State, typed: BoardForm, id: string): Action {
  const others = sessionBoards(state);
  const name = checkName(typed.name.trim() || freeName('Board', others), 'board', others);
  return { did: 'add board', ops: [{ op: 'board', board: id, name, parallel: typed.parallel }] };
}

/** Going one-at-a-time pauses all but the session started last. */
export function editBoard(state: State, board: Board, typed: BoardForm, at: number): Action {
  const others = sessionBoards(state).filter(({ id }) => id !== board.id);
  const name = checkName(typed.name, 'board', others);
  const { parallel } = typed;
  const changes = {
    ...(name !== board.name && { name }),
    ...(parallel !== board.parallel && { parallel }),
  };
  if (Object.keys(changes).length === 0) return { ops: [] };
  const surplus = board.sessions
    .flatMap((id) => state.running.get(id) ?? [])
    .sort((a, b) => a.start - b.start)
    .slice(0, parallel ? 0 : -1)
    .map(({ session }) => session);
  return {
    did: 'edit board',
    ops: [...stopOps(state, surplus, at), { op: 'board', board: board.id, ...changes }],
  };
}

/** Deletes a board and its sessions. The last board's place is taken by an empty one. */
export function deleteBoard(state: State, board: Board, { at, newId }: Moment): Action {
  const last = !board.game && sessionBoards(state).length <= 1;
  const ops: Op[] = [
    ...sessionsOf(state, board).flatMap((session) => deleteSession(state, session, at).ops),
    ...(last ? [{ op: 'board', board: newId() } as const] : []),
    { op: 'board', board: board.id, deleted: true },
  ];
  return { did: 'delete board', ops };
}
