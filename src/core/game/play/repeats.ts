/** A press that two devices both recorded counts once, and one Undo takes it back. */
import type { Match } from './game.ts';

const REPEATABLE: readonly unknown[] = ['begin', 'move', 'pass', 'round', 'drop'];
const TIMING: readonly unknown[] = ['run', 'pause', 'resume', 'carry', 'flag'];

/** How many of the latest steps changed nothing, as another device's had done the same before. */
export function repeatsIn({ replay: { steps, first } }: Match): number {
  let repeats = 0;
  for (let index = steps.length - 1; index >= 0; index--) {
    const step = steps[index];
    if (TIMING.includes(step?.event?.kind)) continue;
    const before = steps[index - 1]?.progress ?? first;
    if (!REPEATABLE.includes(step?.event?.kind) || step?.progress.table !== before.table) break;
    repeats += 1;
  }
  return repeats;
}
