/**
 * Finished intervals are filed by day in UTC, under each day that they touch or once did. A day's
 * digest has its sums, so a report in any time zone reads only the days that its edges cut.
 */
import { HOUR } from '../../core/duration.ts';
import { count } from '../../core/sessions/counting.ts';
import { spansOf, withoutRepeats } from '../../core/sessions/rows.ts';
import {
  sumBetween,
  type Counted,
  type Interval,
  type Session,
  type Span,
  type State,
} from '../../core/sessions/state.ts';
import { bySession } from '../../core/sessions/totals.ts';

const DAY = 24 * HOUR;

/** All before 2000 is one day, and so is all from 2100: a mistyped year must not fill the disk. */
const [FIRST, LAST] = [Date.UTC(2000, 0) / DAY, Date.UTC(2100, 0) / DAY];

export const dayOf = (time: number): number =>
  Math.max(FIRST, Math.min(LAST, Math.floor(time / DAY)));

export const spanOfDay = (day: number): Span => ({
  from: day === FIRST ? -Infinity : day * DAY,
  to: day === LAST ? Infinity : (day + 1) * DAY,
});

/** Digests are stored so many days to a key. */
export const monthOf = (day: number): number => day >> 5;

export const isFiled = ({ end, undoneBy }: Interval): boolean =>
  end !== null && undoneBy === undefined;

export function daysOf(interval: Interval | undefined): Set<number> {
  const days = new Set<number>();
  for (const { from, to } of interval && isFiled(interval) ? spansOf(interval) : []) {
    for (let day = dayOf(from); day <= dayOf(Math.max(from, to - 1)); day++) days.add(day);
  }
  return days;
}

/** What shows of the intervals, by session. */
export const countAll = (state: State, intervals: Iterable<Interval>): [Session, Counted[]][] =>
  [...bySession(state, intervals)].map(([session, own]) => [session, count(withoutRepeats(own))]);

export interface Sum {
  /** What counts within the day. */
  readonly ms: number;
  readonly first: number;
  /** The latest end of any interval, and of any that is no imported row. */
  readonly latest: number;
  readonly timed: number;
  /** The latest reset that one of them is marked to follow. */
  readonly since: number;
}

export interface Digest {
  readonly size: number;
  /** The sessions that the day's intervals were recorded on, whether they show or not. */
  readonly origins: ReadonlySet<string>;
  readonly sums: ReadonlyMap<string, Sum>;
}

export function digestOf(state: State, day: number, intervals: readonly Interval[]): Digest {
  const { from, to } = spanOfDay(day);
  const sums = new Map<string, Sum>();
  for (const [{ id }, counted] of countAll(state, intervals)) {
    const sum = { ms: 0, first: Infinity, latest: -Infinity, timed: -Infinity, since: -Infinity };
    for (const { start, end, kind, since = -Infinity, parts } of counted) {
      if (end === null || start >= to || Math.max(start, end - 1) < from) continue;
      sum.ms += sumBetween(parts, from, to);
      sum.first = Math.min(sum.first, start);
      sum.latest = Math.max(sum.latest, end);
      sum.since = Math.max(sum.since, since);
      if (kind !== 'row') sum.timed = Math.max(sum.timed, end);
    }
    if (sum.first < Infinity) sums.set(id, sum);
  }
  return { size: intervals.length, origins: new Set(intervals.map(({ origin }) => origin)), sums };
}
