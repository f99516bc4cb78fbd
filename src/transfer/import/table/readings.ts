/** The ways in which a row's times can be meant. */
import { HOUR } from '../../../core/duration.ts';
import type { RemarkKind } from '../reasons.ts';
import { namesHalfOfDay } from '../values/times-of-day.ts';
import { DAY } from '../values/zone.ts';
import type { Written } from './row-times.ts';

export const HALF_DAY = 12 * HOUR;

/** An hour before this, on a clock without PM, is likelier in the afternoon than at night. */
export const DAWN = 7 * HOUR;

/** A longer duration beside two times of day is likelier a slip, such as 80 for 8.0. */
const LONGEST_SHIFT = 36 * HOUR;

export interface Reading {
  /** What the clocks showed at each of the row's times, as if they were in UTC. */
  readonly shown: readonly number[];
  readonly remark?: RemarkKind;
}

/** Whether a time could be one of a 12-hour clock whose PM was left out. */
export const mayLackPm = ({ cell, time, offset }: Written): boolean =>
  time >= HOUR && time < HALF_DAY + HOUR && offset === undefined && !namesHalfOfDay(cell);

/** As written. A time without a date that is before the one before it is on the next day. */
export function plainReading(times: readonly Written[]): Reading {
  let [last, later] = [-Infinity, 0];
  const shown = times.map(({ day, time, dated }) => {
    if (!dated && day + time + later < last) later += DAY;
    return (last = day + time + (dated ? 0 : later));
  });
  return { shown, remark: later > 0 ? 'overnight' : undefined };
}

/** With PM added where times would go backwards without it, and to the first if `fromFirst`. */
export function afternoonReading(
  times: readonly Written[],
  fromFirst: boolean,
): Reading | undefined {
  const shown: number[] = [];
  let added = false;
  for (const written of times) {
    const [last, time] = [shown.at(-1), written.day + written.time];
    const adds = last === undefined ? fromFirst : time < last;
    if (adds && (!mayLackPm(written) || time + HALF_DAY <= (last ?? -Infinity))) return undefined;
    shown.push(adds ? time + HALF_DAY : time);
    added ||= adds;
  }
  return added ? { shown, remark: 'afternoon' } : undefined;
}

/** Readings to try against a duration when the plain one does not fit it, the likeliest first. */
export function otherReadings(times: readonly Written[], length: number): Reading[] {
  const afternoons = [afternoonReading(times, false), afternoonReading(times, true)];
  const readings = afternoons.filter((reading) => reading !== undefined);
  const [start, end, more] = times;
  if (!start || !end || more) return readings;
  const [from, to] = [start.day + start.time, end.day + end.time];
  // 8:00 to 9:00 in the evening.
  if (mayLackPm(end) && to >= from && end.time < HALF_DAY) {
    readings.push({ shown: [from, to + HALF_DAY], remark: 'afternoon' });
  }
  const days = Math.round((from + length - to) / DAY);
  // An end's own date is put right only where it cannot be true: past midnight, but the same day.
  if (
    end.dated
      ? to < from && end.day === start.day && days === 1
      : days > 0 && length <= LONGEST_SHIFT
  ) {
    readings.push({ shown: [from, to + days * DAY], remark: 'later-day' });
  }
  if (to < from) readings.push({ shown: [to, from], remark: 'swapped' });
  return readings;
}

/** The time between each start and its end, added up. */
export const lengthOf = (times: readonly number[]): number =>
  times.reduce((sum, time, index) => sum + (index % 2 === 0 ? -time : time), 0);
