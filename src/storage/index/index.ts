/** The index: everything that is derived from the packs, for reading. See docs/architecture.md. */
import { get } from 'idb-keyval';
import { breathe } from '../../core/breathe.ts';
import type { Reach } from '../../core/log/advance.ts';
import { foldIntervals } from '../../core/log/fold.ts';
import { opsOf, type LogRecord } from '../../core/log/record.ts';
import { flatten, innerOf } from '../../core/log/restored.ts';
import type { Steps, Undone } from '../../core/log/steps.ts';
import { emptyState, type Interval } from '../../core/sessions/state.ts';
import { HEAD, INDEX, isHead, type Head, type Log } from '../log.ts';
import { monthOf, type Digest } from './days.ts';
import { batchOf, idsIn, packsNaming } from './locator.ts';
import { foldOutline, type Outline } from './outline.ts';
import { Cache, LONG_PATIENCE, Shelf } from './shelf.ts';

export const CONTENTS = `${INDEX}contents`;
/** The intervals that the person deleted, by id. */
export const DELETED = `${INDEX}deleted`;
export const dayKey = (day: number): string => `${INDEX}day:${day}`;
export const monthKey = (month: number): string => `${INDEX}month:${month}`;
export const outlineKey = (chunk: number): string => `${INDEX}outline:${chunk}`;

export type Month = Map<number, Digest>;

/** What the index holds, and the few things that each new record may change. */
export interface Contents extends Steps, Reach {
  readonly frame: number;
  /** The newest pack, which still grows. The locator does not know it. */
  open?: string;
  /** How many keys the outline has. */
  chunks: number;
  readonly months: Set<number>;
  /** The intervals that have no end, or a loss that nobody has answered. */
  readonly pending: Map<string, Interval>;
  /** Whether records came that may have left two running, or two of one name. */
  unchecked: boolean;
}

export function noContents(frame: number): Contents {
  const { through, seen, steps, erasedAt } = emptyState();
  return {
    ...{ frame, through, seen, steps, erasedAt, done: [], undone: [] },
    ...{ chunks: 0, months: new Set(), pending: new Map(), unchecked: true },
  };
}

/** The index lacks something that it says it has. */
export class DamagedIndex extends Error {}

/** Days are read ahead, up to about this many intervals. */
const READ_AHEAD = 2000;

const caches = new WeakMap<Log, Cache>();
const outlines = new WeakMap<object, Outline>();

export class Index {
  constructor(
    readonly shelf: Shelf,
    public head: Head | undefined,
    public contents: Contents,
  ) {}

  static async open(log: Log): Promise<Index> {
    const value = await get<unknown>(HEAD, log.database.store({ patience: LONG_PATIENCE }));
    const head = isHead(value) ? value : undefined;
    const known = caches.get(log);
    // Without a head nothing says when the cache is stale.
    const cache = head && known?.revision === head.revision ? known : new Cache(head?.revision);
    Index.remember(log, cache);
    const shelf = new Shelf(log, cache);
    const contents = head && (await shelf.get<Contents>(CONTENTS));
    if (!contents) shelf.clear();
    return new Index(shelf, contents && head, contents ?? noContents(0));
  }

  static remember(log: Log, cache: Cache): void {
    caches.set(log, cache);
  }

  async outline(): Promise<Outline> {
    const { chunks, frame } = this.contents;
    const keys = Array.from({ length: chunks }, (_, chunk) => outlineKey(chunk));
    const values = await this.shelf.getMany<LogRecord[]>(keys);
    if (values.includes(undefined)) throw new DamagedIndex();
    // Only the last chunk ever changes, and it is then a new array.
    const last = values.at(-1) ?? this.contents;
    const outline =
      outlines.get(last) ??
      foldOutline(
        values.flatMap((chunk) => chunk ?? []),
        frame,
      );
    outlines.set(last, outline);
    return outline;
  }

  /** The stored records that name any of these ids. Of a restore, only the part that does. */
  async about(ids: ReadonlySet<string>): Promise<LogRecord[]> {
    if (ids.size === 0) return [];
    const batches = new Set([...ids].map(batchOf));
    const names = (record: LogRecord): boolean =>
      idsIn(record).some((id) => ids.has(id) || batches.has(id) || ids.has(batchOf(id)));
    const packs = await packsNaming(this.shelf, ids);
    if (this.contents.open) packs.add(this.contents.open);
    const found: LogRecord[] = [];
    for (const pack of packs) {
      for (const record of await this.shelf.batch(pack)) {
        const inner = names(record) ? undefined : opsOf(record).flatMap(innerOf).filter(names);
        if (!inner) found.push(record);
        else if (inner.length > 0) {
          found.push({
            ...record,
            ops: [{ op: 'restore', records: inner.map((one) => ({ ...one })) }],
          });
        }
      }
      if (packs.size > 3) await breathe();
    }
    return found;
  }

  /** The intervals with these ids, and the rows of the imports with them, from their records. */
  async intervals(ids: ReadonlySet<string>): Promise<Map<string, Interval>> {
    const { undone } = await this.outline();
    return this.foldIntervals(await this.about(ids), undone, ids);
  }

  foldIntervals(
    records: readonly LogRecord[],
    undone: Undone,
    ids: ReadonlySet<string>,
  ): Map<string, Interval> {
    const wanted = (id: string): boolean => ids.has(id) || ids.has(batchOf(id));
    return foldIntervals(flatten(records, undone), undone, this.contents.frame, wanted);
  }

  /** The digests of the days from one to another, oldest first. */
  async digests(first = -Infinity, last = Infinity): Promise<[day: number, Digest][]> {
    const months = [...this.contents.months].filter(
      (month) => (month + 1) * 32 > first && month * 32 <= last,
    );
    const values = await this.shelf.getMany<Month>(months.map(monthKey));
    if (!values.every((month) => month instanceof Map)) throw new DamagedIndex();
    return values
      .flatMap((month) => [...(month ?? [])])
      .filter(([day]) => day >= first && day <= last)
      .sort(([a], [b]) => a - b);
  }

  /** A day's intervals. `ahead` reads the small days of its month along with it, for a walk through many. */
  async day(day: number, ahead = false): Promise<readonly Interval[]> {
    const month = await this.shelf.get<Month>(monthKey(monthOf(day)));
    if (month && !(month instanceof Map)) throw new DamagedIndex();
    if (!month?.has(day)) return [];
    const size = [...month.values()].reduce((sum, digest) => sum + digest.size, 0);
    const days = ahead && size <= READ_AHEAD ? [day, ...month.keys()] : [day];
    const [intervals] = await this.shelf.getMany<Interval[]>(days.map(dayKey));
    if (!Array.isArray(intervals)) throw new DamagedIndex();
    return intervals;
  }
}
