/** What imports, backups and sync do with the log: add many records, compare them, read them all. */
import { get } from 'idb-keyval';
import { breathe } from '../core/breathe.ts';
import { weightOf } from '../core/log/batches.ts';
import type { Tombstones } from '../core/log/erase.ts';
import { opsOf, stepOf, type LogRecord, type Op } from '../core/log/record.ts';
import { innerOf } from '../core/log/restored.ts';
import { lossOf } from '../core/sessions/lost-time.ts';
import { currentId, runs, totalOf, type State } from '../core/sessions/state.ts';
import { recount } from '../core/sessions/totals.ts';
import { reading, viewOf } from './history/view.ts';
import { packsOf } from './index/draft.ts';
import type { Index } from './index/index.ts';
import { LONG_PATIENCE, putInSlices } from './index/shelf.ts';
import { addUp } from './index/summary.ts';
import { DOWNLOADING, updateIndex } from './index/update.ts';
import type { Batches } from './log.ts';
import { faultOf, NothingSaved } from './problems.ts';
import type { Store } from './store.ts';
import { recordsIn } from './tail.ts';

/** Up to this weight, records from elsewhere are stored as a tap's are. */
const LIGHT = 100;
const IDS_AT_ONCE = 2000;

/** For each interval that was running, the time until which it was shown. */
export type Shown = ReadonlyMap<string, number>;

export interface MergeOptions {
  /** More are to follow. Until they have, nothing is repaired and nobody is told of a loss. */
  readonly more?: boolean;
  /** What ran where the records come from. */
  readonly shown?: Shown;
  /** The step that they are, if Undo can take them back. */
  readonly step?: string;
}

/** The state that some records would lead to. */
export interface Trial {
  readonly state: State;
  /** The time that its totals are for. */
  readonly now: number;
  /** For any session, also of a past game: the id it goes by, and its total unless it is deleted. */
  readonly outcomeOf: (session: string) => { id: string; total: number | undefined };
}

export class WholeLog {
  /** What ran here when the download that is under way began. */
  private ranBefore: string[] | undefined;

  constructor(private readonly store: Store) {}

  get saved(): boolean {
    return this.store.saved;
  }

  watch(watcher: () => void): () => void {
    return this.store.watch(watcher);
  }

  /** Saves records in one transaction, then applies them. If it rejects, nothing has changed. */
  async merge(
    records: readonly LogRecord[],
    { more, shown, step }: MergeOptions = {},
  ): Promise<void> {
    const { store } = this;
    const ran =
      this.ranBefore ?? runs(store.state, store.device.now()).map((run) => run.interval.id);
    const wasDownloading = await this.write(records, more);
    this.ranBefore = more ? ran : undefined;
    if (wasDownloading) store.follower.asked = 'all';
    await store.refresh();
    store.announce();
    if (more || (records.length === 0 && !wasDownloading)) return;
    const now = store.device.now();
    await this.noteLosses(
      new Map([...(shown ?? []), ...ran.map((id) => [id, now] as const)]),
      step,
    );
  }

  /** Works out what merging the records would give, and saves nothing. */
  async tryOut(records: readonly LogRecord[]): Promise<Trial> {
    const { store } = this;
    const { log, device, newId, follower } = store;
    for (;;) {
      await store.refresh();
      const request = {
        device,
        newId,
        work: 'all',
        frame: follower.frame,
        spans: [],
        trial: records,
      } as const;
      const { index, summary: state } = await store.inTurn(() => updateIndex(log, request));
      if (!index || !state) continue;
      recount(state);
      const [{ catalog }, rests] = await Promise.all([index.outline(), addUp(index, [])]);
      const now = device.now();
      const outcomeOf: Trial['outcomeOf'] = (given) => {
        const id = currentId(catalog, given);
        const session = state.sessions.get(id);
        if (session)
          return { id, total: session.deleted ? undefined : totalOf(state, session, now) };
        const isThere = catalog.sessions.get(id)?.removal === undefined;
        return { id, total: rests.get(id)?.total ?? (isThere ? 0 : undefined) };
      };
      return { state, now, outcomeOf };
    }
  }

  /** Those of the records that are not here yet, or that are here with less erased from them. */
  async unknown(records: readonly LogRecord[]): Promise<LogRecord[]> {
    const here = new Map<string, number>();
    await this.compare(records, ({ id, cut = 0 }) =>
      here.set(id, Math.max(cut, here.get(id) ?? 0)),
    );
    return records.filter(({ id, cut = 0 }) => cut > (here.get(id) ?? -1));
  }

