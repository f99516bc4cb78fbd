/** Writing a backup: the log's records as JSON. Described in docs/data.md. */
import { effective } from '../../core/log/fold.ts';
import { opsOf, stepOf, type LogRecord } from '../../core/log/record.ts';
import { crc32 } from './checksum.ts';
import { encrypt } from './encryption.ts';
import type { Bytes } from './passphrase.ts';
import { breathe, MAX_FILE_SIZE, portions } from '../portions.ts';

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

/**
 * The records that count, in order. What earlier backups brought is among them, so the records
 * that brought it are left out, with their undos, and so are those that erasing has emptied.
 */
export function recordsToKeep(log: readonly LogRecord[]): LogRecord[] {
  const records = effective(log);
  const isRestore = (record: LogRecord): boolean =>
    opsOf(record).some(({ op }) => op === 'restore');
  const restores = new Set(records.filter(isRestore).map(stepOf));
  const undoesRestore = (record: LogRecord): boolean =>
    opsOf(record).some((op) => (op.op === 'undo' || op.op === 'redo') && restores.has(op.step));
  return records.filter(
    (record) => !isRestore(record) && !undoesRestore(record) && !isEmptied(record),
  );
}

export const isEmptied = ({ ops, cut }: LogRecord): boolean =>
  ops.length === 0 && cut !== undefined;

function* textsOf(records: readonly LogRecord[]): Generator<string> {
  for (const record of records) yield canonical(record);
}

const utf8 = (text: string): Bytes => new TextEncoder().encode(text);

/** `pieces` are records, with commas between those of one piece. */
async function fileOf(pieces: readonly Bytes[], now: number): Promise<Blob> {
  const fields = [
    utf8(`"exported":"${new Date(now).toISOString()}","format":"${BACKUP}","records":[`),
    ...pieces.flatMap((piece, index) => (index > 0 ? [utf8(','), piece] : [piece])),
    utf8(`],"version":${BACKUP_VERSION}}`),
  ];
  let checksum = crc32(utf8('{'));
  for (const bytes of fields) {
    checksum = crc32(bytes, checksum);
    await breathe();
  }
  return new Blob([`{"checksum":${checksum},`, ...fields, '\n']);
}

/** One file, unless it would be too large to import. Then each is a backup of part of the log. */
export async function backupFiles(
  log: readonly LogRecord[],
  now: number,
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
    const plain = await fileOf(group, now);
    files.push(passphrase === '' ? plain : await encrypt(plain, passphrase));
  }
  return files;
}
