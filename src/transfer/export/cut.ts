/** Cutting intervals to the dates of an export, so that neighbouring exports add up. */
import type { Span } from '../../core/history/calendar.ts';
import { endOf, isRunning, type Counted } from '../../core/sessions/state.ts';

/** Time that counts for a session. `end` is null while it runs. */
export interface Exported {
  readonly session: string;
  readonly start: number;
  readonly end: number | null;
  readonly note: string;
}

/** What counts of each interval, so that a file adds up to the totals. One that counts for nothing stays for its note. */
export function countedParts(intervals: Iterable<Counted>, now: number): Exported[] {
  return [...intervals].flatMap((interval): Exported[] => {
    const { session, note, start, parts } = interval;
    const until = endOf(interval, now);
    const begun = parts.filter(({ from }) => from <= until);
    if (begun.length === 0)
      return note || until === start ? [{ session, note, start: until, end: until }] : [];
    const runs = isRunning(interval, now);
    return begun.map(({ from, to }) => ({
      session,
      note,
      start: from,
      end: runs && to > until ? null : Math.min(to, until),
    }));
  });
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
