/** What this device and the server are known to have of each other. */
import type { LogRecord } from '../../core/log/record.ts';
import { SyncProblem } from '../errors.ts';
import { noProgress, type Ledger, type Owner, type Progress } from './saved-progress.ts';

const MOST_REMEMBERED = 5000;

export class Tally {
  /** It may be ahead of what is saved, which costs only some repeated work after a crash. */
  progress: Progress;
  /** Whether the server may have records beyond the cursor. */
  behind = true;
  private saved: Progress;
  /** The `cut` of records that the server has. Only a short cut, so it is not stored. */
  private readonly shared = new Map<string, number>();

  constructor(
    private readonly ledger: Pick<Ledger, 'read' | 'replace'>,
    private readonly owner: Owner,
  ) {
    this.progress = this.saved = noProgress(owner);
  }

  /** Follows the ledger, if another tab has written it or the browser has emptied it. */
  async load(): Promise<void> {
    const stored = await this.ledger.read();
    if (stored?.revision === this.saved.revision) return;
    if (stored && stored.account !== this.owner.account) {
      throw new SyncProblem({ kind: 'other-account' });
    }
    this.restart();
    if (!stored && !(await this.ledger.replace(undefined, this.progress))) return this.load();
    this.progress = this.saved = stored ?? this.progress;
  }

  async save(): Promise<void> {
    if (JSON.stringify(this.progress) === JSON.stringify(this.saved)) return;
    const next = { ...this.progress, revision: crypto.randomUUID() };
    if (!(await this.ledger.replace(this.saved.revision, next))) {
      throw new SyncProblem({ kind: 'storage-changed' });
    }
    this.progress = this.saved = next;
  }

  /** Forgets everything, so that the next round compares all records. */
  restart(): void {
    this.progress = noProgress(this.owner);
    this.behind = true;
    this.shared.clear();
  }

  note(changes: Partial<Progress>): void {
    this.progress = { ...this.progress, ...changes };
  }

  /** The keys of the batches that are sent say it more briefly than their records' ids. */
  noteSent(sent: string[]): void {
    this.note({ sent });
    if (this.shared.size > MOST_REMEMBERED) this.shared.clear();
  }

  isShared({ id, cut = 0 }: LogRecord): boolean {
    return cut <= (this.shared.get(id) ?? -1);
  }

  share(records: readonly LogRecord[]): void {
    for (const record of records) {
      if (!this.isShared(record)) this.shared.set(record.id, record.cut ?? 0);
    }
  }
}
