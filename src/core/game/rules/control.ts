/** What a time control is, and which ones can be played. All lengths are whole milliseconds. */
import { HOUR } from '../../duration.ts';
import { GameProblem, within, type CountField, type TimeField } from './problem.ts';

export const MAX_TIME = 10_000 * HOUR;
export const MAX_COUNT = 9999;
export const MAX_STAGES = 10;

/** What each move brings: a Fischer increment, a US delay or a Bronstein delay. */
export interface Bonus {
  readonly kind: 'none' | 'increment' | 'delay' | 'bronstein';
  readonly ms: number;
}

export const NO_BONUS: Bonus = { kind: 'none', ms: 0 };

export interface Stage {
  /** Null for the rest of the game. A last stage with a count repeats. */
  readonly moves: number | null;
  readonly time: number;
  readonly bonus: Bonus;
}

/** Sudden death, increments and delays are controls of one stage. */
export interface Staged {
  readonly kind: 'stages';
  readonly stages: readonly [Stage, ...Stage[]];
}

/** Main time, then `count` periods (byo-yomi) or `count` moves in each period (Canadian). */
export interface Overtime {
  readonly kind: 'byoyomi' | 'canadian';
  readonly time: number;
  readonly count: number;
  readonly period: number;
}

/** `time` is one player's. */
export interface Simple {
  readonly kind: 'hourglass' | 'perMove' | 'scrabble';
  readonly time: number;
}

export type Control = Staged | Overtime | Simple | { readonly kind: 'countUp' };

export const ORDERINGS = ['same', 'passed', 'rotated', 'chosen'] as const;
export type Ordering = (typeof ORDERINGS)[number];

export interface Options {
  /** Whether a move's increment or Bronstein delay is on the clock before the move is made. */
  readonly bonus: 'before' | 'after';
  /** Whether the next stage comes with the move count, or when the first clock reaches zero. */
  readonly stage: 'moves' | 'zero';
  /** The most an increment may raise a clock to. */
  readonly cap: number | null;
  /** Whether a flag fall stops the game, or is only marked while the clock runs below zero. */
  readonly flag: 'stop' | 'soft';
  /** With rounds, whoever passes sits out until all have passed. */
  readonly rounds: 'off' | 'on';
  /** The order of the next round, unless the players choose another before it. */
  readonly order: Ordering;
}

export interface Rules extends Options {
  /** One for everybody, or one for each player. */
  readonly controls: readonly [Control, ...Control[]];
}

export const controlOf = ({ controls }: Rules, seat: number): Control =>
  controls[seat] ?? controls[0];

export const hasOvertime = (control: Control): control is Overtime =>
  control.kind === 'byoyomi' || control.kind === 'canadian';

/** The list, typed as having a first item. */
export function atLeastOne<T>([first, ...rest]: readonly T[]): [T, ...T[]] {
  if (first === undefined) throw new GameProblem({ kind: 'empty-part' });
  return [first, ...rest];
}

export function checkTime(ms: number, field: TimeField, { zero = false } = {}): number {
  if (ms > MAX_TIME) throw new GameProblem({ kind: 'time-too-long', field });
  if (ms <= 0 && !zero) throw new GameProblem({ kind: 'zero-time', field });
  return ms;
}

function checkCount(count: number, field: CountField): void {
  if (!Number.isInteger(count) || count < 1 || count > MAX_COUNT) {
    throw new GameProblem({ kind: 'bad-count', field, least: 1, most: MAX_COUNT });
  }
}

/** Does work on one of so many stages. A problem names the stage, if there are several. */
export const inStage = <T>(index: number, stages: number, work: () => T): T =>
  within((cause) => (stages > 1 ? { kind: 'in-stage', stage: index + 1, cause } : cause), work);

function checkStage({ moves, time, bonus }: Stage): void {
  checkTime(time, 'time', { zero: bonus.ms > 0 });
  checkTime(bonus.ms, bonus.kind === 'increment' ? 'increment' : 'delay', { zero: true });
  if (moves !== null) checkCount(moves, 'moves');
}

function checkStages({ stages }: Staged): void {
  if (stages.length > MAX_STAGES) throw new GameProblem({ kind: 'too-many-stages' });
  stages.forEach((stage, index) => {
    inStage(index, stages.length, () => checkStage(stage));
    if (stage.moves === null && index < stages.length - 1) {
      throw new GameProblem({ kind: 'endless-stage', stage: index + 1 });
    }
  });
}

/** Returns the control, or throws naming the part that makes it impossible. */
export function checkControl(control: Control): Control {
  if (control.kind === 'stages') checkStages(control);
  else if (hasOvertime(control)) {
    checkTime(control.time, 'main-time', { zero: true });
    checkCount(control.count, control.kind === 'byoyomi' ? 'periods' : 'moves');
    checkTime(control.period, 'period');
  } else if (control.kind !== 'countUp') checkTime(control.time, 'time');
  return control;
}

/** Throws unless so many players can play by these rules. */
export function checkSeats({ controls }: Rules, players: number): void {
  if (controls.length > 1 && controls.length !== players) {
    throw new GameProblem({ kind: 'odds-mismatch', controls: controls.length, players });
  }
  const glasses = controls.filter(({ kind }) => kind === 'hourglass').length;
  if (glasses > 0 && (players !== 2 || glasses !== controls.length)) {
    throw new GameProblem({ kind: 'hourglass-for-two' });
  }
}
