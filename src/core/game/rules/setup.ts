/** A game before it starts: its rules and its players, and the link that shares them. */
import { BadInput } from '../../bad-input.ts';
import { colorAt, COLORS } from '../../sessions/colors.ts';
import { checkName, findNamed, NameProblem } from '../../sessions/names.ts';
import { atLeastOne, checkSeats, type Rules } from './control.ts';
import { formatRules, parseRules, quote, type Params } from './notation.ts';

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
}

const DEFAULT_NAMES = ['White', 'Black'];

/** The set-up with its names tidied. Throws if it cannot be played. */
export function checkSetup({ rules, players }: Setup): Setup {
  if (players.length < MIN_PLAYERS || players.length > MAX_PLAYERS) {
    throw new BadInput(
      `A game has ${MIN_PLAYERS} to ${MAX_PLAYERS} players, not ${players.length}.`,
    );
  }
  checkSeats(rules, players.length);
  return {
    rules,
    players: players.map(({ name, color }, seat) => {
      if (name.trim() === '') throw new BadInput(`Of the players, number ${seat + 1} has no name.`);
      const twin = findNamed(players.slice(0, seat), name);
      if (twin) throw new BadInput(`Two players have the name ${quote(twin.name.trim())}.`);
      return { name: checkName(name, 'player'), color };
    }),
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
  throw new BadInput(`In “colors”, ${quote(given)} is not one of ${COLORS.join(', ')}.`);
}

/** Reads a link's parameters. Throws a `BadInput` that names the part at fault. */
export function parseSetup(params: Params): Setup {
  const rules = parseRules(params);
  const list = params.get('players');
  const colors = params.get('colors')?.split(',').map(parseColor) ?? [];
  const players = (list ? splitNames(list) : DEFAULT_NAMES).map((name, seat) => ({
    name,
    color: colors[seat] ?? colorAt(seat),
  }));
  return checkSetup({ rules, players });
}

/** What `parseSetup` reads back. Defaults are left out. */
export function formatSetup({ rules, players }: Setup): Record<string, string> {
  const names = joinNames(players);
  const recolored = players.some(({ color }, seat) => color !== colorAt(seat));
  return {
    ...formatRules(rules),
    ...(names !== DEFAULT_NAMES.join(',') && { players: names }),
    ...(recolored && { colors: players.map(({ color }) => color).join(',') }),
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

const rotate = <T>(items: readonly T[]): T[] => [...items.slice(1), ...items.slice(0, 1)];

/** The second player goes first. Everybody keeps their colour and their odds. */
export const swapSides = ({ rules, players }: Setup): Setup => ({
  rules: { ...rules, controls: atLeastOne(rotate(rules.controls), 'There is no time control.') },
  players: rotate(players),
});

/** What `read` gives, or undefined if stored data turns out not to be usable. */
export function unlessBad<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof BadInput || error instanceof NameProblem) return undefined;
    throw error;
  }
}
