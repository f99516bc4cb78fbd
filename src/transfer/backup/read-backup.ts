/** Checking a backup, and summing up what is in it. */
import * as v from 'valibot';
import { BadInput } from '../../core/bad-input.ts';
import { fold } from '../../core/log/fold.ts';
import { isRecord, type LogRecord } from '../../core/log/record.ts';
import { lengthOf } from '../../core/sessions/state.ts';
import { canonical, recordsToKeep } from './write-backup.ts';
import { crc32 } from './checksum.ts';

/** Far beyond any real log, and far enough below the largest counter to leave room for more. */
const MAX_COUNTER = 1e15;

/** A session as the backup has it. `total` is the sum of its intervals when the backup was made. */
export interface BackedUpSession {
  readonly id: string;
  readonly name: string;
  readonly board: string;
  readonly deleted: boolean;
  rows: number;
  total: number;
}

export interface Backup {
  readonly kind: 'backup';
  readonly encrypted: boolean;
  readonly exported: number;
  readonly records: readonly LogRecord[];
  readonly sessions: readonly BackedUpSession[];
}

const shape = v.looseObject({
  checksum: v.number(),
  exported: v.pipe(v.string(), v.isoTimestamp()),
  records: v.array(v.unknown()),
});

function sessionsIn(records: readonly LogRecord[], exported: number): BackedUpSession[] {
  const state = fold(records);
  const sessions = new Map<string, BackedUpSession>();
  for (const { id, name, board, deleted } of state.sessions.values()) {
    const home = state.boards.get(board)?.name ?? '';
    sessions.set(id, { id, name, board: home, deleted, rows: 0, total: 0 });
  }
  for (const interval of state.intervals.values()) {
    const sums = sessions.get(interval.session);
    if (!sums) continue;
    sums.rows += 1;
    sums.total += lengthOf(interval, exported);
  }
  return [...sessions.values()];
}

const damaged = (how: string): BadInput =>
  new BadInput(`This backup is damaged or was altered: ${how}.`);

/** Checks a parsed backup of this version. */
export function readBackup(value: unknown, encrypted: boolean): Backup {
  if (!v.is(shape, value)) throw damaged('its checksum, date or records are missing');
  const { checksum, ...fields } = value;
  try {
    const bytes = new TextEncoder().encode(canonical(fields));
    if (crc32(bytes) !== checksum) {
      throw damaged('its checksum does not match');
    }
    const records = value.records.map((record, index) => {
      if (isRecord(record) && record.n <= MAX_COUNTER) return record;
      throw damaged(`record ${index + 1} is not valid`);
    });
    const kept = recordsToKeep(records);
    const exported = Date.parse(value.exported);
    if (Number.isNaN(exported)) throw damaged('its date is not valid');
    return {
      kind: 'backup',
      encrypted,
      exported,
      records: kept,
      sessions: sessionsIn(kept, exported),
    };
  } catch (error) {
    throw error instanceof RangeError ? damaged('it is nested too deeply') : error;
  }
}
