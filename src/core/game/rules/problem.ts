/** Why a set-up, a link to one, or a correction cannot be used. */
import type { DurationFault } from '../../typed-duration.ts';
import { Problem } from '../../problem.ts';

export type TimeField =
  | 'time'
  | 'main-time'
  | 'increment'
  | 'delay'
  | 'period'
  | 'cap'
  | 'time-left'
  | 'time-used'
  | 'bonus'
  | 'penalty';

export type CountField = 'moves' | 'periods' | 'moves-made';

export type GameReason =
  | { readonly kind: 'in-tc'; readonly tc: string; readonly cause: GameReason }
  | { readonly kind: 'in-stage'; readonly stage: number; readonly cause: GameReason }
  | { readonly kind: 'of-player'; readonly name: string; readonly cause: GameReason }
  | { readonly kind: 'bad-time'; readonly field: TimeField; readonly fault: DurationFault }
  | { readonly kind: 'bad-seconds'; readonly field: TimeField; readonly typed: string }
  | { readonly kind: 'time-too-long'; readonly field: TimeField }
  | { readonly kind: 'zero-time'; readonly field: TimeField }
  | {
      readonly kind: 'bad-count';
      readonly field: CountField;
      readonly least: number;
      readonly most: number;
      readonly typed?: string;
    }
  | { readonly kind: 'no-tc' | 'empty-part' | 'too-many-stages' | 'hourglass-for-two' }
  | { readonly kind: 'unreadable-part' | 'bad-cap' | 'bad-color'; readonly given: string }
  | {
      readonly kind: 'bad-option';
      readonly name: string;
      readonly given: string;
      readonly choices: readonly string[];
    }
  | { readonly kind: 'unknown-parameter'; readonly name: string; readonly known: readonly string[] }
  | { readonly kind: 'endless-stage'; readonly stage: number }
  | { readonly kind: 'odds-mismatch'; readonly controls: number; readonly players: number }
  | { readonly kind: 'player-count'; readonly players: number }
  | { readonly kind: 'nameless-player'; readonly number: number }
  | { readonly kind: 'same-name'; readonly name: string }
  | { readonly kind: 'still-running' | 'no-time-left' | 'moved-on' };

export class GameProblem extends Problem<GameReason> {}

/** Does the work, and adds to any problem where it was found. */
export function within<T>(place: (cause: GameReason) => GameReason, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof GameProblem ? new GameProblem(place(error.reason)) : error;
  }
}

/** What `read` gives, or undefined if stored or half-typed data turns out not to be usable. */
export function unlessBad<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}
