/** What each operation does to the state. */
import * as intervals from '../sessions/intervals.ts';
import { FIRST_BOARD, type Op, type OpOf } from './record.ts';
import {
  findBoard,
  findSession,
  newBoard,
  sessionsOf,
  type Session,
  type State,
} from '../sessions/state.ts';

/** Applies an operation. One that names something unknown does nothing. */
export function apply(state: State, op: Op): void {
  switch (op.op) {
    case 'board':
      return changeBoard(state, op);
    case 'session':
      return changeSession(state, op);
    case 'play':
      return play(state, op);
    case 'preset':
      if (op.value === null) state.presets.delete(op.preset);
      else state.presets.set(op.preset, op.value);
      return;
    case 'join':
      return join(state, op);
    case 'erase':
      intervals.requireHistory(state);
      for (const id of op.ids) state.erased.add(id);
      state.undone = [];
      return;
    case 'undo':
    case 'redo':
    case 'restore':
      // These decide which records count, which is the fold's business.
      return;
    default: {
      const session = findSession(state, op.session);
      if (session) applyToSession(state, session, op);
    }
  }
}

function applyToSession(
  state: State,
  session: Session,
  op: OpOf<'move' | 'reset' | 'start' | 'stop' | 'shift' | 'edit' | 'intervals'>,
): void {
  switch (op.op) {
    case 'move':
      return move(state, session, op.before);
    case 'reset':
      return intervals.reset(state, session, op.at);
    case 'start':
      return intervals.start(state, session, op);
    case 'stop':
      return intervals.stop(state, op);
    case 'shift':
      return intervals.shift(state, op);
    case 'edit':
      return intervals.edit(state, session, op);
    case 'intervals':
      return intervals.addMany(state, session, op);
  }
}

function changeBoard(state: State, op: OpOf<'board'>): void {
  const board = findBoard(state, op.board) ?? newBoard(op.board);
  state.boards.set(board.id, board);
  board.name = op.name ?? board.name;
  board.parallel = op.parallel ?? board.parallel;
  // A board stays while it has a session that whoever deleted the board did not know of.
  if (op.deleted !== undefined) board.deleted = op.deleted && sessionsOf(state, board).length === 0;
  if (op.game) board.game = { events: [], closed: false, ...board.game, setup: op.game };
  if (board.game && op.closed !== undefined) {
    if (board.game.closed && !op.closed) intervals.requireHistory(state);
    board.game.closed = op.closed;
  }
  if (op.parallel === false) intervals.settleBoard(state, board.id);
}

function changeSession(state: State, op: OpOf<'session'>): void {
  const session = findSession(state, op.session) ?? createSession(state, op);
  if (!session) return;
  session.name = op.name ?? session.name;
  session.color = op.color ?? session.color;
  session.archived = op.archived ?? session.archived;
  session.deleted = op.deleted ?? session.deleted;
  if (op.target !== undefined) session.target = op.target;
}

function createSession(state: State, op: OpOf<'session'>): Session | undefined {
  if (op.board === undefined) return undefined;
  // A session outlives a board that was erased or undone elsewhere without knowing of it.
  const board = findBoard(state, op.board) ?? findBoard(state, FIRST_BOARD);
  if (!board) return undefined;
  board.deleted = false;
  const session: Session = {
    id: op.session,
    board: board.id,
    name: '',
    color: '',
    target: null,
    archived: false,
    deleted: false,
    finished: 0,
    since: null,
    latest: 0,
  };
  state.sessions.set(session.id, session);
  board.sessions.push(session.id);
  return session;
}

function move(state: State, session: Session, before: string | null): void {
  const board = state.boards.get(session.board);
  if (!board) return;
  board.sessions = board.sessions.filter((id) => id !== session.id);
  const index = before === null ? -1 : board.sessions.indexOf(before);
  board.sessions.splice(index < 0 ? board.sessions.length : index, 0, session.id);
}

function play(state: State, op: OpOf<'play'>): void {
  const game = state.boards.get(op.board)?.game;
  if (game?.closed) intervals.requireHistory(state);
  game?.events.push(op.event);
}

function join(state: State, op: OpOf<'join'>): void {
  intervals.requireHistory(state);
  const [board, intoBoard] = [findBoard(state, op.from), findBoard(state, op.into)];
  if (board && intoBoard && board !== intoBoard) {
    for (const id of board.sessions) {
      const session = state.sessions.get(id);
      if (session) session.board = intoBoard.id;
      intoBoard.sessions.push(id);
    }
    intoBoard.parallel ||= board.parallel;
    intervals.settleBoard(state, intoBoard.id);
    state.boards.delete(board.id);
    state.joined.set(board.id, intoBoard.id);
  }
  const [session, into] = [findSession(state, op.from), findSession(state, op.into)];
  if (session && into && session !== into) {
    intervals.handOver(state, session, into);
    into.target ??= session.target;
    into.archived &&= session.archived;
    const home = state.boards.get(session.board);
    if (home) home.sessions = home.sessions.filter((id) => id !== session.id);
    state.sessions.delete(session.id);
    state.joined.set(session.id, into.id);
  }
}
