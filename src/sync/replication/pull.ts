/** Downloading. Records are on this device's disk before the cursor moves past them. */
import type { LogRecord } from '../../core/log/record.ts';
import type { Exchange } from './exchange.ts';
import { unseal } from '../keys.ts';
import type { News, Page } from '../protocol.ts';

/** A long download is saved and taken in after each so many bytes. */
const GULP_BYTES = 8_000_000;
const MOST_UNREADABLE = 1000;

interface OpenPage extends Omit<Page, 'records'> {
  readonly records: readonly { readonly id: string; readonly record: LogRecord | undefined }[];
}

/** News that follows on exactly from what is here needs no request. */
export async function hear(exchange: Exchange, { head, end, write }: News): Promise<void> {
  const { tally } = exchange;
  const { head: seen, cursor } = tally.progress;
  if (head === seen && end === cursor) return;
  if (write && write.previous === seen && write.from === cursor) {
    await keep(exchange, [await open(exchange, { head, end, to: end, records: write.records })]);
  } else tally.behind = true;
}

export async function pull(exchange: Exchange): Promise<void> {
  const { tally } = exchange;
  const gulp: OpenPage[] = [];
  try {
    for await (const page of pages(exchange)) {
      gulp.push(await open(exchange, page));
      if (page.to - tally.progress.cursor >= GULP_BYTES) await keep(exchange, gulp.splice(0));
    }
  } finally {
    // What came before a break is kept, so that a poor connection gets there in the end.
    await keep(exchange, gulp);
  }
  tally.behind = false;
}

/** The pages from the cursor on. Each is fetched while the one before is being decrypted. */
async function* pages({ relay, tally, advanced }: Exchange): AsyncGenerator<Page> {
  const { head, cursor } = tally.progress;
  let page = await relay.page(head, cursor);
  while (page.to < page.end) {
    const next = relay.page(page.head, page.to);
    // Its failure counts when it is awaited.
    next.catch(() => undefined);
    advanced((page.to - cursor) / (page.end - cursor));
    yield page;
    page = await next;
  }
  yield page;
}

const open = async ({ key }: Exchange, page: Page): Promise<OpenPage> => ({
  ...page,
  records: await Promise.all(
    page.records.map(async (sealed) => ({ id: sealed.id, record: await unseal(key, sealed) })),
  ),
});

async function keep({ store, tally, relay }: Exchange, gulp: readonly OpenPage[]): Promise<void> {
  const last = gulp.at(-1);
  if (!last) return;
  const { head, to, end } = last;
  const records: LogRecord[] = [];
  const unreadable = new Set(tally.progress.unreadable);
  for (const { id, record } of gulp.flatMap((page) => page.records)) {
    if (record) {
      records.push(record);
      unreadable.delete(id);
    } else if (unreadable.size < MOST_UNREADABLE) unreadable.add(id);
  }
  if (to > tally.progress.cursor) {
    const fresh = records.length > 0 ? await store.unknown(records) : [];
    relay.signal.throwIfAborted();
    await store.merge(fresh, { more: to < end });
  }
  tally.share(records);
  tally.note({ head, cursor: to, unreadable: [...unreadable] });
  await tally.save();
}
