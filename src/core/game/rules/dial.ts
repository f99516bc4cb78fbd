/** One player's clock as it stands. `clockwork.ts` moves it, and `face.ts` reads it. */
import { hasOvertime, type Bonus, type Control } from './control.ts';

export interface Dial {
  readonly control: Control;
  /** Main time left. It goes below zero in Scrabble, with a soft flag, and when counting up. */
  readonly time: number;
  readonly moves: number;
  /** How long the turn in hand has taken. */
  readonly spent: number;
  /** How many stages lie behind, and the bonus of the move in hand. */
  readonly stage: number;
  readonly bonus: Bonus;
  /** The move count that a stage asked for, if the clock reached zero short of it. */
  readonly missed?: number;
  /** What is left of the overtime period, and of the periods or of the block's moves. */
  readonly period: number;
  readonly count: number;
  /** A fallen flag stops the game. A waived one stays down while play goes on. */
  readonly flag: 'up' | 'fallen' | 'waived';
  /** How often the flag has fallen, whether or not that stopped the game. */
  readonly falls: number;
}

export const inOvertime = ({ control, time }: Dial): boolean => hasOvertime(control) && time === 0;

/** The time on the face: what is left, in overtime of the period; or what is used, counting up. */
export function shownTime(dial: Dial): number {
  if (dial.control.kind === 'countUp') return Math.abs(dial.time);
  return inOvertime(dial) ? dial.period : dial.time;
}
