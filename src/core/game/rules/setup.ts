/** A game before it starts: its rules and its players, and the link that shares them. */
import { colorAt, COLORS } from '../../sessions/colors.ts';
import { checkName, findNamed } from '../../sessions/names.ts';
import { checkSeats, type Rules } from './control.ts';
import { formatRules, parseChoice, parseRules, type Params } from './notation.ts';
import { GameProblem } from './problem.ts';

export const MIN_PLAYERS = 2;
export const MAX_PLAYERS = 12;

export interface Player {
  readonly name: string;
  readonly color: string;
}

export interface Setup {
  readonly rules: Rules;
  /** A player's place in this list is their seat, which never changes during a game. */
  readonly players: readonly Player[];
  /** The seat that begins. */
  readonly first: number;
}

/** Stock names are stored and linked in this form, and shown in the reader's language. */
const DEFAULT_NAMES = ['White', 'Black'];
export const numberedName = (seat: number): string => `Player ${seat + 1}`;
export const isStockName = (name: string): boolean => /^(White|Black|Player \d+)$/.test(name);

/** Whether the players go by the colour of their pieces, and not by names of their own. */
export const namedBySide = (players: readonly Player[]): boolean =>
  players.length === 2 && DEFAULT_NAMES.every((side) => findNamed(players, side));

/** The set-up with its names tidied. Throws if it cannot be played. */
export function checkSetup({ rules, players, first }: Setup): Setup {
  if (players.length < MIN_PLAYERS || players.length > MAX_PLAYERS) {
    throw new GameProblem({ kind: 'player-count', players: players.length });
  }
  checkSeats(rules, players.length);
  return {
    rules,
    players: players.map(({ name, color }, seat) => {
      if (name.trim() === '') throw new GameProblem({ kind: 'nameless-player', number: seat + 1 });
      const twin = findNamed(players.slice(0, seat), name);
      if (twin) throw new GameProblem({ kind: 'same-name', name: twin.name.trim() });
      return { name: checkName(name, 'player'), color };
    }),
    first: first < players.length ? first : 0,
  };
}

/** Commas part the names. `\,` is a comma within one, and `\\` a backslash. */
function splitNames(list: string): string[] {
  const names = [''];
  for (const [token, escaped] of list.matchAll(/\\([\\,])|./gs)) {
    if (token === ',') names.push('');
    else names.push(`${names.pop()}${escaped ?? token}`);
  }
  return names;
}

const joinNames = (players: readonly Player[]): string =>
  players.map(({ name }) => name.replace(/[\\,]/g, '\\$&')).join(',');

function parseColor(given: string): string {
  const color = COLORS.find((known) => known === given.trim().toLowerCase());
  if (color) return color;
  throw new GameProblem({ kind: 'bad-color', given });
}

/** Reads a link's parameters. Throws a problem that names the part at fault. */
export function parseSetup(params: Params): Setup {
  const rules = parseRules(params);
  const list = params.get('players');
  const colors = params.get('colors')?.split(',').map(parseColor) ?? [];
  const players = (list ? splitNames(list) : DEFAULT_NAMES).map((name, seat) => ({
    name,
    color: colors[seat] ?? colorAt(seat),
  }));
  const numbers = players.map((_, seat) => String(seat + 1));
  return checkSetup({ rules, players, first: Number(parseChoice(params, 'first', numbers)) - 1 });
}

/** What `parseSetup` reads back. Defaults are left out. */
export function formatSetup({ rules, players, first }: Setup): Record<string, string> {
  const names = joinNames(players);
  const recolored = players.some(({ color }, seat) => color !== colorAt(seat));
  return {
    ...formatRules(rules),
    ...(names !== DEFAULT_NAMES.join(',') && { players: names }),
    ...(recolored && { colors: players.map(({ color }) => color).join(',') }),
    ...(first > 0 && { first: String(first + 1) }),
  };
}

/** The link to this game, ready to start. The notation's own signs stay legible. */
export function linkTo(setup: Setup): string {
  const query = new URLSearchParams(formatSetup(setup)).toString();
  const legible = query
    .replace(/%(2C|2F|3A)/g, decodeURIComponent)
    .replace(/^tc=[^&]*/, decodeURIComponent);
  return `#/game?${legible}`;
}

/**
 * The next player begins. People keep their seats, colours and odds; those who go by White and
 * Black trade these names, so that the same pieces move first.
 */
export const swapSides = ({ rules, players, first }: Setup): Setup => ({
  rules,
  players: namedBySide(players)
    ? players.map((player, seat) => ({ ...player, name: players[1 - seat]?.name ?? player.name }))
    : players,
  first: (first + 1) % players.length,
});
