// Start from the cache, with a long history.
import { NAME_FIELD, timeToReady, watchFor } from './ready.js';
import { boardOf, median, openWith, row, withPage } from './rig.js';
import { bygone, tapped } from './years.js';

/** Alternates between an app with five empty sessions and one with their history, so that both meet the same machine. */
const cachedStart = (url, figure, batches) =>
  withPage(url, (empty) =>
    withPage(url, async (full) => {
      await openWith(empty, [boardOf(5)]);
      await openWith(full, batches);
      const times = [[], []];
      for (const page of [empty, full]) await watchFor(page, NAME_FIELD);
      for (let round = 0; round < 21; round++) {
        for (const [index, page] of [empty, full].entries()) {
          times[index].push(await timeToReady(page, url));
          await page.waitForTimeout(100);
        }
      }
      const [few, many] = times.map(median);
      return row(
        figure,
        '1.1 × an empty app',
        `${(many / few).toFixed(2)} × (${Math.round(many)} and ${Math.round(few)} ms)`,
        many / few <= 1.1,
      );
    }),
  );

export default async (url) => [
  await cachedStart(
    url,
    'Cached start, 100,000 tapped intervals',
    tapped(100_000, { stopped: true }),
  ),
  await cachedStart(
    url,
    'Cached start, 1,000,000 tapped intervals',
    tapped(1_000_000, { stopped: true }),
  ),
  await cachedStart(url, 'Cached start, 10,000 past games', bygone(10_000, 'games')),
  await cachedStart(url, 'Cached start, 10,000 deleted sessions', bygone(10_000, 'sessions')),
];
