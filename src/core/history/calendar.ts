/** Dates and times as History's fields hold them, and periods cut into their parts. */
import { HOUR, MINUTE, SECOND } from '../duration.ts';
import { spanAround, startOfDay, type Calendar, type Unit } from '../sessions/periods.ts';
import type { Span } from '../sessions/state.ts';
import { IntervalProblem, type TimeName } from './problems.ts';

export type { Span };

/** Cuts a span where each hour, day, month or year begins. */
export function divide(span: Span, unit: Unit | 'hour', calendar: Calendar): Span[] {
  const parts: Span[] = [];
  for (let from = span.from; from < span.to;) {
    const to = Math.min(
      span.to,
      unit === 'hour' ? from + HOUR : spanAround(from, unit, calendar).to,
    );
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
export function dayNamed(text: string, calendar: Calendar): Span | undefined {
  const [year, month, day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (year === undefined || month === undefined || day === undefined) return undefined;
  return spanAround(startOfDay(year, month - 1, day, calendar.dayStart), 'day', calendar);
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

interface Times {
  readonly start: number;
  readonly end: number | null;
}

/**
 * Once a time is changed, both are what their fields show, without the milliseconds that those
 * hide. So 09:00 to 10:30 is an hour and a half.
 */
export function asShown<Typed extends Times>(typed: Typed, was: Times): Typed {
  const { start, end } = typed;
  if (start === was.start && end === was.end) return typed;
  const whole = (time: number): number => Math.floor(time / SECOND) * SECOND;
  return { ...typed, start: whole(start), end: end === null ? null : whole(end) };
}
