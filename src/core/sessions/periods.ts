/** Days, weeks, months and years of the local calendar. A day can be 23 or 25 hours long. */
import type { Span } from './state.ts';

export type Unit = 'day' | 'week' | 'month' | 'year';

export interface Calendar {
  /** The time on the wall clock at which a day starts, in minutes after midnight. */
  readonly dayStart: number;
  /** 1 for Monday to 7 for Sunday. */
  readonly firstDay: number;
}

/** When the day with this date starts. `month` counts from 0, and any part may overflow. */
export function startOfDay(year: number, month: number, day: number, dayStart: number): number {
  // Unlike the constructor, this does not read the years 0 to 99 as 1900 to 1999.
  const date = new Date(2000, 0, 1, 12);
  date.setFullYear(year, month, day);
  return date.setHours(0, dayStart, 0, 0);
}

/** The day, week, month or year around a time. The hours before a day starts belong to its eve. */
export function spanAround(time: number, unit: Unit, { dayStart, firstDay }: Calendar): Span {
  const date = new Date(time);
  if (time < startOfDay(date.getFullYear(), date.getMonth(), date.getDate(), dayStart)) {
    date.setHours(-12);
  }
  const [year, month, day] = [date.getFullYear(), date.getMonth(), date.getDate()];
  const weekStart = day - ((date.getDay() - firstDay + 7) % 7);
  const start = {
    day: (later: number) => startOfDay(year, month, day + later, dayStart),
    week: (later: number) => startOfDay(year, month, weekStart + 7 * later, dayStart),
    month: (later: number) => startOfDay(year, month + later, 1, dayStart),
    year: (later: number) => startOfDay(year + later, 0, 1, dayStart),
  }[unit];
  return { from: start(0), to: start(1) };
}