  /** Those of a backup's records that are not in effect here, by themselves or through a restore. */
  async notInEffect(records: readonly LogRecord[]): Promise<LogRecord[]> {
    const sizes = new Map<string, number>();
    await this.compare(records, (record, undone) => {
      sizes.set(record.id, Infinity);
      if (undone.has(stepOf(record))) return;
      // A backup made after an erasure has less of a record than one made before.
      for (const { id, ops } of opsOf(record).flatMap(innerOf)) {
        sizes.set(id, Math.max(ops.length, sizes.get(id) ?? 0));
      }
    });
    return records.filter(({ id, ops }) => ops.length > (sizes.get(id) ?? -1));
  }

  /** What a restore has to know of this device. */
  async here(): Promise<{
    state: State;
    erased: Tombstones;
    notInEffect: WholeLog['notInEffect'];
  }> {
    await this.store.refresh();
    const { state } = await this.store.history();
    const erased = await this.withIndex(async (index) => (await index.outline()).erased);
    return { state, erased, notInEffect: (records) => this.notInEffect(records) };
  }

  /** The whole log, in no order and perhaps with duplicates. */
  async records(): Promise<LogRecord[]> {
    await this.store.refresh();
    const unsaved = recordsIn(this.store.tail.batches);
    return recordsIn((await this.batches(() => true)).batches).concat(unsaved);
  }

  /**
   * The saved batches whose keys pass the test. A key's records never change; packing and erasing
   * move them to new keys. `keys` lists every saved batch.
   */
  async batches(wanted: (key: string) => boolean): Promise<{ keys: string[]; batches: Batches }> {
    const { log, tail } = this.store;
    const database = log.database.store({ patience: LONG_PATIENCE });
    for (;;) {
      const held = new Map(tail.batches);
      const { packs, looseKeys, loose } = await log.list({
        revision: tail.revision ?? 'any',
        batches: held,
      });
      const keys = [...packs, ...looseKeys];
      const batches: Batches = new Map();
      const due = keys.filter(wanted);
      for (const key of due) {
        const known = held.get(key) ?? loose.get(key);
        const value = known ?? (await get<unknown>(key, database));
        if (value !== undefined) batches.set(key, known ?? log.check(key, value));
      }
      // Otherwise a tab has packed meanwhile, and some are under new keys.
      if (batches.size === due.length) return { keys, batches };
    }
  }

  /** Returns whether a download was under way. */
  private async write(records: readonly LogRecord[], more = false): Promise<boolean> {
    const { log, newId } = this.store;
    const database = log.database.store({ patience: LONG_PATIENCE });
    const isLight = records.length <= LIGHT && weightOf(records) <= LIGHT;
    const batches = isLight ? [records] : await packsOf(records);
    const entries = batches
      .filter((batch) => batch.length > 0)
      .map((batch) => [`${isLight ? 'new' : 'old'}:${newId()}`, batch] as const);
    try {
      const wasDownloading = (await get<number>(DOWNLOADING, database)) !== undefined;
      const mark =
        more || wasDownloading ? [[DOWNLOADING, more ? Date.now() : undefined] as const] : [];
      if (entries.length + mark.length > 0) {
        await database('readwrite', (store) => putInSlices(store, [...entries, ...mark]));
      }
      return wasDownloading && !more;
    } catch (error) {
      throw new NothingSaved({ kind: faultOf(error) }, { cause: error });
    }
  }

  /** Notes each interval that is now shorter than it was shown, so that the board can say so. */
  private async noteLosses(shown: Shown, step: string | undefined): Promise<void> {
    const { store } = this;
    const ended = [...shown].filter(([id]) => store.state.intervals.get(id)?.end !== null);
    if (ended.length === 0) return;
    const history = await store.history();
    const ops: Op[] = [];
    for (const [id, until] of ended) {
      const interval = await history.stored(id);
      if (interval && lossOf(history.state, interval, until)) {
        ops.push({ op: 'shown', session: interval.origin, interval: id, until });
      }
    }
    if (store.commit({ ops, step })) await store.refresh();
  }

  /** Calls back with each stored record that is one of these, or restores one of them. */
  private async compare(
    records: readonly LogRecord[],
    found: (record: LogRecord, undone: ReadonlyMap<string, string>) => void,
  ): Promise<void> {
    await this.store.refresh();
    await this.withIndex(async (index, loose) => {
      const { undone } = await index.outline();
      for (const record of loose) found(record, undone);
      // What is later than all in the index cannot be in it.
      const older = records.filter(({ n }) => n <= index.contents.through.n);
      for (let from = 0; from < older.length; from += IDS_AT_ONCE) {
        const ids = new Set(older.slice(from, from + IDS_AT_ONCE).map(({ id }) => id));
        for (const record of await index.about(ids)) found(record, undone);
        if (older.length > IDS_AT_ONCE) await breathe();
      }
    });
  }

  private withIndex<T>(
    work: (index: Index, loose: readonly LogRecord[]) => Promise<T>,
  ): Promise<T> {
    const read = async (): Promise<T> => {
      const { index, loose } = await viewOf(this.store);
      return work(index, loose);
    };
    return reading(this.store, read);
  }
}
