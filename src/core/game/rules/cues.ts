/** What a running clock has to tell the players. */
import type { Options } from './control.ts';
import { inOvertime, type Dial } from './dial.ts';
import { countedSecond, isLow } from './face.ts';

export type Cue =
  | { readonly kind: 'flag' | 'period' | 'overtime' | 'low' }
  | { readonly kind: 'second'; readonly second: number };

/** The weightiest thing that happened to a clock between two looks at the same turn. */
export function cueBetween(before: Dial, after: Dial, options: Options): Cue | undefined {
  if (after.falls > before.falls) return { kind: 'flag' };
  if (after.count < before.count) return { kind: 'period' };
  if (inOvertime(after) && !inOvertime(before)) return { kind: 'overtime' };
  if (isLow(after, options) && !isLow(before, options)) return { kind: 'low' };
  const second = countedSecond(after, options);
  const counts = second !== undefined && second !== countedSecond(before, options);
  return counts ? { kind: 'second', second } : undefined;
}
