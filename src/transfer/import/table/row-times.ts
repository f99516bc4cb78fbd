/** From a row's cells to its start and end. */
import { BadInput } from '../../../core/bad-input.ts';
import { HOUR } from '../../../core/duration.ts';
import type { Field } from '../formats/apps.ts';
import { parseLength, type Unit } from '../values/durations.ts';
import { parseStamp, parseTime, type DateOrder, type Stamp } from '../values/timestamps.ts';
import { DAY } from '../values/zone.ts';

/** Some days short of the furthest a `Date` reaches. */
const FURTHEST = 8.64e15 - 7 * DAY;

/** What a file leaves open. Each is asked only when a row depends on it. */
export interface Conventions {
  readonly order: (cell: string) => DateOrder;
  readonly unit: (cell: string) => Unit;
  readonly instantsOf: (shown: number) => readonly [number, ...number[]];
  readonly remark: (text: string) => void;
}

type Cells = (field: Field) => string;

export const quoted = (cell: string): string =>
  `“${cell.length > 40 ? `${cell.slice(0, 40)}…` : cell}”`;

/** A date and a time, from one cell or two. */
function stampOf(what: string, date: string, time: string, { order }: Conventions): Stamp {
  const read = (cell: string): Stamp => {
    const stamp = parseStamp(cell, () => order(cell));
    if (!stamp) throw new BadInput(`the ${what} ${quoted(cell)} is not a date or time`);
    return stamp;
  };
  if (date === '' || time === '') return read(date || time);
  const clock = parseTime(time) ?? read(time);
  return { day: clock.day ?? read(date).day, time: clock.time, offset: clock.offset };
}

function instantsOf({ day, time, offset }: Stamp, what: string, conventions: Conventions) {
  if (day === undefined) throw new BadInput(`the ${what} has no date`);
  if (Math.abs(day) > FURTHEST) throw new BadInput(`the ${what} is too far from today`);
  if (time === undefined) conventions.remark('A date without a time means its midnight.');
  const shown = day + (time ?? 0);
  return offset === undefined ? conventions.instantsOf(shown) : ([shown - offset] as const);
}

/** An end that is only a time is on the start's day, or past midnight on the next. */
function dated(end: Stamp, start: Stamp, { remark }: Conventions): Stamp {
  if (end.day !== undefined || start.day === undefined) return end;
  const overnight = (end.time ?? 0) < (start.time ?? 0);
  if (overnight) remark('An end time before its start time is on the next day.');
  return { ...end, day: start.day + (overnight ? DAY : 0), offset: end.offset ?? start.offset };
}

type Span = [start: number, end: number];

/** In an hour that repeats, the reading that fits the duration, and else the earliest that can be. */
function bestSpan(starts: readonly number[], ends: readonly number[], cell: Cells): Span {
  const spans: Span[] = [];
  for (const start of starts) for (const end of ends) if (end >= start) spans.push([start, end]);
  const [first] = spans;
  if (!first) throw new BadInput('the end is before the start');
  if (spans.length === 1) return first;
  const length = parseLength(cell('duration'), () => 'hours') ?? NaN;
  return spans.find(([start, end]) => Math.abs(end - start - length) < HOUR / 4) ?? first;
}

/** The start and the end, which is null if the row has none. Throws the reason to skip the row. */
export function timesOf(
  cell: Cells,
  has: (field: Field) => boolean,
  conventions: Conventions,
): [start: number, end: number | null] {
  // A date whose own column for the time is empty is a gap in the data, not midnight.
  if (cell(has('start') ? 'start' : 'startDate') === '') throw new BadInput('it has no start');
  const start = stampOf('start', cell('startDate'), cell('start'), conventions);
  const starts = instantsOf(start, 'start', conventions);
  if (cell(has('end') ? 'end' : 'endDate') === '') return [starts[0], null];
  const end = stampOf('end', cell('endDate'), cell('end'), conventions);
  return bestSpan(starts, instantsOf(dated(end, start, conventions), 'end', conventions), cell);
}

/** The end of a row that has only a duration. */
export function endByDuration(start: number, duration: string, { unit }: Conventions): number {
  if (duration === '') throw new BadInput('it has no end and no duration');
  const length = parseLength(duration, () => unit(duration));
  if (length === undefined) {
    const fault = duration.startsWith('-') ? 'is negative' : 'is not a clear length of time';
    throw new BadInput(`the duration ${quoted(duration)} ${fault}`);
  }
  if (start + length > FURTHEST) throw new BadInput(`the duration ${quoted(duration)} is too long`);
  return start + length;
}
