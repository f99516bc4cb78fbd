/** A draft of the index: takes in packs and loose batches, packs the latter, and saves the result. */
import { inBatches, weightOf } from '../../core/log/batches.ts';
import { scrub, tombstones, UNREADABLE } from '../../core/log/erase.ts';
import { FORMAT_VERSION, union, type LogRecord } from '../../core/log/record.ts';
import type { Span, State } from '../../core/sessions/state.ts';
import { HEAD, SUMMARY, type Log } from '../log.ts';
import { Filing } from './filing.ts';
import { CONTENTS, Index, noContents } from './index.ts';
import { notePack } from './locator.ts';
import { repairsFor } from './repair.ts';
import { summarize } from './summary.ts';
import { breathe } from '../../core/breathe.ts';

/** The weight at which a pack is full: about a thousand taps. */
export const PACK_WEIGHT = 3000;

/** Repairs settle in a few rounds. The bound is for records that no build should have written. */
const MOST_REPAIRS = 6;

/** The ids of the outline's notes of erasures whose own records it has yet to take in. */
export const REMINDER = 'erasure ';

export interface Author {
  readonly newId: () => string;
  readonly device: { id(): string };
}

/** Weighing many records takes a while, so the page gets to answer. */
export async function packsOf(records: readonly LogRecord[]): Promise<LogRecord[][]> {
  const packs: LogRecord[][] = [];
  const atOnce = records.some(({ ops }) => ops.some(({ op }) => op === 'restore')) ? 20 : 20_000;
  for (let from = 0; from < records.length; from += atOnce) {
    packs.push(...inBatches(records.slice(from, from + atOnce), PACK_WEIGHT));
    await breathe();
  }
  return packs;
}

export class Draft {
  /** The packs that it has taken in. */
  readonly packs: Set<string>;
  /** The weight taken in since it was last saved. */
  weight = 0;
  private filing: Filing;
  /** The stored batches that it relies on, and those that it has made. */
  private readonly needed = new Set<string>();
  private readonly made = new Set<string>();
  private readonly setAside: string[] = [];
  private purge = false;

  constructor(
    private readonly log: Log,
    readonly index: Index,
    private readonly author: Author,
  ) {
    index.contents = structuredClone(index.contents);
    this.packs = new Set(index.head?.packs);
    this.filing = new Filing(index);
  }

  /** Forgets all that was taken in. */
  restart(frame: number): void {
    this.index.shelf.clear();
    this.index.contents = noContents(frame);
    this.filing = new Filing(this.index);
    this.packs.clear();
  }

  /**
   * Makes sure that the erasures among the records hold. If they erase anything that is in the index,
   * it starts again, knowing of them from the first, and this gives the packs to take in anew.
   */
  async heedErasures(records: readonly LogRecord[]): Promise<string[]> {
    const { owners, erased } = await this.index.outline();
    const all = tombstones(records, erased);
    const hits = ([id, upTo]: [string, number]): boolean =>
      upTo !== erased.get(id) && (id === UNREADABLE || owners.has(id));
    if (all === erased || this.packs.size === 0 || ![...all].some(hits)) return [];
    const again = [...this.packs];
    const erasures = [...all].map(([id, upTo], place): LogRecord => ({
      ...{ v: FORMAT_VERSION, id: REMINDER + place, n: isFinite(upTo) ? upTo : 0 },
      ops: [{ op: 'erase', ids: [id] }],
    }));
    this.restart(this.index.contents.frame);
    this.purge = true;
    await this.filing.extendOutline(erasures);
    return again;
  }

  /** Takes in a pack. One with erased or damaged parts is written anew without them. */
  async takePack(key: string, stored: readonly LogRecord[]): Promise<void> {
    const records = await this.scrubbed(stored);
    const isClean = !this.log.damaged.has(key) && records.every((one, at) => one === stored[at]);
    if (!this.made.has(key)) this.needed.add(key);
    if (!isClean) this.remove(key);
    await this.file(records);
    const kept = isClean ? key : this.make(records);
    this.packs.add(kept);
    await notePack(this.index.shelf, kept, records);
  }

  /** Takes in loose batches, or records that are not stored yet, and adds them to the open pack. */
  async takeLoose(keys: readonly string[], loose: readonly LogRecord[]): Promise<void> {
    const { shelf, contents } = this.index;
    for (const key of keys) {
      this.needed.add(key);
      this.remove(key);
    }
    // With no pack at all, other tabs would think that the browser had lost the batches.
    const batches = inBatches(union(await this.scrubbed(loose)), PACK_WEIGHT);
    for (const records of batches.length > 0 || keys.length === 0 ? batches : [[]]) {
      await this.file(records);
      const { open } = contents;
      const all = union([...(open ? await shelf.batch(open) : []), ...records]);
      if (open) this.remove(open);
      const key = this.make(all);
      this.packs.add(key);
      contents.open = weightOf(all) < PACK_WEIGHT ? key : undefined;
      if (!contents.open) await notePack(shelf, key, all);
    }
  }

  /** The summary of all that was taken in. With `repair`, what is due is written first. */
  async summary(spans: readonly Span[], repair: boolean): Promise<State> {
    const { index, author } = this;
    for (let round = 0; ; round++) {
      await this.filing.finish();
      const summary = await summarize(index, spans);
      if (!repair || !index.contents.unchecked || round === MOST_REPAIRS) return summary;
      const { through, frame } = index.contents;
      const repairs = await repairsFor(index, summary, author.newId);
      index.contents.unchecked = repairs.length > 0;
      if (repairs.length === 0) return summary;
      const envelope = {
        v: FORMAT_VERSION,
        n: through.n + 1,
        by: author.device.id(),
        ahead: frame,
      };
      await this.takeLoose(
        [],
        repairs.map((one) => ({ ...envelope, id: author.newId(), ...one })),
      );
    }
  }

  /** Saves it. Without a summary, the index is only on its way. Rejects with `Overtaken`, or if the disk does. */
  async save(summary?: State): Promise<void> {
    const { index, log } = this;
    await this.filing.finish();
    const head = { revision: this.author.newId(), packs: [...this.packs].sort() };
    index.shelf.set(HEAD, head);
    index.shelf.set(CONTENTS, structuredClone(index.contents));
    index.shelf.set(SUMMARY, summary);
    this.weight = 0;
    Index.remember(log, await index.shelf.commit(head.revision, [...this.needed], this.purge));
    index.head = head;
    for (const key of this.setAside.splice(0)) log.damaged.delete(key);
    for (const keys of [this.needed, this.made]) keys.clear();
    this.purge = false;
  }

  private async scrubbed(records: readonly LogRecord[]): Promise<LogRecord[]> {
    const erased = tombstones(records, (await this.index.outline()).erased);
    return records.map((record) => scrub(record, erased));
  }

  private async file(records: readonly LogRecord[]): Promise<void> {
    this.weight += weightOf(records);
    await this.filing.add(records);
  }

  private make(records: readonly LogRecord[]): string {
    const key = `old:${this.author.newId()}`;
    this.index.shelf.set(key, records);
    this.made.add(key);
    return key;
  }

  private remove(key: string): void {
    const damaged = this.log.damaged.get(key);
    if (damaged) {
      this.index.shelf.set(`damaged:${key}`, damaged);
      this.setAside.push(key);
    }
    this.index.shelf.set(key, undefined);
    this.packs.delete(key);
  }
}
