/** One round of sync: take what the server has and this device lacks, then give the reverse. */
import { isRefused, type Refused } from '../errors.ts';
import type { News } from '../protocol.ts';
import type { Exchange } from './exchange.ts';
import { hear, pull } from './pull.ts';
import { push } from './push.ts';

/** Run one at a time. Resolves with why something could not be sent, if anything could not. */
export async function round(
  exchange: Exchange,
  news: readonly News[],
): Promise<Refused | undefined> {
  const { tally } = exchange;
  try {
    await tally.load();
    for (const item of news) await hear(exchange, item);
    // Taking first lets an erase from elsewhere reach what is about to be sent.
    if (tally.behind) await pull(exchange);
    const leftOver = await push(exchange);
    if (tally.behind) await pull(exchange);
    await tally.save();
    return leftOver;
  } catch (error) {
    tally.behind = true;
    if (!isRefused(error, 'restored') || tally.progress.head === undefined) throw error;
    tally.restart();
    await tally.save();
    return round(exchange, []);
  }
}
