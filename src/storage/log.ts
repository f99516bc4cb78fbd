/**
 * The keys of the database. A batch of records is written under a key once and never changed:
 * `new:…` for the few that the summary does not cover, `old:…` for the packs that it does.
 */
import { delMany, getMany, keys, promisifyRequest, setMany } from 'idb-keyval';
import { isRecord, weightOf, type LogRecord } from '../core/log/record.ts';
import { emptyState, type State } from '../core/sessions/state.ts';
import { PATIENCE, type Database } from './database.ts';

/** Count this up whenever the same records would give another summary. */
const SUMMARY = 'summary:1';

const PACKS_PER_READ = 50;

export type Batches = Map<string, readonly LogRecord[]>;

export interface Summary {
  /** The packs it is the fold of. It is void unless these are exactly the stored ones. */
  readonly packs: readonly string[];
  readonly state: State;
}

export interface Listing {
  readonly packs: string[];
  readonly looseKeys: string[];
  /** The loose batches that the caller did not have. */
  readonly loose: Batches;
  /** Read only when the packs are not the caller's. Missing when it is void or damaged. */
  readonly summary: State | undefined;
  readonly setAside: number;
}

export interface Repack {
  /** The packs this was worked out from. */
  readonly from: readonly string[];
  readonly remove: readonly string[];
  readonly add: Batches;
  readonly state: State;
}

export const sameKeys = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((key, index) => key === b[index]);

const under = (prefix: string, all: readonly IDBValidKey[]): string[] =>
  all.filter((key): key is string => typeof key === 'string' && key.startsWith(prefix));

function patienceFor(batches: Batches): number {
  let weight = 0;
  for (const records of batches.values()) for (const record of records) weight += weightOf(record);
  return PATIENCE + weight / 5;
}

function isSummary(value: unknown): value is Summary {
  const { packs, state } = Object(value) as Record<string, unknown>;
  const fields = Object(state) as Record<string, unknown>;
  return (
    Array.isArray(packs) &&
    Object.entries(emptyState()).every(
      ([name, like]: [string, object]) => fields[name]?.constructor === like.constructor,
    )
  );
}

export class Log {
  /** What was read under a key and is no record. The next repack moves it to `damaged:…`. */
  readonly damaged = new Map<string, unknown[]>();

  constructor(readonly database: Database) {}

  append(batches: Batches, slack: number): Promise<void> {
    const patience = patienceFor(batches) * slack;
    return setMany([...batches], this.database.store({ patience, atOnce: true }));
  }

  /** What is stored now, read in one transaction. */
  list(has: { packs: readonly string[]; loose: Batches }, tries = 0): Promise<Listing> {
    const patience = PATIENCE * (1 + tries);
    return this.database.store({ patience })('readonly', async (store) => {
      const all = await promisifyRequest(store.getAllKeys());
      const [packs, looseKeys] = [under('old:', all), under('new:', all)];
      const wanted = looseKeys.filter((key) => !has.loose.has(key));
      const get = (key: string): Promise<unknown> => promisifyRequest<unknown>(store.get(key));
      const [summary, values] = await Promise.all([
        sameKeys(packs, has.packs) ? undefined : get(SUMMARY).catch(() => undefined),
        // One request is far quicker than hundreds. `;` is the character after `:`.
        wanted.length > 1 && wanted.length === looseKeys.length
          ? promisifyRequest<unknown[]>(
              store.getAll(IDBKeyRange.bound('new:', 'new;', false, true)),
            )
          : Promise.all(wanted.map(get)),
      ]);
      return {
        packs,
        looseKeys,
        loose: new Map(wanted.map((key, index) => [key, this.check(key, values[index])])),
        summary: isSummary(summary) && sameKeys(summary.packs, packs) ? summary.state : undefined,
        setAside: under('damaged:', all).length,
      };
    });
  }

  /** Reads batches a few at a time, leaving out any that another tab has repacked since. */
  async read(wanted: readonly string[]): Promise<Batches> {
    const batches: Batches = new Map();
    for (let from = 0; from < wanted.length; from += PACKS_PER_READ) {
      const some = wanted.slice(from, from + PACKS_PER_READ);
      const values = await getMany<unknown>(some, this.database.store({ patience: 20 * PATIENCE }));
      some.forEach((key, index) => {
        if (values[index] !== undefined) batches.set(key, this.check(key, values[index]));
      });
    }
    return batches;
  }

  /** Swaps batches and the summary together. Does nothing if another tab was first. */
  repack({ from, remove, add, state }: Repack): Promise<boolean> {
    const patience = 4 * patienceFor(add);
    return this.database.store({ patience })('readwrite', async (store) => {
      const all = await promisifyRequest(store.getAllKeys());
      const [present, gone] = [new Set(all), new Set(remove)];
      if (!sameKeys(under('old:', all), from) || remove.some((key) => !present.has(key))) {
        return false;
      }
      // Other builds' summaries become void with the packs, and may hold what is being erased.
      for (const key of remove.length > 0 ? [...remove, ...under('summary:', all)] : []) {
        if (this.damaged.has(key)) store.put(this.damaged.get(key), `damaged:${key}`);
        store.delete(key);
      }
      for (const [key, records] of add) store.put(records, key);
      const packs = [...from.filter((key) => !gone.has(key)), ...add.keys()].sort();
      store.put({ packs, state } satisfies Summary, SUMMARY);
      return true;
    });
  }

  /** Deletes what was set aside, where the test says so of it as JSON. */
  async dropDamaged(test: (json: string) => boolean): Promise<void> {
    const store = this.database.store();
    const aside = under('damaged:', await keys(store));
    const values = await getMany<unknown>(aside, store);
    await delMany(
      aside.filter((_, index) => test(JSON.stringify(values[index]))),
      store,
    );
  }

  private check(key: string, value: unknown): LogRecord[] {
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
