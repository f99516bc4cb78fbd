/** Writing a backup: the log's records as JSON. Described in docs/data.md. */
import { isEmptied, scrub, tombstones } from '../../core/log/erase.ts';
import { readLog } from '../../core/log/restored.ts';
import { opsOf, stepOf, type LogRecord } from '../../core/log/record.ts';
import { crc32 } from './checksum.ts';
import { encrypt } from './encryption.ts';
import type { Bytes } from './passphrase.ts';
import { breathe } from '../../core/breathe.ts';
import { MAX_FILE_SIZE, portions } from '../portions.ts';

export const BACKUP = 'stopwatch-backup';
export const BACKUP_VERSION = 1;

/** Leaves room for base64, which adds a third to an encrypted backup. */
const MAX_PLAIN_SIZE = MAX_FILE_SIZE * 0.7;

/** Characters written between two breaths. */
const TEXT_AT_ONCE = 500_000;

/** JSON without spaces and with sorted keys, so that it is the same whoever wrote it last. */
export function canonical(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'null';
  if (Array.isArray(value)) {
    const flat = value.every((item) => typeof item !== 'object');
    return flat ? JSON.stringify(value) : `[${value.map(canonical).join(',')}]`;
  }
  const fields = Object.entries(value)
    .filter(([, field]) => field !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${fields.map(([key, field]) => `${JSON.stringify(key)}:${canonical(field)}`).join(',')}}`;
}

const has = (record: LogRecord, kind: string): boolean =>
  opsOf(record).some(({ op }) => op === kind);

/** Another device may have timed a session of a restore that was then undone, so its creation stays. */
function creationsIn(record: LogRecord): LogRecord[] {
  const ops = opsOf(record).filter((op) => op.op === 'board' || (op.op === 'session' && op.board));
  return ops.length > 0 ? [{ ...record, id: `${record.id}~undone`, ops }] : [];
}

/**
 * The log in order, with what earlier backups brought in place of the records that brought it.
 * Erasures are left out with what they erased: restoring must never erase.
 */
export function recordsToKeep(log: readonly LogRecord[]): LogRecord[] {
  const erased = tombstones(log);
  const { records, undone } = readLog(log.map((record) => scrub(record, erased)));
  const restores = new Set(records.filter((record) => has(record, 'restore')).map(stepOf));
  const takenBack = new Set([...restores].filter((step) => undone.has(step)));
  for (const { id, step = '' } of records) if (takenBack.has(step)) takenBack.add(id);
  const isSpent = (record: LogRecord): boolean =>
    opsOf(record).some(
      (op) =>
        (op.op === 'undo' || op.op === 'redo') && restores.has(op.step) && !undone.has(op.step),
    );
  return records.flatMap((record) => {
    if (has(record, 'restore') || has(record, 'erase') || isEmptied(record) || isSpent(record))
      return [];
    return takenBack.has(stepOf(record)) ? creationsIn(record) : [record];
  });
}

function* textsOf(records: readonly LogRecord[]): Generator<string> {
  for (const record of records) yield canonical(record);
}

const utf8 = (text: string): Bytes => new TextEncoder().encode(text);

/** The present, and how far its clock is ahead of the server's. */
interface Time {
  readonly now: number;
  readonly ahead?: number;
}

/** `pieces` are records, with commas between those of one piece. */
async function fileOf(pieces: readonly Bytes[], { now, ahead }: Time): Promise<Blob> {
  const fields = [
    utf8(`"exported":"${new Date(now).toISOString()}","format":"${BACKUP}","records":[`),
    ...pieces.flatMap((piece, index) => (index > 0 ? [utf8(','), piece] : [piece])),
    utf8(`],"version":${BACKUP_VERSION}}`),
  ];
  const opening = ahead ? `{"ahead":${ahead},` : '{';
  let checksum = crc32(utf8(opening));
  for (const bytes of fields) {
    checksum = crc32(bytes, checksum);
    await breathe();
  }
  return new Blob([`${opening}"checksum":${checksum},`, ...fields, '\n']);
}

/** One file, unless it would be too large to import. Then each is a backup of part of the log. */
export async function backupFiles(
  log: readonly LogRecord[],
  time: Time,
  passphrase: string,
  limit = MAX_PLAIN_SIZE,
): Promise<Blob[]> {
  const pieces: Bytes[] = [];
  for (const texts of portions(textsOf(recordsToKeep(log)), TEXT_AT_ONCE, ({ length }) => length)) {
    pieces.push(utf8(texts.join(',')));
    await breathe();
  }
  const groups = [...portions(pieces, limit, ({ length }) => length)];
  const files: Blob[] = [];
  for (const group of groups.length > 0 ? groups : [[]]) {
    const plain = await fileOf(group, time);
    files.push(passphrase === '' ? plain : await encrypt(plain, passphrase));
  }
  return files;
}
