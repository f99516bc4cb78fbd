/** Reading the index's keys and the packs, and a draft of changes to them that is saved in one transaction. */
import { getMany, promisifyRequest } from 'idb-keyval';
import type { LogRecord } from '../../core/log/record.ts';
import { PATIENCE } from '../database.ts';
import { HEAD, INDEX, isHead, keysUnder, under, type Log } from '../log.ts';

/** Long work on a slow disk is no fault. */
export const LONG_PATIENCE = 40 * PATIENCE;

/** How many intervals and records are kept in memory for the next reading. */
const MOST_CACHED = 12_000;

/** Another tab has changed the index meanwhile. */
export class Overtaken extends Error {}

const isBatch = (key: string): boolean => /^(old|new):/.test(key);
/** Only these grow with the log. */
const isBulky = (key: string): boolean => isBatch(key) || key.startsWith(`${INDEX}day:`);

/** Values as one revision of the index has them. They are shared, so nobody changes one in place. */
export class Cache {
  private readonly values = new Map<string, unknown>();
  private weight = 0;

  constructor(public revision: string | undefined) {}

  has(key: string): boolean {
    return this.values.has(key);
  }

  get(key: string): unknown {
    return this.values.get(key);
  }

  set(key: string, value: unknown): void {
    this.delete(key);
    for (const oldest of this.values.keys()) {
      if (this.weight <= MOST_CACHED) break;
      if (isBulky(oldest)) this.delete(oldest);
    }
    this.values.set(key, value);
    this.weight += this.weightOf(key);
  }

  private delete(key: string): void {
    this.weight -= this.weightOf(key);
    this.values.delete(key);
  }

  private weightOf(key: string): number {
    const value = this.values.get(key);
    if (!isBulky(key) || !Array.isArray(value)) return 0;
    // A few records may be thousands of imported rows.
    return isBatch(key) ? Math.max(value.length, MOST_CACHED / 6) : value.length;
  }
}

export class Shelf {
  /** What is to be written. Undefined is to be deleted. */
  private readonly changes = new Map<string, unknown>();
  private cleared = false;

  constructor(
    private readonly log: Log,
    private cache: Cache,
  ) {}

  /** The index is this build's own, so its values are taken as what they were written as. */
  async get<T>(key: string): Promise<T | undefined> {
    return (await this.getMany<T>([key]))[0];
  }

  async getMany<T>(keys: readonly string[]): Promise<(T | undefined)[]> {
    const found = new Map<string, unknown>();
    for (const key of keys) {
      if (this.changes.has(key) || (this.cleared && !isBatch(key))) {
        found.set(key, this.changes.get(key));
      } else if (this.cache.has(key)) found.set(key, this.cache.get(key));
    }
    const missing = keys.filter((key) => !found.has(key));
    if (missing.length > 0) {
      const store = this.log.database.store({ patience: LONG_PATIENCE });
      const [head, ...values] = await getMany<unknown>([HEAD, ...missing], store);
      if ((isHead(head) ? head.revision : undefined) !== this.cache.revision) throw new Overtaken();
      missing.forEach((key, index) => {
        const value = values[index];
        found.set(key, isBatch(key) && value !== undefined ? this.log.check(key, value) : value);
        this.cache.set(key, found.get(key));
      });
    }
    return keys.map((key) => found.get(key) as T | undefined);
  }

  async batch(key: string): Promise<readonly LogRecord[]> {
    const records = await this.get<LogRecord[]>(key);
    if (!records) throw new Overtaken();
    return records;
  }

  set(key: string, value: unknown): void {
    this.changes.set(key, value);
  }

  /** Throws away everything that is derived from the log. */
  clear(): void {
    for (const key of this.changes.keys()) if (key.startsWith(INDEX)) this.changes.delete(key);
    this.cleared = true;
  }

  /**
   * Writes the draft as this revision. `needed` are the batches that it was worked out from.
   * With `purge`, what other builds have derived goes too, as it may hold what is being erased.
   */
  async commit(revision: string, needed: readonly string[], purge: boolean): Promise<Cache> {
    const { log, changes, cleared } = this;
    const work = async (store: IDBObjectStore): Promise<boolean> => {
      const [head, packs, loose] = await Promise.all([
        promisifyRequest<unknown>(store.get(HEAD)),
        keysUnder(store, 'old:'),
        keysUnder(store, 'new:'),
      ]);
      const present = new Set([...packs, ...loose]);
      if ((isHead(head) ? head.revision : undefined) !== this.cache.revision) return false;
      if (!needed.every((key) => present.has(key))) return false;
      // The first release's summary is void once the packs differ.
      store.delete(under('summary:'));
      if (cleared) store.delete(under(purge ? 'index' : INDEX));
      await putInSlices(store, changes);
      return true;
    };
    if (!(await log.database.store({ patience: LONG_PATIENCE })('readwrite', work))) {
      throw new Overtaken();
    }
    if (cleared) this.cache = new Cache(revision);
    this.cache.revision = revision;
    for (const [key, value] of changes) this.cache.set(key, value);
    changes.clear();
    this.cleared = false;
    return this.cache;
  }
}

/** Copying a value for the database holds the page, so it gets to answer between large ones. */
export async function putInSlices(
  store: IDBObjectStore,
  entries: Iterable<readonly [string, unknown]>,
): Promise<void> {
  let since = performance.now();
  for (const [key, value] of entries) {
    const request = value === undefined ? store.delete(key) : store.put(value, key);
    if (performance.now() - since < 10) continue;
    await new Promise((resolve, reject) =>
      Object.assign(request, {
        onsuccess: resolve,
        onerror: () => reject(request.error ?? new Overtaken()),
      }),
    );
    since = performance.now();
  }
}
