/** This tab's copy of the log, and the state worked out from it with as little reading as can be. */
import { advance, fold, foldInSlices } from '../core/log/fold.ts';
import { weightOf, type LogRecord } from '../core/log/record.ts';
import { emptyState, summarize, type State } from '../core/sessions/state.ts';
import { sameKeys, type Batches, type Listing } from './log.ts';

/** Folding this much holds the page for a few frames. More is folded in slices. */
const SLICE = 30_000;

const isLight = (records: readonly LogRecord[]): boolean =>
  records.reduce((weight, record) => weight + weightOf(record), 0) <= SLICE;

/** Unlike a timer's, this task is not held back in a hidden tab. */
const nextTask = (): Promise<void> =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });

export const recordsIn = (batches: Batches): LogRecord[] => [...batches.values()].flat();

export class Replica {
  state = summarize(emptyState());
  /** The keys of the packs, and their fold unless that has been lost. */
  packs: readonly string[] = [];
  summary: State | undefined = summarize(emptyState());
  /** The batches that the summary does not cover, saved or not. */
  readonly loose: Batches = new Map();
  /** The packs that have been read. They never change, so none of this goes stale. */
  readonly cache: Batches = new Map();
  /** Whether start-up could reach the state from the summary and the loose batches alone. */
  covered = true;
  /** Whether the state is waiting for packs to be read or folded. */
  behind = false;
  /** The highest logical counter seen. */
  counter = 0;
  private whole: State | undefined;

  /** The packs that are not in the cache. */
  get missing(): string[] {
    return this.packs.filter((key) => !this.cache.has(key));
  }

  /** Every record, once no pack is missing. */
  records(): LogRecord[] {
    return recordsIn(this.cache).concat(recordsIn(this.loose));
  }

  /** The state with all its intervals, once no pack is missing. */
  history(): State {
    return (this.whole ??= fold(this.records()));
  }

  /** Whether `history` would answer at once. */
  get hasHistory(): boolean {
    return this.missing.length === 0 && (this.whole !== undefined || isLight(this.records()));
  }

  /**
   * Folds a long log without holding the page, once no pack is missing.
   * Only `add` may be called meanwhile.
   */
  async prepareHistory(): Promise<void> {
    while (!this.hasHistory) {
      const before = new Set(this.loose.keys());
      const whole = await foldInSlices(this.records(), SLICE, nextTask);
      const since = [...this.loose].flatMap(([key, records]) => (before.has(key) ? [] : records));
      if (advance(whole, since)) this.whole = whole;
    }
  }

  /** Takes in new batches. */
  add(batches: Batches): void {
    for (const [key, records] of batches) this.loose.set(key, records);
    const records = recordsIn(batches);
    for (const { n } of records) this.counter = Math.max(this.counter, n);
    if (this.whole && !(isLight(records) && advance(this.whole, records))) this.whole = undefined;
    if (!advance(this.state, records)) this.derive();
  }

  /** Follows what is stored. `gone` are the loose batches that no longer are. */
  follow({ packs, loose, summary }: Listing, gone: readonly string[]): boolean {
    if (sameKeys(packs, this.packs) && gone.length === 0) {
      if (loose.size > 0) this.add(loose);
      return loose.size > 0;
    }
    if (!sameKeys(packs, this.packs)) {
      this.summary = packs.length > 0 ? summary : summarize(emptyState());
    }
    this.moveTo(packs, gone);
    for (const [key, records] of loose) this.loose.set(key, records);
    this.whole = undefined;
    this.derive();
    return true;
  }

  /** Notes that batches were repacked, which leaves the state as it is. */
  moveTo(packs: readonly string[], gone: readonly string[]): void {
    this.packs = packs;
    for (const key of gone) this.loose.delete(key);
    const kept = new Set(packs);
    for (const key of this.cache.keys()) if (!kept.has(key)) this.cache.delete(key);
  }

  /** Works the state out anew: from the summary if that will do, else from every record. */
  derive(): void {
    const loose = recordsIn(this.loose);
    const state = this.replay(loose);
    this.covered = state !== undefined;
    this.behind = !state && !this.hasHistory;
    if (!this.behind) this.state = state ?? summarize(this.history());
    this.counter = loose.reduce(
      (most, { n }) => Math.max(most, n),
      Math.max(this.counter, this.state.through.n, this.summary?.through.n ?? 0),
    );
  }

  /** The summary carried on with these records, if it can be. */
  replay(records: readonly LogRecord[], from = this.summary): State | undefined {
    try {
      const state = structuredClone(from);
      return state && advance(state, records) ? state : undefined;
    } catch {
      // The summary is damaged inside. It is only a short cut, and is made again from the log.
      return undefined;
    }
  }
}
