/** Applies the operations on boards, sessions, games and presets: all but their time. */
import { FIRST_BOARD, placeOf, type LogRecord, type Op, type OpOf } from '../log/record.ts';
import {
  findBoard,
  findSession,
  newBoard,
  NO_REST,
  type Board,
  type Options,
  type Session,
  type State,
} from './state.ts';

/**
 * An operation that names something unknown does nothing. One that is undone only leaves a hidden
 * board or session behind, for any time that another device has given it meanwhile.
 */
export function applyToCatalog(state: State, op: Op, record: LogRecord, undone: boolean): void {
  if (op.op === 'board') return changeBoard(state, op, record, undone);
  if (op.op === 'session') return changeSession(state, op, record, undone);
  if (undone) return;
  if (op.op === 'play') state.boards.get(op.board)?.game?.events.push(op.event);
  else if (op.op === 'preset') setOptions(state.presets, { [op.preset]: op.value });
  else if (op.op === 'option') setOptions(state.options, { [op.option]: op.value });
  else if (op.op === 'move') move(state, op);
  else if (op.op === 'reset') reset(state, op, record);
}

function setOptions(options: Options, changes: object = {}): void {
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) options.delete(name);
    else options.set(name, value);
  }
}

/** What boards and sessions have alike. Former names let a file be recognised after a rename. */
function changeCommon(
  item: Board | Session,
  { name, deleted, options }: OpOf<'board' | 'session'>,
  { id, n }: LogRecord,
  isNew: boolean,
): void {
  if (name !== undefined && name !== item.name) {
    if (!isNew && !item.formerNames.includes(item.name)) item.formerNames.push(item.name);
    item.name = name;
  }
  if (deleted !== undefined) item.removal = deleted ? { record: id, n } : undefined;
  setOptions(item.options, options);
}

function changeBoard(state: State, op: OpOf<'board'>, record: LogRecord, undone: boolean): void {
  const known = findBoard(state, op.board);
  if (known && undone) return;
  const board = known ?? newBoard(op.board);
  state.boards.set(board.id, board);
  changeCommon(board, op, record, !known);
  if (undone) board.removal = 'undone';
  board.first ??= op.first;
  if (op.parallel === !board.parallel) {
    board.parallel = op.parallel;
    board.switches.push(placeOf(record));
  }
  if (op.game) board.game = { events: [], closed: false, ...board.game, setup: op.game };
  if (board.game) board.game.closed = op.closed ?? board.game.closed;
}

function changeSession(
  state: State,
  op: OpOf<'session'>,
  record: LogRecord,
  undone: boolean,
): void {
  const known = findSession(state, op.session);
  const session = known ? !undone && known : createSession(state, op);
  if (!session) return;
  changeCommon(session, op, record, !known);
  if (undone) session.removal = 'undone';
  session.color = op.color ?? session.color;
  session.archived = op.archived ?? session.archived;
  if (op.target !== undefined) session.target = op.target;
  if (op.deleted !== undefined) {
    // The first release did not say what it had seen, but that was nothing later than its record.
    const seen = op.seen ?? { '*': record.n };
    for (const origin of session.origins.values()) {
      origin.hidden = op.deleted ? [...(origin.hidden ?? []), seen] : undefined;
    }
    if (op.deleted) session.rest = { ...session.rest, total: 0, within: [], any: false };
  }
  const board = findBoard(state, op.to ?? '');
  if (board) putOn(state, session, board, placeOf(record));
}

function createSession(state: State, op: OpOf<'session'>): Session | undefined {
  // A session outlives a board that was erased elsewhere without knowing of it.
  const board = op.board && (findBoard(state, op.board) ?? findBoard(state, FIRST_BOARD));
  if (!board) return undefined;
  const session: Session = {
    id: op.session,
    board: board.id,
    name: '',
    formerNames: [],
    color: '',
    target: null,
    archived: false,
    options: new Map(),
    origins: new Map([[op.session, { home: board.id }]]),
    rest: NO_REST,
    deleted: false,
    counted: [],
    finished: 0,
    live: [],
    latest: 0,
    timed: 0,
  };
  state.sessions.set(session.id, session);
  board.sessions.push(session.id);
  return session;
}

/** Takes a session off its board's list, and gives that board. */
export function lift(state: State, session: Session): Board | undefined {
  const board = state.boards.get(session.board);
  if (board) board.sessions = board.sessions.filter((id) => id !== session.id);
  return board;
}

/** Makes a session the last of another board. */
export function putOn(state: State, session: Session, board: Board, place: number): void {
  if (session.board === board.id) return;
  lift(state, session);
  session.board = board.id;
  board.sessions.push(session.id);
  for (const origin of session.origins.values()) origin.arrived = place;
}

function move(state: State, op: OpOf<'move'>): void {
  const session = findSession(state, op.session);
  const board = session && lift(state, session);
  if (!board) return;
  const index = board.sessions.indexOf(op.before ?? '');
  board.sessions.splice(index < 0 ? board.sessions.length : index, 0, session.id);
}

function reset(state: State, op: OpOf<'reset'>, { n, by, ahead }: LogRecord): void {
  const session = findSession(state, op.session);
  if (!session) return;
  const moved = ahead === undefined ? 0 : state.frame - ahead;
  const next = { at: op.at + moved, until: (op.until ?? op.at) + moved, n };
  for (const [id, origin] of session.origins) {
    // A reset names each session that it was pressed on. The first release named one for all.
    const meant = id === op.session || by === undefined;
    if (meant && next.until >= (origin.reset?.until ?? -Infinity)) origin.reset = next;
  }
  session.rest = { ...session.rest, total: 0 };
}
