/**
 * The log's keys. A batch of records is written under a key once and never changed: `new:…` for the
 * newest few, `old:…` for the packs that the index is made from.
 */
import { promisifyRequest, setMany } from 'idb-keyval';
import { isRecord, type LogRecord } from '../core/log/record.ts';
import { emptyState, type State } from '../core/sessions/state.ts';
import { PATIENCE, type Database } from './database.ts';

/** All that is derived from the log has this prefix. Count it up when the same records would give another index. */
export const INDEX = 'index1:';
export const HEAD = `${INDEX}head`;
export const SUMMARY = `${INDEX}summary`;

export type Batches = Map<string, readonly LogRecord[]>;

export interface Head {
  /** Changes with every write to the index. */
  readonly revision: string;
  /** The packs that the index has taken in, in order. */
  readonly packs: readonly string[];
}

export interface Listing {
  readonly packs: string[];
  readonly looseKeys: string[];
  /** The loose batches that the caller did not have. */
  readonly loose: Batches;
  /** The index's revision, if it has taken in exactly these packs. */
  readonly revision: string | undefined;
  /** Read only when that revision is not the caller's. Missing when it is damaged. */
  readonly summary: State | undefined;
  readonly setAside: number;
}

/** Every key with the prefix. */
export const under = (prefix: string): IDBKeyRange => IDBKeyRange.bound(prefix, `${prefix}\uffff`);

export const keysUnder = async (store: IDBObjectStore, prefix: string): Promise<string[]> =>
  (await promisifyRequest(store.getAllKeys(under(prefix)))).filter(
    (key) => typeof key === 'string',
  );

const isLike = <T extends object>(value: unknown, sample: T): value is T =>
  Object.entries(sample).every(
    ([name, like]: [string, object]) =>
      (Reflect.get(Object(value) as object, name) as object | undefined)?.constructor ===
      like.constructor,
  );

export const isHead = (value: unknown): value is Head => isLike(value, { revision: '', packs: [] });

export class Log {
  /** What was read under a key and is no record. The index moves it to `damaged:…`. */
  readonly damaged = new Map<string, unknown[]>();

  constructor(readonly database: Database) {}

  append(batches: Batches, slack: number): Promise<void> {
    return setMany([...batches], this.database.store({ patience: PATIENCE * slack, atOnce: true }));
  }

  /** What is stored now, read in one transaction. */
  list(has: { revision?: string; batches: Batches }, tries = 0): Promise<Listing> {
    const patience = PATIENCE * (1 + tries);
    return this.database.store({ patience })('readonly', async (store) => {
      const get = (key: string): Promise<unknown> => promisifyRequest<unknown>(store.get(key));
      // At start-up everything is wanted, and one round of requests is far quicker than many.
      const fresh = has.batches.size === 0;
      const [packs, looseKeys, setAside, head, first, all] = await Promise.all([
        keysUnder(store, 'old:'),
        keysUnder(store, 'new:'),
        promisifyRequest(store.count(under('damaged:'))),
        get(HEAD),
        has.revision ? undefined : get(SUMMARY),
        fresh ? promisifyRequest<unknown[]>(store.getAll(under('new:'))) : undefined,
      ]);
      const current = isHead(head) && head.packs.join() === packs.join();
      const revision = current ? head.revision : undefined;
      const wanted = looseKeys.filter((key) => !has.batches.has(key));
      const isNews = revision && revision !== has.revision;
      const summary = isNews ? (first ?? (await get(SUMMARY))) : undefined;
      const values = all ?? (await Promise.all(wanted.map(get)));
      return {
        packs,
        looseKeys,
        loose: new Map(wanted.map((key, index) => [key, this.check(key, values[index])])),
        revision,
        summary: isLike(summary, emptyState()) ? summary : undefined,
        setAside,
      };
    });
  }

  /** The records among what was stored under a key. */
  check(key: string, value: unknown): LogRecord[] {
    const items: unknown[] = Array.isArray(value) ? value : [value];
    const records = items.filter(isRecord);
    if (records.length < items.length) {
      this.damaged.set(
        key,
        items.filter((item) => !isRecord(item)),
      );
    }
    return records;
  }
}
