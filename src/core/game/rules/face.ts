/** What a clock shows, and how soon that changes. */
import { formatDuration, MINUTE, SECOND } from '../../duration.ts';
import { hasOvertime } from './control.ts';
import { counted } from './describe.ts';
import type { Dial } from './dial.ts';
import { delayLeft, movesThrough } from './stages.ts';
import { dialAt, type Table } from '../play/table.ts';

const TENTHS_BELOW = 10 * SECOND;
const LONGEST_WARNING = 30 * SECOND;
const POINTS_A_MINUTE = 10;

const unitAt = (ms: number): number => (ms < TENTHS_BELOW ? SECOND / 10 : SECOND);

/** Rounds up, so that zero shows only at the flag. Below zero it counts up, and so truncates. */
export function formatCountdown(ms: number): string {
  if (ms < 0) return formatDuration(ms);
  return formatDuration(Math.ceil(ms / unitAt(ms)) * unitAt(ms), ms < TENTHS_BELOW ? 1 : 0);
}

export const inOvertime = ({ control, time }: Dial): boolean => hasOvertime(control) && time === 0;

/** The time on the face: what is left, in overtime of the period; or what is used, counting up. */
export function shownTime(dial: Dial): number {
  if (dial.control.kind === 'countUp') return Math.abs(dial.time);
  return inOvertime(dial) ? dial.period : dial.time;
}

export const digitsOf = (dial: Dial): string =>
  (dial.control.kind === 'countUp' ? formatDuration : formatCountdown)(shownTime(dial));

export const penaltyPoints = ({ control, time }: Dial): number =>
  control.kind === 'scrabble' && time < 0 ? POINTS_A_MINUTE * Math.ceil(-time / MINUTE) : 0;

/** The time on the face from which down it is low: a third of the full time, 30 seconds at most. */
function lowMark(dial: Dial): number {
  const { control } = dial;
  const mark = (full: number): number => Math.min(LONGEST_WARNING, Math.floor(full / 3));
  if (control.kind === 'countUp') return -Infinity;
  if (hasOvertime(control)) return inOvertime(dial) ? mark(control.period) : 0;
  if (control.kind !== 'stages') return mark(control.time);
  const [{ time, bonus }] = control.stages;
  return mark(time + bonus.ms);
}

export const isLow = (dial: Dial): boolean =>
  dial.flag === 'up' && shownTime(dial) + delayLeft(dial) <= lowMark(dial);

/** How long a running clock takes to get low or, if it is, to reach zero. */
export function timeToAlarm(dial: Dial): number {
  const left = shownTime(dial) + delayLeft(dial);
  if (dial.flag !== 'up' || left <= 0) return Infinity;
  return isLow(dial) ? left : left - lowMark(dial);
}

function stageFacts(dial: Dial): string[] {
  const { control, bonus, stage, missed } = dial;
  if (control.kind !== 'stages') return [];
  const seconds = bonus.ms / SECOND;
  const through = movesThrough(control, stage);
  return [
    bonus.kind === 'increment' && `+${seconds} s`,
    bonus.kind === 'bronstein' && `Bronstein ${seconds} s`,
    bonus.kind === 'delay' && `Delay ${Math.ceil(delayLeft(dial) / SECOND)} s`,
    stage > 0 && `Stage ${stage + 1}`,
    through > dial.moves && through < Infinity && `Control at ${through}`,
    missed !== undefined && `Zero before move ${missed}`,
  ].filter((fact) => fact !== false);
}

/** What stands beside the digits: the delay, periods or points. */
export function factsOf(dial: Dial): string[] {
  const { control, count } = dial;
  if (dial.flag !== 'up') return [];
  if (hasOvertime(control)) {
    const [unit, sign] = control.kind === 'byoyomi' ? ['period', '×'] : ['move', 'in'];
    return inOvertime(dial)
      ? [`${counted(count, unit)} left`]
      : [`Then ${count} ${sign} ${formatDuration(control.period)}`];
  }
  const points = penaltyPoints(dial);
  return points > 0 ? [`Penalty ${points} points`] : stageFacts(dial);
}

/** How long a time that is rounded up to this unit keeps its value while it falls. */
const fallsIn = (ms: number, unit: number): number => ((ms - 1) % unit) + 1;

function moverChangesIn(dial: Dial): number {
  const shown = shownTime(dial);
  if (dial.flag !== 'up') return Infinity;
  if (delayLeft(dial) > 0) return fallsIn(delayLeft(dial), SECOND);
  if (dial.control.kind === 'countUp') return SECOND - (shown % SECOND);
  // Scrabble's points change just after each whole minute, and its sign just after zero.
  if (shown <= 0) return shown % MINUTE === 0 ? 1 : SECOND - (-shown % SECOND);
  return shown === TENTHS_BELOW ? 1 : fallsIn(shown, unitAt(shown));
}

/** How long everything on the table stays as it is while the mover's clock runs. */
export function timeToChange(table: Table): number {
  const mover = dialAt(table, table.mover);
  const filling = table.dials
    .filter((dial) => dial !== mover && dial.control.kind === 'hourglass' && mover.flag === 'up')
    .map(({ time }) => unitAt(time) - ((time + unitAt(time) - 1) % unitAt(time)));
  return Math.min(moverChangesIn(mover), timeToAlarm(mover), ...filling);
}
