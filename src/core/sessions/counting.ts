/** Which parts of one session's intervals count, so that each instant does once. */
import type { Counted, Interval, Span } from './state.ts';

/** The parts of a span that lie outside all the others. */
export function subtract(span: Span, others: readonly Span[]): Span[] {
  const parts: Span[] = [];
  let { from } = span;
  const near = others.filter((one) => one.to > from && one.from < span.to && one.to > one.from);
  for (const other of near.sort((a, b) => a.from - b.from)) {
    if (other.from > from) parts.push({ from, to: other.from });
    from = Math.max(from, other.to);
  }
  return from < span.to ? [...parts, { from, to: span.to }] : parts;
}

/** The page that tapped an interval in the first release, which did not mark a clock set back. */
const pageOf = ({ id, kind, by }: Interval): string | undefined =>
  kind === 'timed' && by === undefined ? /^(.+)\.\w+$/.exec(id)?.[1] : undefined;

/**
 * The intervals with their parts, in the order given. Of two that overlap the earlier counts whole.
 * Imported rows count as their file says, and what runs adds only to what is finished.
 */
export function count(intervals: readonly Interval[]): Counted[] {
  const turn = ({ end, once }: Interval): number => (end === null ? 2 : once ? 1 : 0);
  const sorted = [...intervals].sort(
    (a, b) => turn(a) - turn(b) || a.start - b.start || (a.id < b.id ? -1 : 1),
  );
  const counted = new Map<Interval, Counted>();
  /** The time taken by what counts once, and by what counts whole whatever it overlaps. */
  const [shared, whole]: [Span[], Span[]] = [[], []];
  const pageEnds = new Map<string | undefined, number>();
  let [sharedEnd, anyEnd] = [-Infinity, -Infinity];

  for (const interval of sorted) {
    const { start: from, limit = Infinity, once } = interval;
    const span = { from, to: interval.end ?? from + limit };
    const page = pageOf(interval);
    // One page cannot have timed the same instant twice.
    const setBack = page !== undefined && !turn(interval) && from < (pageEnds.get(page) ?? from);
    const isWhole = !once && (interval.apart || interval.kind === 'row' || setBack);
    let parts = [span];
    if (turn(interval) > 0 && !isWhole)
      parts = subtract(span, once ? [...shared, ...whole] : shared);
    else if (!isWhole && from < sharedEnd) parts = subtract(span, [{ from, to: sharedEnd }]);
    const overlaps = isWhole
      ? interval.kind === 'row' && from < anyEnd
      : parts[0]?.from !== from || parts[0].to !== span.to;

    counted.set(interval, { ...interval, parts, ...(overlaps && span.to > from && { overlaps }) });
    (isWhole ? whole : shared).push(...parts);
    if (!isWhole) sharedEnd = Math.max(sharedEnd, span.to);
    anyEnd = Math.max(anyEnd, span.to);
    pageEnds.set(page, Math.max(span.to, pageEnds.get(page) ?? from));
  }
  return intervals.flatMap((interval) => counted.get(interval) ?? []);
}
