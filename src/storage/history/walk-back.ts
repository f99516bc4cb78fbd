/** Walks back through the calendar's days, leaping over those that the digests say are empty. */
import { breathe } from '../../core/breathe.ts';
import { lastOf, Selection, type Day, type Filter } from '../../core/history/selection.ts';
import type { Interval, Span } from '../../core/sessions/state.ts';
import type { View } from './view.ts';
import { spanOfDay, type Digest } from '../index/days.ts';

/** The last millisecond that a day's sessions touch, of those that may pass and have time before `before`. */
function latestIn(digest: Digest | undefined, selection: Selection, before: number): number {
  let last = -Infinity;
  for (const [id, { first, latest }] of digest?.sums ?? []) {
    if (first < before && selection.of(id) !== 'none') last = Math.max(last, first, latest - 1);
  }
  return last;
}

export async function walkBack(
  view: View,
  filter: Filter,
  now: number,
  dayAround: (time: number) => Span,
  enough: (days: readonly Day[]) => boolean,
): Promise<Day[]> {
  const selection = new Selection(view.state, filter);
  const digests = await view.digests(filter.span);
  const running = [...view.state.running.values()].filter(selection.has);
  let next = digests.length - 1;

  /** The last millisecond before this time that may have anything. */
  const lastBefore = async (before: number): Promise<number> => {
    const among = (intervals: readonly Interval[]): number =>
      intervals.reduce(
        (most, one) => (one.start < before ? Math.max(most, lastOf(one, now)) : most),
        -Infinity,
      );
    let last = -Infinity;
    for (; next >= 0; next--) {
      const [day = 0, digest] = digests[next] ?? [];
      const { from, to } = spanOfDay(day);
      // The first and last days hold whole years, of which their digests say too little.
      last = isFinite(to - from) ? latestIn(digest, selection, before) : among(await view.day(day));
      last = Math.min(last, to - 1, before - 1);
      if (last >= from && last > -Infinity) break;
      last = -Infinity;
    }
    return Math.min(Math.max(last, among(running)), before - 1);
  };

  const days: Day[] = [];
  for (let before = filter.span.to, steps = 1; !enough(days); steps++) {
    const last = await lastBefore(before);
    if (last === -Infinity || last < filter.span.from) break;
    const span = dayAround(last);
    const near = isFinite(span.to - span.from)
      ? digests.slice(Math.max(0, next - 2), next + 3)
      : digests;
    const recorded = await view.recorded(span, near, filter.text !== '');
    const intervals = view.count(recorded, span, now).filter(selection.has);
    if (intervals.length > 0) {
      days.push({ ...span, intervals: intervals.sort((a, b) => b.start - a.start) });
    }
    before = span.from;
    if (steps % 20 === 0 || recorded.length > 1000) await breathe();
  }
  return days;
}
