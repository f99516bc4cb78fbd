/** Taking data out of storage: erasing it for every device, clearing this one, and dropping an erasure. */
import { delMany, getMany } from 'idb-keyval';
import { eraseOp, UNREADABLE } from '../core/log/erase.ts';
import { FIRST_BOARD, opsOf, type LogRecord, type Op } from '../core/log/record.ts';
import { innerOf } from '../core/log/restored.ts';
import { reading, viewOf } from './history/view.ts';
import { LONG_PATIENCE, putInSlices } from './index/shelf.ts';
import { HEAD, keysUnder } from './log.ts';
import { StorageProblem } from './problems.ts';
import type { Store } from './store.ts';
import { WholeLog } from './whole-log.ts';
import { inBatches } from '../core/log/batches.ts';
import { PACK_WEIGHT, REMINDER } from './index/draft.ts';

const outlineOf = (store: Store) =>
  reading(store, async () => {
    const { index, state, loose } = await viewOf(store);
    return { ...(await index.outline()), state, loose };
  });

/** Removes boards, sessions or presets for good, here and on every device that syncs. */
export async function erase(store: Store, what: readonly string[] | 'everything'): Promise<void> {
  store.follower.asked = 'all';
  await store.refresh();
  const { state, owners } = await outlineOf(store);
  const op = eraseOp(state, what === 'everything' ? [...owners, FIRST_BOARD, UNREADABLE] : what);
  await new WholeLog(store).merge(store.stamp([[op]], {}));

  const database = store.log.database.store();
  const aside = await database('readonly', (all) => keysUnder(all, 'damaged:'));
  const values = await getMany<unknown>(aside, database);
  const names = (json: string): boolean =>
    what === 'everything' || op.ids.some((id) => json.includes(`"${id}"`));
  await delMany(
    aside.filter((_, at) => names(JSON.stringify(values[at]))),
    database,
  );
  await store.refresh();
  if (store.follower.unstored || !store.tail.exact)
    throw new StorageProblem({ kind: 'erasing-waits' });
}

/** Empties the database. Unlike erasing, it leaves nothing that could reach another device. */
export async function clearDevice(store: Store): Promise<void> {
  await store.inTurn(() =>
    store.log.database.store({ patience: LONG_PATIENCE })('readwrite', (all) => {
      all.clear();
      // With no pack at all, open tabs would think that the browser had lost the data, and write it back.
      all.put([], `old:${store.newId()}`);
    }),
  );
  store.log.damaged.clear();
  await store.refresh();
  store.announce();
}

const erases = (op: Op): boolean =>
  op.op === 'erase' || innerOf(op).some((inner) => opsOf(inner).some(erases));

/** The records that erase anything, also from inside a backup that the first release restored. */
export async function erasures(store: Store): Promise<LogRecord[]> {
  await store.refresh();
  const { records, loose } = await outlineOf(store);
  return [...records, ...loose].filter(
    (record) => !record.id.startsWith(REMINDER) && opsOf(record).some(erases),
  );
}

/** Drops erasures that have reached no other device. `whole` are records from there that they had cut. */
export async function dropErasures(
  store: Store,
  ids: ReadonlySet<string>,
  whole: readonly LogRecord[],
): Promise<void> {
  const replaced = new Set(whole.map(({ id }) => id));
  const withoutErasing = (record: LogRecord): LogRecord => ({
    ...record,
    ops: opsOf(record).flatMap((op): Op[] => {
      if (op.op !== 'restore') return op.op === 'erase' ? [] : [op];
      const records = innerOf(op).filter((inner) => !opsOf(inner).some(erases));
      return [{ ...op, records: records.map((inner) => ({ ...inner })) }];
    }),
  });
  const log = new WholeLog(store);
  await store.inTurn(async () => {
    const changes = new Map<string, unknown>([[HEAD, undefined]]);
    for (const [key, records] of (await log.batches(() => true)).batches) {
      if (!records.some(({ id }) => ids.has(id) || replaced.has(id))) continue;
      const kept = records.filter(({ id }) => !replaced.has(id));
      changes.set(key, undefined);
      changes.set(
        `old:${store.newId()}`,
        kept.map((one) => (ids.has(one.id) ? withoutErasing(one) : one)),
      );
    }
    for (const pack of inBatches(whole, PACK_WEIGHT)) changes.set(`old:${store.newId()}`, pack);
    await store.log.database.store({ patience: LONG_PATIENCE })('readwrite', (all) =>
      putInSlices(all, changes),
    );
  });
  await store.refresh();
  store.announce();
}
