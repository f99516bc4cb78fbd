/** What a late start may take its time from. */
import type { Interval } from '../../core/sessions/state.ts';
import type { Store } from '../../storage/store.ts';

/** While storage cannot be read, the latest intervals, which are in memory, have to do. */
export async function intervalsSince(store: Store, from: number, now: number): Promise<Interval[]> {
  const stored =
    from < now && store.problem === null
      ? await store
          .history()
          .then((history) => history.within({ from, to: now + 1 }, now))
          .catch(() => [])
      : [];
  const inMemory = [...store.state.intervals.values()].filter(
    ({ end }) => (end ?? Infinity) > from,
  );
  return [...new Map([...stored, ...inMemory].map((one) => [one.id, one])).values()];
}
