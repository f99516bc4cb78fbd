// What the sync client needs of a browser's storage, in memory.
import { scrub, tombstones } from '../../src/core/log/erase.ts';
import { union } from '../../src/core/log/record.ts';
import { Watchable } from '../../src/core/watchable.ts';

export class MemoryStore extends Watchable {
  saved = true;
  #batches = new Map();
  #keys = 0;

  get records() {
    return union([...this.#batches.values()].flat());
  }

  async batches(wanted) {
    const batches = new Map([...this.#batches].filter(([key]) => wanted(key)));
    return { keys: [...this.#batches.keys()], batches };
  }

  async unknown(records) {
    const here = new Map(this.records.map(({ id, cut = 0 }) => [id, cut]));
    return records.filter(({ id, cut = 0 }) => cut > (here.get(id) ?? -1));
  }

  async merge(records) {
    if (records.length === 0) return;
    this.#batches.set(`key ${this.#keys++}`, records);
    const erased = tombstones(this.records);
    if (this.records.some((record) => scrub(record, erased) !== record)) this.pack();
    this.changed();
  }

  /** Moves all records to a new key, without what has been erased, as the real store does. */
  pack() {
    const erased = tombstones(this.records);
    const records = this.records.map((record) => scrub(record, erased));
    this.#batches = new Map([[`key ${this.#keys++}`, records]]);
  }
}

export class MemoryLedger {
  progress = undefined;

  async read() {
    return this.progress;
  }

  async replace(revision, progress) {
    if (this.progress?.revision !== revision) return false;
    this.progress = progress;
    return true;
  }
}

export const noteRecord = (id, note = '', n = 1) => ({
  v: 1,
  id,
  n,
  ops: [{ op: 'edit', session: 's', interval: id, note }],
});
