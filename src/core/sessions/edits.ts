/** The rarer actions: changing, ordering and removing sessions and boards. */
import { makeWay, runsAt, startOp, stopOps, type Action, type Moment } from './actions.ts';
import { blockLength } from './block.ts';
import { checkName, freeName } from './names.ts';
import { FIRST_BOARD, type Op } from '../log/record.ts';
import { acceptLoss } from './lost-time.ts';
import { leaveFirstBoard } from './namesakes.ts';
import {
  activeSessions,
  boardOrFirst,
  DEFAULT_BOARD_NAME,
  sessionBoards,
  sessionsOf,
  type Board,
  type Session,
  type State,
} from './state.ts';

/** Moves a session by so many places among those shown, stopping at either end. */
export function moveSession(state: State, session: Session, by: number): Action {
  const shown = activeSessions(state, boardOrFirst(state, session.board));
  const from = shown.findIndex(({ id }) => id === session.id);
  const to = Math.max(0, Math.min(shown.length - 1, from + by));
  const before = shown[to > from ? to + 1 : to]?.id ?? null;
  return { did: 'move', ops: to === from ? [] : [{ op: 'move', session: session.id, before }] };
}

/** Starts the total from zero. The intervals stay, and a running session runs on. */
export function resetSession(state: State, session: Session, moment: Moment): Action {
  const { at } = moment;
  const earlier = [...session.origins.values()].map(({ reset }) => reset?.until ?? at);
  // A wrong clock or a row dated in the future may have put some of its time after the present.
  const until = Math.max(
    at,
    session.latest,
    state.running.get(session.id)?.start ?? at,
    ...earlier,
  );
  const resets = [...session.origins.keys()].map((id): Op => ({
    op: 'reset',
    session: id,
    at,
    ...(until > at && { until }),
  }));
  const goesOn = runsAt(state, session.id, at);
  const limit = blockLength(session);
  const ops = [
    ...stopOps(state, [session.id], at),
    ...resets,
    ...(goesOn
      ? [{ ...startOp({ id: session.id, timed: session.timed }, moment), ...(limit && { limit }) }]
      : []),
  ];
  return { did: 'reset', ops };
}

/** Resets all that the board shows, in one step. */
export const resetBoard = (state: State, board: Board, moment: Moment): Action => ({
  did: 'reset board',
  ops: [
    ...activeSessions(state, board).flatMap((session) => resetSession(state, session, moment).ops),
    // The step is named after its last operation.
    { op: 'board', board: board.id },
  ],
});

export const archiveSession = (state: State, { id, archived }: Session, at: number): Action => ({
  did: archived ? 'unarchive' : 'archive',
  ops: [...stopOps(state, [id], at), { op: 'session', session: id, archived: !archived }],
});

/** Hides the session with the time that this device has seen. Time it has not seen stays. */
export const deleteSession = (state: State, session: Session, at: number): Action => ({
  did: 'delete',
  ops: [
    ...stopOps(state, [session.id], at).map((stop): Op => ({ ...stop, weak: true })),
    ...session.counted.flatMap((interval) => (interval.claim ? acceptLoss(interval).ops : [])),
    { op: 'session', session: session.id, deleted: true, seen: Object.fromEntries(state.seen) },
  ],
});

/** On a one-at-a-time board where another runs, a running session arrives paused. */
export function moveToBoard(state: State, session: Session, board: Board, at: number): Action {
  checkName(session.name, 'session', sessionsOf(state, board));
  const taken = makeWay(state, board, at).length > 0;
  const pauses = taken ? stopOps(state, [session.id], at) : [];
  return {
    did: 'move to board',
    ops: [...pauses, { op: 'session', session: session.id, to: board.id }],
  };
}

/** Makes one session of two, with the time of both. Undo parts them again. */
export function mergeSessions(state: State, from: Session, into: Session, at: number): Action {
  const board = state.boards.get(into.board);
  const taken =
    state.running.has(into.id) ||
    (from.board !== into.board && makeWay(state, board, at).length > 0);
  return {
    did: 'merge',
    ops: [
      ...(taken ? stopOps(state, [from.id], at) : []),
      { op: 'join', from: from.id, into: into.id },
      // The step is named after its last operation.
      { op: 'session', session: into.id },
    ],
  };
}

interface BoardForm {
  readonly name: string;
  readonly parallel: boolean;
}

export function addBoard(state: State, typed: BoardForm, id: string): Action {
  const others = sessionBoards(state);
  const name = checkName(typed.name.trim() || freeName('Board', others), 'board', others);
  return { did: 'add board', ops: [{ op: 'board', board: id, name, parallel: typed.parallel }] };
}

/** Writes only what differs from what the form `was` opened with. Going one-at-a-time pauses all but the session started last. */
export function editBoard(
  state: State,
  board: Board,
  typed: BoardForm,
  { at, newId }: Moment,
  was: BoardForm = board,
): Action {
  const others = sessionBoards(state).filter(({ id }) => id !== board.id);
  const name = typed.name === was.name ? board.name : checkName(typed.name, 'board', others);
  const parallel = typed.parallel === was.parallel ? board.parallel : typed.parallel;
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
  const edit: Op[] =
    board.id === FIRST_BOARD && name !== board.name
      ? leaveFirstBoard(board, name, parallel, newId())
      : [{ op: 'board', board: board.id, ...changes }];
  return { did: 'edit board', ops: [...stopOps(state, surplus, at), ...edit] };
}

/** Deletes a board and its sessions. The last board's place is taken by an empty one. */
export function deleteBoard(state: State, board: Board, { at, newId }: Moment): Action {
  const last = !board.game && sessionBoards(state).length <= 1;
  const ops: Op[] = [
    ...sessionsOf(state, board).flatMap((session) => deleteSession(state, session, at).ops),
    ...(last
      ? [{ op: 'board', board: newId(), name: DEFAULT_BOARD_NAME, parallel: false } as const]
      : []),
    { op: 'board', board: board.id, deleted: true },
  ];
  return { did: 'delete board', ops };
}
