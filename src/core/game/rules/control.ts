/** What a time control is, and which ones can be played. All lengths are whole milliseconds. */
import { BadInput } from '../../bad-input.ts';
import { HOUR } from '../../duration.ts';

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

export interface Options {
  /** Whether a move's increment or Bronstein delay is on the clock before the move is made. */
  readonly bonus: 'before' | 'after';
  /** Whether the next stage comes with the move count, or when the first clock reaches zero. */
  readonly stage: 'moves' | 'zero';
  /** The most an increment may raise a clock to. */
  readonly cap: number | null;
}

export interface Rules extends Options {
  /** One for everybody, or one for each player. */
  readonly controls: readonly [Control, ...Control[]];
}

export const controlOf = ({ controls }: Rules, seat: number): Control =>
  controls[seat] ?? controls[0];

export const hasOvertime = (control: Control): control is Overtime =>
  control.kind === 'byoyomi' || control.kind === 'canadian';

/** The list, typed as having a first item. Throws the complaint if it has none. */
export function atLeastOne<T>([first, ...rest]: readonly T[], complaint: string): [T, ...T[]] {
  if (first === undefined) throw new BadInput(complaint);
  return [first, ...rest];
}

export function checkTime(ms: number, what: string, { zero = false } = {}): number {
  if (ms > MAX_TIME) throw new BadInput(`The ${what} is too long: the most is 10,000 hours.`);
  if (ms <= 0 && !zero) throw new BadInput(`The ${what} must be more than zero.`);
  return ms;
}

function checkCount(count: number, what: string): void {
  if (!Number.isInteger(count) || count < 1 || count > MAX_COUNT) {
    throw new BadInput(`The ${what} must be a whole number from 1 to ${MAX_COUNT}.`);
  }
}

function checkStages({ stages }: Staged): void {
  if (stages.length > MAX_STAGES) throw new BadInput(`The most stages is ${MAX_STAGES}.`);
  stages.forEach(({ moves, time, bonus }, index) => {
    const where = stages.length > 1 ? ` of stage ${index + 1}` : '';
    checkTime(time, `time${where}`, { zero: bonus.ms > 0 });
    checkTime(bonus.ms, `${bonus.kind === 'increment' ? 'increment' : 'delay'}${where}`, {
      zero: true,
    });
    if (moves !== null) checkCount(moves, `number of moves${where}`);
    else if (index < stages.length - 1) {
      throw new BadInput(`Stage ${index + 1} needs a number of moves, as another follows it.`);
    }
  });
}

/** Returns the control, or throws naming the part that makes it impossible. */
export function checkControl(control: Control): Control {
  if (control.kind === 'stages') checkStages(control);
  else if (hasOvertime(control)) {
    checkTime(control.time, 'main time', { zero: true });
    checkCount(control.count, `number of ${control.kind === 'byoyomi' ? 'periods' : 'moves'}`);
    checkTime(control.period, 'period');
  } else if (control.kind !== 'countUp') checkTime(control.time, 'time');
  return control;
}

/** Throws unless so many players can play by these rules. */
export function checkSeats({ controls }: Rules, players: number): void {
  if (controls.length > 1 && controls.length !== players) {
    throw new BadInput(
      `There are ${controls.length} time controls (tc) for ${players} players. Give one for all, or one each.`,
    );
  }
  const glasses = controls.filter(({ kind }) => kind === 'hourglass').length;
  if (glasses > 0 && (players !== 2 || glasses !== controls.length)) {
    throw new BadInput('An hourglass is for two players, and both must use it.');
  }
}
