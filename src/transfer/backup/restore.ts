/** What restoring a backup writes: the records that are not in effect here, as one undo step. */
import { ownerOf, ownersIn, scrub, tombstones } from '../../core/log/erase.ts';
import { effective } from '../../core/log/fold.ts';
import { opsOf, type LogRecord, type Op } from '../../core/log/record.ts';
import { findSession, type State } from '../../core/sessions/state.ts';
import { isEmptied } from './write-backup.ts';
import { inRecords } from '../portions.ts';
import type { BackedUpSession, Backup } from './read-backup.ts';

export interface RestorePlan {
  readonly kind: 'backup';
  readonly backup: Backup;
  /** The records to bring in. */
  readonly records: readonly LogRecord[];
  /** The backup's sessions that will be here afterwards. */
  readonly sessions: readonly BackedUpSession[];
  /** The backup's sessions that were erased here, and those deleted here. Both stay so. */
  readonly erased: number;
  readonly deleted: number;
  /** The names of sessions here whose deletion the backup brings. */
  readonly deleting: readonly string[];
}

export function planRestore(backup: Backup, log: readonly LogRecord[], state: State): RestorePlan {
  const here = effective(log);
  const known = new Set(here.map(({ id }) => id));
  const present = ownersIn(here.filter(({ ops }) => !ops.some(({ op }) => op === 'restore')));
  const erased = tombstones(here);
  const erasesHere = (op: Op): boolean => op.op === 'erase' && op.ids.some((id) => present.has(id));
  const records = backup.records
    .filter((record) => !known.has(record.id) && !opsOf(record).some(erasesHere))
    .map((record) => scrub(record, erased))
    .filter((record) => !isEmptied(record));

  const live = backup.sessions.filter(({ deleted }) => !deleted);
  const stays = live.filter(({ id }) => !erased.has(id));
  const sessions = stays.filter(({ id }) => !findSession(state, id)?.deleted);
  const deletions = records.flatMap(opsOf).filter((op) => op.op === 'session' && op.deleted);
  const deletedThere = new Set(deletions.map(ownerOf));
  return {
    kind: 'backup',
    backup,
    records,
    sessions,
    erased: live.length - stays.length,
    deleted: stays.length - sessions.length,
    deleting: backup.sessions
      .filter(({ id, deleted }) => deleted && deletedThere.has(id))
      .flatMap(({ id }) => findSession(state, id) ?? [])
      .flatMap(({ name, deleted }) => (deleted ? [] : [name])),
  };
}

/** The operations of each record to write. */
export async function restoreParts(
  { records }: RestorePlan,
  signal?: AbortSignal,
): Promise<Op[][]> {
  return (await inRecords(records, signal)).map((some) => [{ op: 'restore', records: some }]);
}
