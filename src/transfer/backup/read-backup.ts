/** Checking a backup, and summing up what is in it. */
import * as v from 'valibot';
import { fold } from '../../core/log/fold.ts';
import { FIRST_BOARD, isRecord, opsOf, type LogRecord } from '../../core/log/record.ts';
import { newBoard, runs } from '../../core/sessions/state.ts';
import { crc32 } from './checksum.ts';
import { BackupProblem, type Damage } from './problems.ts';
import { canonical, recordsToKeep } from './write-backup.ts';

/** Far beyond any real log, and far enough below the largest counter to leave room for more. */
const MAX_COUNTER = 1e15;

export interface BackedUpSession {
  readonly id: string;
  readonly name: string;
  /** The name of its board. */
  readonly board: string;
  readonly boardId: string;
  readonly inGame: boolean;
  readonly deleted: boolean;
  readonly rows: number;
}

/** An interval that ran when the backup was made. */
export interface BackedUpRun {
  readonly interval: string;
  readonly session: string;
  readonly name: string;
  /** The id of the record that started it. */
  readonly record: string;
}

export interface Backup {
  readonly kind: 'backup';
  readonly encrypted: boolean;
  readonly exported: number;
  /** How far the clock of `exported` was ahead of the server's, if that was known. */
  readonly ahead: number | undefined;
  readonly records: readonly LogRecord[];
  readonly sessions: readonly BackedUpSession[];
  readonly running: readonly BackedUpRun[];
  readonly firstBoard: { readonly name: string; readonly parallel: boolean };
}

const shape = v.looseObject({
  checksum: v.number(),
  exported: v.pipe(v.string(), v.isoTimestamp()),
  ahead: v.optional(v.pipe(v.number(), v.safeInteger())),
  records: v.array(v.unknown()),
});

function contentsOf(records: readonly LogRecord[], exported: number, frame?: number) {
  const state = fold(records, frame);
  const sessions = [...state.sessions.values()].map(
    ({ id, name, board: boardId, deleted, counted }) => {
      const board = state.boards.get(boardId);
      return {
        id,
        name,
        board: board?.name ?? '',
        boardId,
        inGame: !!board?.game,
        deleted,
        rows: counted.length,
      };
    },
  );
  const starts = new Map(runs(state, exported).map((run) => [run.interval.id, run]));
  const running = records.flatMap((record) =>
    opsOf(record).flatMap((op): BackedUpRun[] => {
      const run = op.op === 'start' && starts.get(op.interval);
      return run
        ? [
            {
              interval: op.interval,
              session: op.session,
              name: run.session.name,
              record: record.id,
            },
          ]
        : [];
    }),
  );
  const { name, parallel } = state.boards.get(FIRST_BOARD) ?? newBoard(FIRST_BOARD);
  return { sessions, running, firstBoard: { name, parallel } };
}

const damaged = (how: Damage): BackupProblem => new BackupProblem({ kind: 'damaged', how });

/** Checks a parsed backup of this version. */
export function readBackup(value: unknown, encrypted: boolean): Backup {
  if (!v.is(shape, value)) throw damaged('incomplete');
  const { checksum, ...fields } = value;
  try {
    if (crc32(new TextEncoder().encode(canonical(fields))) !== checksum) throw damaged('checksum');
    const all = value.records.map((record, index) => {
      if (isRecord(record) && record.n <= MAX_COUNTER) return record;
      throw new BackupProblem({ kind: 'bad-record', number: index + 1 });
    });
    const [records, exported, { ahead }] = [recordsToKeep(all), Date.parse(value.exported), value];
    if (Number.isNaN(exported)) throw damaged('date');
    return {
      kind: 'backup',
      encrypted,
      exported,
      ahead,
      records,
      ...contentsOf(records, exported, ahead),
    };
  } catch (error) {
    throw error instanceof RangeError ? damaged('nesting') : error;
  }
}
