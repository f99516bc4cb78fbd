/** What the records add up to, and the questions screens ask of it. Only the fold changes it. */
import { FIRST_BOARD, type OpOf, type Position } from '../log/record.ts';
import type { Step, Steps } from '../log/steps.ts';
import {
  countedLength,
  isRunning,
  sumBetween,
  type Counted,
  type Interval,
  type Span,
} from './interval.ts';

export type { Step };
export * from './interval.ts';

export interface Reset {
  readonly at: number;
  /** What its device knew of counts for nothing, up to this time. It is `at` unless a clock was wrong. */
  readonly until: number;
  readonly n: number;
}

/** A session as it was created, which may since have become one with others. */
export interface Origin {
  /** The board that it was created on, and the place in the log at which it last came to another. */
  readonly home: string;
  arrived?: number;
  reset?: Reset;
  /** What a deletion hides: each device's records up to a counter. */
  hidden?: readonly Readonly<Record<string, unknown>>[];
}

/** What a session's time comes to apart from the intervals in `recorded`. */
export interface Rest {
  readonly total: number;
  /** Within each of the state's `spans`. */
  readonly within: readonly number[];
  /** The latest end of any interval, and of any that is no imported row. */
  readonly latest: number;
  readonly timed: number;
  /** From here on, `recorded` has every interval that another can share time with. */
  readonly floor: number;
  readonly any: boolean;
}

/** The id of the record that deleted something, or that it was never added, as that is undone. */
export type Removal = { readonly record: string; readonly n: number } | 'undone';

/** Values that features keep on a session, a board or the whole app. Readers check them. */
export type Options = Map<string, unknown>;

export interface Session {
  readonly id: string;
  board: string;
  name: string;
  formerNames: string[];
  color: string;
  target: number | null;
  archived: boolean;
  readonly options: Options;
  /** Itself, and the sessions that were joined into it. */
  readonly origins: Map<string, Origin>;
  removal?: Removal;
  rest: Rest;
  /** It was removed, and has no time that the removal did not know of. */
  deleted: boolean;
  /** Its intervals among `recorded`, in the order they were recorded. */
  counted: readonly Counted[];
  /** What its finished intervals count since the last reset, and the spans that what runs adds. */
  finished: number;
  live: readonly Span[];
  /** The latest end of any interval, and of any that is no imported row. */
  latest: number;
  timed: number;
}

export type GameEvent = OpOf<'play'>['event'];

export interface Game {
  setup: Record<string, unknown>;
  events: GameEvent[];
  closed: boolean;
  /** Its events and turns are left out, as for a closed game in the summary. History has them. */
  partial?: boolean;
}

export interface Board {
  readonly id: string;
  name: string;
  formerNames: string[];
  parallel: boolean;
  /** The places in the log at which it went from one at a time to parallel, or back. */
  readonly switches: number[];
  /** It took the first board's place. */
  first?: boolean;
  readonly options: Options;
  removal?: Removal;
  /** It was removed, and no session on it is left. */
  deleted: boolean;
  /** In their order, archived and deleted ones included. */
  sessions: string[];
  game: Game | null;
}

export interface State extends Steps {
  /** How far the clock that its times are on is ahead of the server's. */
  readonly frame: number;
  through: Position;
  readonly seen: Map<string, number>;
  /** The summary leaves out those that are deleted, and all but the last closed games. */
  readonly boards: Map<string, Board>;
  readonly sessions: Map<string, Session>;
  /** Boards and sessions that became one with another, and the id they go by now. */
  readonly joined: Map<string, string>;
  /** Saved game set-ups. */
  readonly presets: Map<string, unknown>;
  readonly options: Options;
  /** The summary has only what runs, the latest intervals and the turns of open games. */
  readonly recorded: Map<string, Interval>;
  /** Those of them that show. */
  readonly intervals: Map<string, Counted>;
  /** Each session's interval without an end, by session id. */
  readonly running: Map<string, Counted>;
  /** The periods, such as today, that each session's `rest` has a sum for. */
  spans: readonly Span[];
}

/** The first board's name as it is stored. Screens show it in their own language. */
export const DEFAULT_BOARD_NAME = 'Sessions';

export const NO_REST: Rest = {
  total: 0,
  within: [],
  latest: 0,
  timed: 0,
  floor: -Infinity,
  any: false,
};

export const newBoard = (id: string): Board => ({
  id,
  name: DEFAULT_BOARD_NAME,
  formerNames: [],
  parallel: false,
  switches: [],
  options: new Map(),
  deleted: false,
  sessions: [],
  game: null,
});

export const emptyState = (frame = 0): State => ({
  frame,
  through: { n: -1, id: '' },
  seen: new Map(),
  boards: new Map([[FIRST_BOARD, newBoard(FIRST_BOARD)]]),
  sessions: new Map(),
  joined: new Map(),
  presets: new Map(),
  options: new Map(),
  recorded: new Map(),
  intervals: new Map(),
  running: new Map(),
  spans: [],
  steps: new Map(),
  erasedAt: -1,
  done: [],
  undone: [],
});

/** The id that a board or session goes by now. */
export const currentId = (state: State, id: string): string => state.joined.get(id) ?? id;

export const findSession = (state: State, id: string): Session | undefined =>
  state.sessions.get(currentId(state, id));

export const findBoard = (state: State, id: string): Board | undefined =>
  state.boards.get(currentId(state, id));

/** The boards that are neither games nor deleted. */
export const sessionBoards = (state: State): Board[] =>
  [...state.boards.values()]
    .filter((board) => !board.deleted && !board.game)
    .sort((a, b) => Number(!a.first) - Number(!b.first));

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

/** A board's sessions that are neither archived nor deleted, in order. */
export const activeSessions = (state: State, board: Board): Session[] =>
  sessionsOf(state, board).filter(({ archived }) => !archived);

/** What a session's timer shows: its time since the last reset. */
export const totalOf = (_: State, session: Session, now: number): number =>
  session.finished + sumBetween(session.live, -Infinity, now);

/** A session's time within a span that the store was told to follow, as History has it. */
export function timeWithin(state: State, session: Session, span: Span, now: number): number {
  const index = state.spans.findIndex(({ from, to }) => from === span.from && to === span.to);
  // A span that began after the summary was made holds nothing of it.
  const rest = session.rest.within[index] ?? 0;
  return session.counted.reduce((sum, one) => sum + countedLength(one, now, span), rest);
}

export interface Run {
  readonly board: Board;
  readonly session: Session;
  readonly interval: Counted;
}

/** Everything that is counting, on any board or in any game. */
export const runs = (state: State, now: number): Run[] =>
  [...state.running.values()].flatMap((interval) => {
    const session = state.sessions.get(interval.session);
    const board = session && state.boards.get(session.board);
    return board && isRunning(interval, now) ? [{ board, session, interval }] : [];
  });

/** The last of the steps that belongs to the game, or to no game. */
export const lastStep = (steps: readonly Step[], game?: string): Step | undefined =>
  steps.findLast((step) => step.game === game);
