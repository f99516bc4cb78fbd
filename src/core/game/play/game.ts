/** Reading a board as a game. */
import { colorAt, COLORS } from '../../sessions/colors.ts';
import type { Board, Game, State } from '../../sessions/state.ts';
import { checkSeats, type Rules } from '../rules/control.ts';
import { paramsOf, parseRules } from '../rules/notation.ts';
import { unlessBad } from '../rules/problem.ts';
import { MAX_PLAYERS, MIN_PLAYERS, numberedName, type Player, type Setup } from '../rules/setup.ts';
import type { Clocks } from './position.ts';
import { Replay } from './replay.ts';
import { newTable } from './table.ts';

/** Session ids, by seat. */
const isSeats = (value: unknown): value is string[] =>
  Array.isArray(value) &&
  value.length >= MIN_PLAYERS &&
  value.length <= MAX_PLAYERS &&
  value.every((id) => typeof id === 'string');

/** A game without its turns, which is enough to list it. */
export interface Listed extends Setup {
  readonly board: Board;
  readonly seats: readonly string[];
  readonly closed: boolean;
}

export interface Match extends Listed, Clocks {
  readonly replay: Replay;
}

function playerAt(state: State, id: string, seat: number): Player {
  const session = state.sessions.get(id);
  return {
    name: session?.name || numberedName(seat),
    color: COLORS.find((color) => color === session?.color) ?? colorAt(seat),
  };
}

function readRules(fields: object, players: number): Rules {
  const rules = parseRules(paramsOf(fields));
  checkSeats(rules, players);
  return rules;
}

/** Undefined for a board that is no game, is deleted, or has a set-up this version cannot read. */
export function listed(state: State, board: Board | undefined): Listed | undefined {
  const game = board?.game;
  if (!board || !game || board.deleted) return undefined;
  const { rules: fields, seats, first: begins } = game.setup;
  if (typeof fields !== 'object' || fields === null || !isSeats(seats)) return undefined;
  const rules = unlessBad(() => readRules(fields, seats.length));
  const players = seats.map((id, seat) => playerAt(state, id, seat));
  const first = typeof begins === 'number' && begins in seats ? begins : 0;
  return rules && { board, seats, rules, players, first, closed: game.closed };
}

const replays = new WeakMap<Game, Replay>();

/** The game on a board. For a closed game, `state` must be the whole history. */
export function readMatch(state: State, board: Board | undefined): Match | undefined {
  const entry = listed(state, board);
  const game = board?.game;
  if (!entry || !game) return undefined;
  const replay = replays.get(game) ?? new Replay(newTable(entry), entry.seats);
  replays.set(game, replay);
  replay.update(state, game.events);
  return { ...entry, replay, progress: replay.progress };
}

export const openBoards = (state: State): Board[] =>
  [...state.boards.values()].filter(({ game, deleted }) => game && !game.closed && !deleted);

/** The game in progress: the newest that is not closed. */
export function currentMatch(state: State): Match | undefined {
  for (const board of openBoards(state).reverse()) {
    const match = readMatch(state, board);
    if (match) return match;
  }
  return undefined;
}

/** Every game but the one in progress, newest first. */
export function pastGames(state: State): Listed[] {
  const games = [...state.boards.values()].flatMap((board) => listed(state, board) ?? []).reverse();
  const current = games.find(({ closed }) => !closed);
  return games.filter((game) => game !== current);
}
