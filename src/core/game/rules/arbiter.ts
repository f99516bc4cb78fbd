/** What an arbiter does to a clock: setting it, and giving a bonus or a penalty. */
import { isOutOfTime } from './clockwork.ts';
import { hasOvertime, type Options } from './control.ts';
import { inOvertime, type Dial } from './dial.ts';
import * as overtime from './overtime.ts';
import * as stages from './stages.ts';

export type Correction = Partial<Pick<Dial, 'time' | 'moves' | 'period' | 'count'>>;

/** Whether the time on the face may be less than zero. */
export const goesBelowZero = ({ control }: Dial, options: Options): boolean =>
  control.kind !== 'countUp' && (control.kind === 'scrabble' || options.flag === 'soft');

function possibleTime(dial: Dial, time: number, options: Options): number {
  if (dial.control.kind === 'countUp') return Math.min(0, time);
  return goesBelowZero(dial, options) && !hasOvertime(dial.control) ? time : Math.max(0, time);
}

/** A count that turns out to have reached the stage's takes back the mark for missing it. */
function recount(dial: Dial, moves: number): Dial {
  const cleared = dial.missed !== undefined && dial.moves < dial.missed && moves >= dial.missed;
  return cleared
    ? { ...dial, moves, missed: undefined, falls: dial.falls - 1 }
    : { ...dial, moves };
}

/** The clock as corrected. Time given to a player whose flag is down raises it. */
export function correct(before: Dial, changes: Correction, options: Options): Dial {
  const { control } = before;
  const counted = recount(before, changes.moves ?? before.moves);
  const due = control.kind === 'stages' && before.flag === 'up';
  const dial = due ? stages.catchUp(counted, control, options) : counted;
  const { time = dial.time, period = dial.period, count = dial.count } = changes;
  const set = { ...dial, time: possibleTime(dial, time, options), period, count };
  const whole = hasOvertime(control) ? overtime.mend(set, control) : set;
  const raised = isOutOfTime(before, options) && (whole.time > 0 || whole.period > 0);
  return raised ? { ...whole, flag: 'up', falls: Math.max(0, whole.falls - 1) } : whole;
}

/**
 * The clock after a bonus, or below zero a penalty. In overtime a bonus lengthens the period in
 * hand, and overtime pays what main time cannot.
 */
export function award(dial: Dial, ms: number, options: Options): Dial {
  const { control } = dial;
  if (ms >= 0 && inOvertime(dial)) return correct(dial, { period: dial.period + ms }, options);
  if (ms >= 0 || !hasOvertime(control)) return correct(dial, { time: dial.time + ms }, options);
  const most = options.flag === 'soft' ? Infinity : overtime.timeLeft(dial, control);
  return overtime.drain(dial, control, Math.min(-ms, most));
}
