/** The standard games, and the set-ups that people save. */
import * as v from 'valibot';
import type { Action } from '../../sessions/actions.ts';
import { colorAt } from '../../sessions/colors.ts';
import { checkName } from '../../sessions/names.ts';
import type { State } from '../../sessions/state.ts';
import { paramsOf } from '../play/game.ts';
import {
  formatSetup,
  MIN_PLAYERS,
  parseSetup,
  unlessBad,
  type Player,
  type Setup,
} from './setup.ts';

/** The set-up screen undoes its own steps, as a game does, and never those of the sessions. */
export const SETUP_STEPS = 'set-up';

export interface Preset {
  readonly name: string;
  readonly setup: Setup;
}

const standard = (
  name: string,
  hint: string,
  params: Record<string, string>,
): Preset & { hint: string } => ({ name, hint, setup: parseSetup(paramsOf(params)) });

export const PRESETS = [
  standard('1+0', 'Bullet', { tc: '60' }),
  standard('3+0', 'Blitz', { tc: '180' }),
  standard('3+2', 'Blitz', { tc: '180+2' }),
  standard('5+0', 'Blitz', { tc: '300' }),
  standard('5+3', 'Blitz', { tc: '300+3' }),
  standard('10+0', 'Rapid', { tc: '600' }),
  standard('15+10', 'Rapid', { tc: '900+10' }),
  standard('30 min', '5 s delay', { tc: '1800d5' }),
  standard('FIDE', 'Classical', { tc: '40/5400+30:1800+30', stage: 'zero' }),
  standard('Go', 'Byo-yomi', { tc: '600y5x30', players: 'Black,White' }),
  standard('Scrabble', '25 min', { tc: '1500o', players: 'Player 1,Player 2' }),
  standard('Board game', 'Counts up', { tc: '-', players: 'Player 1,Player 2,Player 3,Player 4' }),
] as const;

/** What the editor shows before any game has been played. */
export const USUAL = PRESETS[2].setup;

const STOCK_NAME = /^(White|Black|Player \d+)$/;

/**
 * A preset for the people at the table. Its own players stand if it names anyone, gives odds, or
 * if nobody has been named or added yet.
 */
export function withPlayers(preset: Setup, players: readonly Player[]): Setup {
  const unnamed = (some: readonly Player[]): boolean =>
    some.every(({ name, color }, seat) => STOCK_NAME.test(name) && color === colorAt(seat));
  const own =
    preset.rules.controls.length > 1 ||
    !unnamed(preset.players) ||
    (players.length === MIN_PLAYERS && unnamed(players));
  return own ? preset : { rules: preset.rules, players };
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
