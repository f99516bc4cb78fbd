/** What a clock shows, and how soon that changes. */
import { formatDuration, MINUTE, SECOND } from '../../duration.ts';
import { isOutOfTime } from './clockwork.ts';
import { hasOvertime, type Options } from './control.ts';
import { inOvertime, shownTime, type Dial } from './dial.ts';
import { delayLeft, stageAt, zeroIsFlag } from './stages.ts';

const TENTHS_BELOW = 10 * SECOND;
const LONGEST_WARNING = 30 * SECOND;
const COUNTED_SECONDS = 10;
const POINTS_A_MINUTE = 10;

const unitAt = (ms: number): number => (ms < TENTHS_BELOW ? SECOND / 10 : SECOND);

/** Rounds up, so that zero shows only at the flag. Below zero it counts up, and so truncates. */
export function formatCountdown(ms: number): string {
  if (ms < 0) return formatDuration(ms);
  return formatDuration(Math.ceil(ms / unitAt(ms)) * unitAt(ms), ms < TENTHS_BELOW ? 1 : 0);
}

export const digitsOf = (dial: Dial): string =>
  (dial.control.kind === 'countUp' ? formatDuration : formatCountdown)(shownTime(dial));

export const penaltyPoints = ({ control, time }: Dial): number =>
  control.kind === 'scrabble' && time < 0 ? POINTS_A_MINUTE * Math.ceil(-time / MINUTE) : 0;

/** How long a running clock takes until its face shows zero. */
const timeToZero = (dial: Dial): number => shownTime(dial) + delayLeft(dial);

/** The full time that the face counts down from, if reaching zero costs a flag or points. */
function timeAtStake(dial: Dial, options: Options): number | undefined {
  const { control } = dial;
  if (control.kind === 'countUp' || dial.flag !== 'up') return undefined;
  if (hasOvertime(control)) {
    const last = inOvertime(dial) && (control.kind === 'canadian' || dial.count <= 1);
    return last ? control.period : undefined;
  }
  if (control.kind !== 'stages') return control.time;
  const { time, bonus } = stageAt(control, dial.stage);
  return zeroIsFlag(dial, control, options) ? time + bonus.ms : undefined;
}

/** From here down the time is low: a third of what is at stake, and 30 seconds at most. */
function lowMark(dial: Dial, options: Options): number {
  const full = timeAtStake(dial, options);
  return full === undefined ? -Infinity : Math.min(LONGEST_WARNING, Math.floor(full / 3));
}

export const isLow = (dial: Dial, options: Options): boolean =>
  timeToZero(dial) <= lowMark(dial, options);

/** Which of the last ten seconds before a flag, or the end of a period, the clock is in. */
export function countedSecond(dial: Dial, options: Options): number | undefined {
  const second = Math.ceil(timeToZero(dial) / SECOND);
  const matters = inOvertime(dial) || timeAtStake(dial, options) !== undefined;
  const counted = matters && second >= 1 && second <= COUNTED_SECONDS;
  return counted && !isOutOfTime(dial, options) ? second : undefined;
}

/** How long a time that is rounded up to this unit keeps its value while it falls. */
const fallsIn = (ms: number, unit: number): number => ((ms - 1) % unit) + 1;

/** How long a running clock takes to get low, to reach zero, or to reach a counted second. */
export function timeToAlarm(dial: Dial, options: Options): number {
  const left = timeToZero(dial);
  if (dial.control.kind === 'countUp' || dial.flag !== 'up' || left <= 0) return Infinity;
  const toCount = left - COUNTED_SECONDS * SECOND;
  const toLow = left - lowMark(dial, options);
  return Math.min(toCount > 0 ? toCount : fallsIn(left, SECOND), toLow > 0 ? toLow : Infinity);
}

function digitsChangeIn(dial: Dial): number {
  const shown = shownTime(dial);
  if (dial.flag !== 'up') return Infinity;
  if (delayLeft(dial) > 0) return fallsIn(delayLeft(dial), SECOND);
  if (dial.control.kind === 'countUp') return SECOND - (shown % SECOND);
  // Scrabble's points change just after each whole minute, and the sign just after zero.
  if (shown <= 0) return shown % MINUTE === 0 ? 1 : SECOND - (-shown % SECOND);
  return shown === TENTHS_BELOW ? 1 : fallsIn(shown, unitAt(shown));
}

/** The waiting half of an hourglass fills. */
function fillsIn({ time }: Dial): number {
  if (time < 0) return (-time % SECOND) + Number(time <= -SECOND);
  return unitAt(time) - ((time + unitAt(time) - 1) % unitAt(time));
}

/** How long every face stays as it is while the mover's clock runs. */
export function timeToChange(dials: readonly Dial[], mover: Dial, options: Options): number {
  const filling = dials
    .filter((dial) => dial !== mover && dial.control.kind === 'hourglass' && mover.flag === 'up')
    .map(fillsIn);
  const turnTime = SECOND - (mover.spent % SECOND);
  return Math.min(turnTime, digitsChangeIn(mover), timeToAlarm(mover, options), ...filling);
}
