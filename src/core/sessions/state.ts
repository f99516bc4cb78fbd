/** What the records add up to, and the questions screens ask of it. Only the fold changes it. */
import { FIRST_BOARD, type OpOf, type Position } from '../log/record.ts';

export interface Interval {
  readonly id: string;
  session: string;
  start: number;
  /** Null while it runs. */
  end: number | null;
  note: string;
  /** How the end was set. A stop replaces an implied end or a later stop, but not an edit. */
  ending?: 'implied' | 'stop' | 'edit';
  /** The length at which it ends by itself. */
  limit?: number;
  /** The reset it counts from, whatever its start. */
  since?: number;
  /** The counter of the record that last set a running interval's start. */
  placed?: number;
  /** A later, overlapping start of the same session. */
  twin?: string;
}

export interface Session {
  readonly id: string;
  board: string;
  name: string;
  color: string;
  target: number | null;
  archived: boolean;
  deleted: boolean;
  /** The sum of its finished intervals since the last reset. */
  finished: number;
  /** When it was last reset. */
  since: number | null;
  /** The latest end any of its intervals has had. */
  latest: number;
}

export type GameEvent = OpOf<'play'>['event'];

export interface Game {
  setup: Record<string, unknown>;
  /** Empty in the summary once the game is closed; history has them. */
  events: GameEvent[];
  closed: boolean;
}

export interface Board {
  readonly id: string;
  name: string;
  parallel: boolean;
  deleted: boolean;
  /** In their order, archived and deleted ones included. */
  sessions: string[];
  game: Game | null;
}

/** One action, as Undo and Redo know it. */
export type Step = Omit<OpOf<'undo'>, 'op'>;

export interface State {
  /** False in a summary, which lacks finished intervals other than those of open games. */
  readonly whole: boolean;
  /** The last record applied, or being applied. */
  through: Position;
  readonly boards: Map<string, Board>;
  readonly sessions: Map<string, Session>;
  readonly intervals: Map<string, Interval>;
  /** Each session's interval without an end, by session id. */
  readonly running: Map<string, Interval>;
  /** Saved game set-ups. */
  readonly presets: Map<string, unknown>;
  /** Boards and sessions that were joined into another of the same name. */
  readonly joined: Map<string, string>;
  readonly erased: Set<string>;
  done: Step[];
  undone: Step[];
}

export const newBoard = (id: string): Board => ({
  id,
  name: 'Sessions',
  parallel: false,
  deleted: false,
  sessions: [],
  game: null,
});

export const emptyState = (): State => ({
  whole: true,
  through: { n: -1, id: '' },
  boards: new Map([[FIRST_BOARD, newBoard(FIRST_BOARD)]]),
  sessions: new Map(),
  intervals: new Map(),
  running: new Map(),
  presets: new Map(),
  joined: new Map(),
  erased: new Set(),
  done: [],
  undone: [],
});

/** The id that a board or session goes by now. */
export function currentId(state: State, id: string): string {
  const into = state.joined.get(id);
  return into === undefined ? id : currentId(state, into);
}

export const findSession = (state: State, id: string): Session | undefined =>
  state.sessions.get(currentId(state, id));

export const findBoard = (state: State, id: string): Board | undefined =>
  state.boards.get(currentId(state, id));

/** The boards that are neither games nor deleted. */
export const sessionBoards = (state: State): Board[] =>
  [...state.boards.values()].filter((board) => !board.deleted && !board.game);

/** The board with this id if it can be shown, else the first that can. */
export function boardOrFirst(state: State, id: string): Board {
  const board = findBoard(state, id);
  if (board && !board.deleted && !board.game) return board;
  return sessionBoards(state)[0] ?? newBoard(FIRST_BOARD);
}

/** A board's sessions in order, archived ones included. */
export const sessionsOf = (state: State, board: Board): Session[] =>
  board.sessions.flatMap((id) => {
    const session = state.sessions.get(id);
    return session && !session.deleted ? [session] : [];
  });

/** Where an interval would end if it were stopped then: not before its start, nor past its limit. */
export const stopPoint = ({ start, limit = Infinity }: Interval, at: number): number =>
  start + Math.max(0, Math.min(at - start, limit));

/** Where an interval ends, or has got to. */
export const endOf = (interval: Interval, now: number): number =>
  interval.end ?? stopPoint(interval, now);

export const lengthOf = (interval: Interval, now: number): number =>
  endOf(interval, now) - interval.start;

/** Whether it has no end and has not reached its limit. */
export const isRunning = (interval: Interval, now: number): boolean =>
  interval.end === null && now - interval.start < (interval.limit ?? Infinity);

/** How much of an interval counts toward its session's total: the part since the last reset. */
export function countedOf(session: Session, interval: Interval, now: number): number {
  const whole = session.since === null || interval.since === session.since;
  const from = whole ? interval.start : Math.max(interval.start, session.since ?? 0);
  return Math.max(0, endOf(interval, now) - from);
}

export function totalOf(state: State, session: Session, now: number): number {
  const interval = state.running.get(session.id);
  return session.finished + (interval ? countedOf(session, interval, now) : 0);
}

export interface Run {
  readonly board: Board;
  readonly session: Session;
  readonly interval: Interval;
}

/** Everything that is counting, on any board or in any game. */
export const runs = (state: State, now: number): Run[] =>
  [...state.running.values()].flatMap((interval) => {
    const session = state.sessions.get(interval.session);
    const board = session && state.boards.get(session.board);
    const live = board && !session.deleted && isRunning(interval, now);
    return live ? [{ board, session, interval }] : [];
  });

/** The last of the steps that belongs to the game, or to no game. */
export const lastStep = (steps: readonly Step[], game?: string): Step | undefined =>
  steps.findLast((step) => step.game === game);

/** A copy that shares nothing with the state and leaves out what start-up does not need. */
export function summarize(state: State): State {
  const inOpenGame = new Set<string>();
  const boards = new Map<string, Board>();
  for (const board of state.boards.values()) {
    const { game } = board;
    boards.set(board.id, game?.closed ? { ...board, game: { ...game, events: [] } } : board);
    if (game && !game.closed) for (const id of board.sessions) inOpenGame.add(id);
  }
  const intervals = new Map<string, Interval>();
  for (const interval of state.intervals.values()) {
    if (interval.end === null || inOpenGame.has(interval.session)) {
      intervals.set(interval.id, interval);
    }
  }
  return structuredClone({ ...state, whole: false, boards, intervals });
}
