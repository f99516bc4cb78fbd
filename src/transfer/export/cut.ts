/** Cutting intervals to the dates of an export, so that neighbouring exports add up. */
import type { Span } from '../../core/history/calendar.ts';

/** Time that counts for a session. `end` is null while it runs. */
export interface Exported {
  readonly session: string;
  readonly start: number;
  readonly end: number | null;
  readonly note: string;
}

/** The part of each interval within the span. One that runs on past its end is finished there. */
export function cutTo(intervals: Iterable<Exported>, { from, to }: Span, now: number): Exported[] {
  const parts: Exported[] = [];
  for (const interval of intervals) {
    const until = interval.end ?? Math.max(interval.start, now);
    if (interval.start >= to || (until <= from && interval.start < from)) continue;
    const start = Math.max(interval.start, from);
    const end = until >= to ? to : interval.end;
    parts.push(
      start === interval.start && end === interval.end ? interval : { ...interval, start, end },
    );
  }
  return parts;
}
