/** The standard games, and the set-ups that people save. */
import * as v from 'valibot';
import type { Action } from '../../sessions/actions.ts';
import { checkName, findNamed } from '../../sessions/names.ts';
import type { State } from '../../sessions/state.ts';
import { hasOvertime } from './control.ts';
import { paramsOf } from './notation.ts';
import { unlessBad } from './problem.ts';
import {
  formatSetup,
  isStockName,
  MIN_PLAYERS,
  namedBySide,
  parseSetup,
  type Player,
  type Setup,
} from './setup.ts';

/** The set-up screen undoes its own steps, as a game does, and never those of the sessions. */
export const SETUP_STEPS = 'set-up';

export type Pace =
  'bullet' | 'blitz' | 'rapid' | 'delay' | 'classical' | 'go' | 'scrabble' | 'group';

const standard = (pace: Pace, params: Record<string, string>): { pace: Pace; setup: Setup } => ({
  pace,
  setup: parseSetup(paramsOf(params)),
});

export const PRESETS = [
  standard('bullet', { tc: '60' }),
  standard('blitz', { tc: '180' }),
  standard('blitz', { tc: '180+2' }),
  standard('blitz', { tc: '300' }),
  standard('blitz', { tc: '300+3' }),
  standard('rapid', { tc: '600' }),
  standard('rapid', { tc: '900+10' }),
  standard('delay', { tc: '1800d5' }),
  standard('classical', { tc: '40/5400+30:1800+30', stage: 'zero' }),
  standard('go', { tc: '600y5x30', players: 'Black,White' }),
  standard('scrabble', { tc: '1500o', players: 'Player 1,Player 2' }),
  standard('group', { tc: '-', players: 'Player 1,Player 2,Player 3,Player 4' }),
] as const;

const unnamed = (players: readonly Player[]): boolean =>
  players.every(({ name }) => isStockName(name));

/** What the editor shows at first: the last game, unless that was for a larger party. */
export function usualSetup(last: Setup | undefined): Setup {
  if (last?.players.length !== MIN_PLAYERS) return PRESETS[2].setup;
  if (!namedBySide(last.players)) return last;
  const begins = findNamed(last.players, hasOvertime(last.rules.controls[0]) ? 'Black' : 'White');
  return { ...last, first: last.players.findIndex((player) => player === begins) };
}

/**
 * A preset for the people at the table. Its own players stand if it names anyone or gives odds.
 * Two who have no names take the preset's, in their own colours.
 */
export function withPlayers(preset: Setup, { players, first }: Omit<Setup, 'rules'>): Setup {
  if (preset.rules.controls.length > 1 || !unnamed(preset.players)) return preset;
  if (players.length > MIN_PLAYERS || !unnamed(players)) return { ...preset, players, first };
  if (preset.players.length > MIN_PLAYERS) return preset;
  const named = players.map((player, seat) => ({
    ...player,
    name: preset.players[seat]?.name ?? '',
  }));
  return { ...preset, players: named };
}

const MOST_RECENT = 12;

/** The people who played lately, each in their latest colour. `games` are newest first. */
export function recentPlayers(games: readonly Pick<Setup, 'players'>[]): Player[] {
  const recent: Player[] = [];
  for (const player of games.slice(0, 50).flatMap(({ players }) => players)) {
    if (!isStockName(player.name) && !findNamed(recent, player.name)) recent.push(player);
  }
  return recent.slice(0, MOST_RECENT);
}

export interface Preset {
  readonly name: string;
  readonly setup: Setup;
}

const stored = v.object({ name: v.string(), setup: v.record(v.string(), v.unknown()) });

/** The saved set-ups that this version can read. */
export const savedPresets = (state: State): (Preset & { id: string })[] =>
  [...state.presets].flatMap(([id, value]) => {
    if (!v.is(stored, value)) return [];
    const setup = unlessBad(() => parseSetup(paramsOf(value.setup)));
    return setup ? [{ id, name: value.name, setup }] : [];
  });

export function savePreset(state: State, { name, setup }: Preset, id: string): Action {
  const value = { name: checkName(name, 'preset', savedPresets(state)), setup: formatSetup(setup) };
  return { did: 'save preset', game: SETUP_STEPS, ops: [{ op: 'preset', preset: id, value }] };
}

export const removePreset = (id: string): Action => ({
  did: 'remove preset',
  game: SETUP_STEPS,
  ops: [{ op: 'preset', preset: id, value: null }],
});
