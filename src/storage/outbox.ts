/** Writes on their way to the log. One that fails is kept, here and in localStorage, until it lands. */
import { isRecord, type LogRecord } from '../core/log/record.ts';
import type { Batches, Log } from './log.ts';
import { faultOf, type Fault } from './problems.ts';

export class Outbox {
  readonly batches: Batches = new Map();
  /** Why the last write failed, until none is left. */
  problem: Fault | null = null;
  private readonly writing = new Set<string>();
  private failures = 0;

  constructor(
    private readonly log: Log,
    private readonly prefix: string,
    private readonly ended: (anySaved: boolean) => void,
  ) {}

  add(key: string, records: readonly LogRecord[]): void {
    this.batches.set(key, records);
    if (this.problem !== null) this.stash();
    void this.flush();
  }

  /** Starts writing, in this task, whatever is not being written. Never rejects. */
  async flush(): Promise<void> {
    const batches = new Map([...this.batches].filter(([key]) => !this.writing.has(key)));
    if (batches.size === 0) return;
    for (const key of batches.keys()) this.writing.add(key);
    try {
      await this.log.append(batches, 1 + Math.min(this.failures, 4));
      for (const key of batches.keys()) this.batches.delete(key);
      spare((storage) => batches.forEach((_, key) => storage.removeItem(this.prefix + key)));
      this.failures = 0;
      if (this.batches.size === 0) this.problem = null;
    } catch (error) {
      this.failures += 1;
      this.problem = faultOf(error);
      this.stash();
    }
    for (const key of batches.keys()) this.writing.delete(key);
    this.ended([...batches.keys()].some((key) => !this.batches.has(key)));
  }

  /** Copies what is waiting to localStorage, in case the page goes before it is written. */
  stash(): void {
    spare((storage) => {
      for (const [key, records] of this.batches) {
        storage.setItem(this.prefix + key, JSON.stringify(records));
      }
    });
  }

  /** What earlier pages could not write. */
  stashed(): Batches {
    const batches: Batches = new Map();
    spare((storage) => {
      for (const name of Object.keys(storage).filter((key) => key.startsWith(this.prefix))) {
        spare(() => {
          const value: unknown = JSON.parse(storage.getItem(name) ?? '');
          if (!Array.isArray(value)) return;
          batches.set(name.slice(this.prefix.length), value.filter(isRecord));
        });
      }
    });
    return batches;
  }
}

function spare(use: (storage: Storage) => void): void {
  try {
    use(localStorage);
  } catch {
    // It is only the second copy, and may be as full or as denied as the first.
  }
}
