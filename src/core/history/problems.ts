/** Why an interval cannot be as it was typed. */
import { Problem } from '../problem.ts';

export const MAX_NOTE_LENGTH = 5000;

export type TimeName = 'start' | 'end' | 'split';

export class IntervalProblem extends Problem<
  | { readonly kind: 'no-time' | 'skipped-time'; readonly what: TimeName }
  | { readonly kind: 'in-future'; readonly what: 'start' | 'end' }
  | { readonly kind: 'end-before-start' | 'note-too-long' | 'split-outside' }
  | { readonly kind: 'session-gone' | 'interval-gone' }
  | { readonly kind: 'already-running'; readonly name: string }
> {}
