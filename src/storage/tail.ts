/** The summary, the newest records after it, and the state that the two come to. */
import { advance } from '../core/log/advance.ts';
import { inOrder, opsOf, type LogRecord } from '../core/log/record.ts';
import { emptyState, type State } from '../core/sessions/state.ts';
import { recount } from '../core/sessions/totals.ts';
import type { Batches } from './log.ts';

/** Start-up reads at most about this many records. */
export const MOST_LOOSE = 64;
/** The summary keeps so many closed games without their turns, for the set-up's list. */
export const LAST_GAMES = 20;

export const recordsIn = (batches: Batches): LogRecord[] => [...batches.values()].flat();

export class Tail {
  summary = emptyState();
  /** The revision of the index that the summary is from. */
  revision: string | undefined;
  /** The batches that the summary does not cover, saved or not. */
  readonly batches: Batches = new Map();
  state = emptyState();
  /** Whether the state is what the whole log gives. If not, the index has to take the batches in. */
  exact = true;

  add(batches: Batches): void {
    for (const [key, records] of batches) this.batches.set(key, records);
    const records = recordsIn(batches);
    const followsOn = (record: LogRecord): boolean =>
      inOrder(record, this.state.through) > 0 &&
      !opsOf(record).some(({ op }) => op === 'undo' || op === 'redo');
    if (!records.every(followsOn)) this.derive();
    else if (!advance(this.state, records)) this.exact = false;
  }

  /** Goes on from another summary, which covers the batches that are `gone`. Throws if it is damaged inside. */
  moveTo(
    summary: State,
    revision: string | undefined,
    gone: readonly string[],
    added: Batches,
  ): void {
    for (const key of gone) this.batches.delete(key);
    for (const [key, records] of added) this.batches.set(key, records);
    this.derive(summary);
    [this.summary, this.revision] = [summary, revision];
  }

  private derive(summary: State = this.summary): void {
    const state = structuredClone(summary);
    recount(state);
    this.exact = advance(state, recordsIn(this.batches));
    this.state = state;
  }
}
