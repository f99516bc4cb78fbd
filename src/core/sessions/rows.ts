/** Imported rows: the intervals of an import, and telling which are already here. */
import type { LogRecord, OpOf } from '../log/record.ts';
import type { Interval, Span } from './state.ts';

/** The rows of an operation: all if its batch is wanted, else those whose own id is. */
export function rowsOf(
  { session, batch, starts, lengths, notes, copies, counted }: OpOf<'intervals'>,
  { n, by }: LogRecord,
  undoneBy: string | undefined,
  wanted: (id: string) => boolean,
): Interval[] {
  const all = wanted(batch);
  return starts.flatMap((start, index): Interval[] => {
    const id = `${batch}:${index}`;
    if (!all && !wanted(id)) return [];
    const [end, note] = [start + (lengths[index] ?? 0), notes?.[index] ?? ''];
    return [
      {
        ...{ id, session, origin: session, start, end, note, born: n, by, n },
        kind: 'row',
        ending: 'edit',
        // The first release did not count copies.
        ...(by !== undefined && { copy: copies?.[index] ?? 0 }),
        ...(counted && { counted }),
        ...(undoneBy !== undefined && { undoneBy }),
      },
    ];
  });
}

/** Every pair of times that a finished interval has had. */
export const spansOf = ({ start, end, former = [] }: Interval): Span[] =>
  end === null ? [...former] : [...former, { from: start, to: end }];

/**
 * One session's times, to ask whether a row is among them. A row is the same as an interval that
 * has, or once had, its times. Identical rows of one file are told apart by their `copy`.
 */
export class KnownTimes {
  /** For each end, the starts of what was timed or typed. */
  private readonly starts = new Map<number, number[]>();
  /** And for each start, the latest end. */
  private readonly ends = new Map<number, number>();
  private readonly rows = new Set<string>();
  private readonly unnumbered = new Map<string, number>();

  /** A row's copy. Those from the first release are numbered as they come. */
  copyOf({ copy, start, end, former }: Interval): number {
    if (copy !== undefined) return copy;
    const key = `${former?.[0]?.from ?? start} ${former?.[0]?.to ?? end}`;
    const count = this.unnumbered.get(key) ?? 0;
    this.unnumbered.set(key, count + 1);
    return count;
  }

  add(interval: Interval, copy = interval.kind === 'row' ? this.copyOf(interval) : 0): void {
    for (const { from, to } of spansOf(interval)) {
      if (interval.kind === 'row') this.rows.add(`${from} ${to} ${copy}`);
      else {
        this.starts.set(to, [...(this.starts.get(to) ?? []), from]);
        this.ends.set(from, Math.max(to, this.ends.get(from) ?? to));
      }
    }
  }

  /** Our own CSV has the `counted` part of an interval, or its part within some dates, so it may share only one end. */
  has(start: number, end: number, copy: number, counted = false): boolean {
    const same = this.starts.get(end)?.filter((from) => (counted ? from <= start : from === start));
    const isHead = counted && copy === 0 && end <= (this.ends.get(start) ?? -Infinity);
    return isHead || copy < (same?.length ?? 0) || this.rows.has(`${start} ${end} ${copy}`);
  }
}

const isUntouchedRow = ({ kind, former, deleted }: Interval): boolean =>
  kind === 'row' && !former && !deleted;

/** One session's intervals without the deleted ones, and without rows that repeat another. */
export function withoutRepeats(intervals: readonly Interval[]): readonly Interval[] {
  const rows = intervals.filter(isUntouchedRow);
  if (rows.length === 0) return intervals.filter(({ deleted }) => !deleted);
  const known = new KnownTimes();
  const others = intervals.filter((one) => !isUntouchedRow(one));
  for (const one of others) if (one.deleted !== 'deleted') known.add(one);
  // A deletion takes along the repeats that were there then. A later import brings the row back.
  const deletions = others
    .filter(({ deleted }) => deleted === 'deleted')
    .map((one) => {
      const times = new KnownTimes();
      times.add(one);
      return { times, n: one.n, isOld: one.kind === 'row' && one.copy === undefined };
    });

  const kept = others.filter(({ deleted }) => !deleted);
  // Rows of the first release go first, as they cannot repeat each other.
  const rank = ({ copy }: Interval): number => (copy === undefined ? 0 : 1);
  rows.sort((a, b) => rank(a) - rank(b) || a.born - b.born || (a.id < b.id ? -1 : 1));
  for (const row of rows) {
    const copy = known.copyOf(row);
    const isIn = (times: KnownTimes): boolean =>
      times.has(row.start, row.end ?? row.start, copy, row.counted);
    const wentWith = ({ times, n, isOld }: (typeof deletions)[number]): boolean =>
      row.born < n && !(isOld && row.copy === undefined) && isIn(times);
    if (isIn(known) || deletions.some(wentWith)) continue;
    known.add(row, copy);
    kept.push(row);
  }
  return kept;
}
