/** The local calendar. Its days are 23 or 25 hours long where the clocks change. */
import { HOUR, MINUTE, SECOND } from '../duration.ts';
import type { Span } from '../sessions/state.ts';
import { IntervalProblem, type TimeName } from './problems.ts';

export type { Span };

export type Unit = 'day' | 'week' | 'month' | 'year';

function midnight(year: number, month: number, day: number): number {
  // Unlike the constructor, this does not read the years 0 to 99 as 1900 to 1999.
  const date = new Date(2000, 0, 1, 12);
  date.setFullYear(year, month, day);
  return date.setHours(0, 0, 0, 0);
}

/** The day, week, month or year around a time. `firstDay` of the week is 1 for Monday to 7. */
export function spanAround(time: number, unit: Unit, firstDay = 1): Span {
  const date = new Date(time);
  const [year, month, day] = [date.getFullYear(), date.getMonth(), date.getDate()];
  const weekStart = day - ((date.getDay() - firstDay + 7) % 7);
  const starts: Record<Unit, (later: number) => number> = {
    day: (later) => midnight(year, month, day + later),
    week: (later) => midnight(year, month, weekStart + 7 * later),
    month: (later) => midnight(year, month + later, 1),
    year: (later) => midnight(year + later, 0, 1),
  };
  return { from: starts[unit](0), to: starts[unit](1) };
}

/** Cuts a span where each hour, day, month or year begins. */
export function divide(span: Span, unit: Unit | 'hour'): Span[] {
  const parts: Span[] = [];
  for (let from = span.from; from < span.to;) {
    const to = Math.min(span.to, unit === 'hour' ? from + HOUR : spanAround(from, unit).to);
    parts.push({ from, to });
    from = to;
  }
  return parts;
}

const offsetAt = (time: number): number => -new Date(time).getTimezoneOffset() * MINUTE;

/** `2026-03-02T09:00:00`: the local time as a date and time field holds it. */
export const localText = (time: number): string =>
  new Date(time + offsetAt(time)).toISOString().slice(0, -5);

/** The instants that show this local time: none if the clocks skip it, two if they repeat it. */
export function instantsOf(text: string): number[] {
  const asUtc = Date.parse(`${text}Z`);
  const offsets = new Set([offsetAt(asUtc - 24 * HOUR), offsetAt(asUtc + 24 * HOUR)]);
  return [...offsets]
    .map((offset) => asUtc - offset)
    .filter((time) => time + offsetAt(time) === asUtc);
}

/** The day that a date field names, if it is filled in. */
export function dayNamed(text: string): Span | undefined {
  const [year, month, day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (year === undefined || month === undefined || day === undefined) return undefined;
  return spanAround(midnight(year, month - 1, day), 'day');
}

/** A date and time field, and which occurrence is meant if the clocks repeat that time. */
export interface TypedTime {
  readonly text: string;
  readonly second: boolean;
}

export const asTyped = (time: number): TypedTime => ({
  text: localText(time),
  second: time >= (instantsOf(localText(time))[1] ?? Infinity),
});

/** The instant meant. A field that still shows `was` gives exactly that, milliseconds included. */
export function readTime({ text, second }: TypedTime, what: TimeName, was?: number): number {
  if (!/^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?$/.test(text) || isNaN(Date.parse(`${text}Z`))) {
    throw new IntervalProblem({ kind: 'no-time', what });
  }
  const time = instantsOf(text).at(second ? -1 : 0);
  if (time === undefined) {
    throw new IntervalProblem({ kind: 'skipped-time', what });
  }
  return was !== undefined && time === Math.floor(was / SECOND) * SECOND ? was : time;
}
