/** Two devices can each create “Reading”. After a merge the two become one. */
import { FIRST_BOARD, placeOf, type LogRecord, type Op, type OpOf } from '../log/record.ts';
import { lift, putOn } from './catalog.ts';
import { nameKey } from './names.ts';
import {
  DEFAULT_BOARD_NAME,
  findBoard,
  findSession,
  sessionBoards,
  sessionsOf,
  type Board,
  type Session,
  type State,
} from './state.ts';

/** Groups by name. Each group's first is the same on every device. */
function namesakes<T extends Board | Session>(items: readonly T[]): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = nameKey(item.name);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  const rank = ({ id }: T): string => (id === FIRST_BOARD ? '' : id);
  return [...groups.values()].map((group) => group.sort((a, b) => (rank(a) < rank(b) ? -1 : 1)));
}

const joinOps = ([into, ...others]: readonly (Board | Session)[]): Op[] =>
  into ? others.map(({ id }) => ({ op: 'join', from: id, into: into.id })) : [];

/** The operations that leave one board of each name, and on it one session of each name. */
export const joins = (state: State): Op[] =>
  namesakes(sessionBoards(state)).flatMap((boards) => [
    ...joinOps(boards),
    ...namesakes(boards.flatMap((board) => sessionsOf(state, board))).flatMap(joinOps),
  ]);

/**
 * Every device's first board has the same id, so it keeps its name. Renaming it moves its sessions
 * to a board of their own, which is then one with another only if their names match.
 */
export function leaveFirstBoard(board: Board, name: string, parallel: boolean, id: string): Op[] {
  const options = Object.fromEntries(board.options);
  return [
    { op: 'board', board: board.id, name: DEFAULT_BOARD_NAME, deleted: true },
    { op: 'board', board: id, name, parallel, first: true, options },
    ...board.sessions.map((session): Op => ({ op: 'session', session, to: id })),
    // The step is named after its last operation.
    { op: 'board', board: id },
  ];
}

/** The same for a first board that the first release renamed in place. */
export function leaveRenamedFirstBoard(state: State, newId: () => string): Op[] {
  const board = state.boards.get(FIRST_BOARD);
  return board && !board.deleted && board.name !== DEFAULT_BOARD_NAME
    ? leaveFirstBoard(board, board.name, board.parallel, newId())
    : [];
}

/** What boards and sessions have alike in becoming one. */
function absorb(state: State, from: Board | Session, into: Board | Session): void {
  into.formerNames = [...new Set([...into.formerNames, ...from.formerNames, from.name])];
  for (const [name, value] of from.options) {
    if (!into.options.has(name)) into.options.set(name, value);
  }
  if (!from.removal) into.removal = undefined;
  for (const [id, now] of state.joined) if (now === from.id) state.joined.set(id, into.id);
  state.joined.set(from.id, into.id);
}

/** Makes two boards, or two sessions, one. Each session keeps its own reset. */
export function join(state: State, op: OpOf<'join'>, record: LogRecord): void {
  const place = placeOf(record);
  const [board, intoBoard] = [findBoard(state, op.from), findBoard(state, op.into)];
  if (board && intoBoard && board !== intoBoard) {
    for (const id of board.sessions) {
      const session = state.sessions.get(id);
      if (session) putOn(state, session, intoBoard, place);
    }
    if (board.parallel && !intoBoard.parallel && !intoBoard.game) {
      intoBoard.parallel = true;
      intoBoard.switches.push(place);
    }
    intoBoard.first ||= board.first;
    absorb(state, board, intoBoard);
    state.boards.delete(board.id);
  }
  const [session, into] = [findSession(state, op.from), findSession(state, op.into)];
  if (!session || !into || session === into) return;
  // The first release does not see a move, and takes sessions of two boards for namesakes.
  if (record.by === undefined && session.board !== into.board) return;
  for (const [id, origin] of session.origins) into.origins.set(id, { ...origin, arrived: place });
  if (into.removal) into.color = session.color;
  into.target ??= session.target;
  into.archived &&= session.archived;
  absorb(state, session, into);
  lift(state, session);
  state.sessions.delete(session.id);
}
