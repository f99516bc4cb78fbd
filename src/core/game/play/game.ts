/** Reading a board as a game, and how that game stands at a given time. */
import * as v from 'valibot';
import { colorAt, COLORS } from '../../sessions/colors.ts';
import {
  isRunning,
  lengthOf,
  type Board,
  type Game,
  type Interval,
  type State,
} from '../../sessions/state.ts';
import { checkSeats, type Rules } from '../rules/control.ts';
import { parseRules } from '../rules/notation.ts';
import { Replay } from './replay.ts';
import { MAX_PLAYERS, MIN_PLAYERS, unlessBad, type Player, type Setup } from '../rules/setup.ts';
import { dialAt, elapse, newTable, type Table } from './table.ts';

const stored = v.object({
  rules: v.record(v.string(), v.unknown()),
  /** Session ids, by seat. */
  seats: v.pipe(v.array(v.string()), v.minLength(MIN_PLAYERS), v.maxLength(MAX_PLAYERS)),
});

/** A game as far as the summary knows it, which is enough to list it. */
export interface Listed extends Setup {
  readonly board: Board;
  readonly seats: readonly string[];
  readonly closed: boolean;
}

/** All that the table needs to be drawn at any time. */
export interface Clocks extends Setup {
  /** As it stood when the open interval began. */
  readonly table: Table;
  readonly open?: Interval;
}

export interface Match extends Listed, Clocks {
  readonly replay: Replay;
}

/** The text fields of a stored object. A newer version may have added others. */
export const paramsOf = (fields: Record<string, unknown>): Map<string, string> =>
  new Map(
    Object.entries(fields).flatMap(([name, x]) => (typeof x === 'string' ? [[name, x]] : [])),
  );

function playerAt(state: State, id: string, seat: number): Player {
  const session = state.sessions.get(id);
  return {
    name: session?.name || `Player ${seat + 1}`,
    color: COLORS.find((color) => color === session?.color) ?? colorAt(seat),
  };
}

function readRules(fields: Record<string, unknown>, players: number): Rules {
  const rules = parseRules(paramsOf(fields));
  checkSeats(rules, players);
  return rules;
}

/** Undefined for a board that is no game, is deleted, or has a set-up this version cannot read. */
export function listed(state: State, board: Board | undefined): Listed | undefined {
  const game = board?.game;
  if (!board || !game || board.deleted || !v.is(stored, game.setup)) return undefined;
  const { rules: fields, seats } = game.setup;
  const rules = unlessBad(() => readRules(fields, seats.length));
  const players = seats.map((id, seat) => playerAt(state, id, seat));
  return rules && { board, seats, rules, players, closed: game.closed };
}

const replays = new WeakMap<Game, Replay>();

/** The game on a board. For a closed game, `state` must be the whole history. */
export function readMatch(state: State, board: Board | undefined): Match | undefined {
  const entry = listed(state, board);
  const game = board?.game;
  if (!entry || !game) return undefined;
  const replay = replays.get(game) ?? new Replay(newTable(entry.rules, entry.seats.length));
  replays.set(game, replay);
  replay.update(state, game.events);
  return { ...entry, replay, table: replay.table, open: replay.openInterval(state) };
}

export const openBoards = (state: State): Board[] =>
  [...state.boards.values()].filter(({ game, deleted }) => game && !game.closed && !deleted);

/** The game in progress: the newest that is not closed. */
export const currentMatch = (state: State): Match | undefined =>
  readMatch(
    state,
    openBoards(state).findLast((board) => listed(state, board)),
  );

/** Every game but the one in progress, newest first. */
export function pastGames(state: State): Listed[] {
  const games = [...state.boards.values()].flatMap((board) => listed(state, board) ?? []).reverse();
  const current = games.find(({ closed }) => !closed);
  return games.filter((game) => game !== current);
}

/** The clocks of a game that is not stored yet. */
export const readyClocks = (setup: Setup): Clocks => ({
  ...setup,
  table: newTable(setup.rules, setup.players.length),
});

export type Phase = 'ready' | 'running' | 'paused' | 'flag';

export interface Position {
  readonly table: Table;
  readonly phase: Phase;
}

export function positionAt({ table: before, open }: Clocks, now: number): Position {
  if (!before.begun) return { table: before, phase: 'ready' };
  const table = open ? elapse(before, lengthOf(open, now)) : before;
  if (dialAt(table, table.mover).flag === 'fallen') return { table, phase: 'flag' };
  return { table, phase: open && isRunning(open, now) ? 'running' : 'paused' };
}
