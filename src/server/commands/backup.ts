/** `stopwatch backup FILE`. It changes nothing in the database, so it is safe before an upgrade. */
import { closeSync, fsyncSync, openSync, readSync, renameSync, rmSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import Libsql from 'libsql';
import { randomHex } from '../database/database.ts';
import { existingFile } from '../database/sqlite-file.ts';
import { reasonOf } from '../log.ts';
import { folderOf, type Options } from '../options.ts';

const SQLITE_MARK = 'SQLite format 3';

function withFile<T>(file: string, flags: string, work: (descriptor: number) => T): T {
  // A copy holds the signing key, so only its owner may read it.
  const descriptor = openSync(file, flags, 0o600);
  try {
    return work(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** An earlier backup may be replaced, and nothing else. */
function checkTarget(target: string, source: string): void {
  const [there, own] = [statSync(target, { throwIfNoEntry: false }), statSync(source)];
  const isSame = there?.ino === own.ino && there.dev === own.dev;
  if (isSame || ['-wal', '-shm', '-journal'].some((end) => target === source + end)) {
    throw new Error('it belongs to the database itself');
  }
  if (!there) return;
  if (!there.isFile()) throw new Error('it is not a file');
  const start = Buffer.alloc(SQLITE_MARK.length);
  const length = withFile(target, 'r', (descriptor) => readSync(descriptor, start));
  if (length > 0 && String(start) !== SQLITE_MARK) {
    throw new Error('it exists, and is not an earlier backup');
  }
}

/** The copy gets its name only when it is whole. */
function copy(source: string, target: string): void {
  const draft = `${target}.${randomHex(4)}.part`;
  const connection = new Libsql(source, { timeout: 30_000 });
  try {
    withFile(draft, 'wx', () => undefined);
    connection.prepare('vacuum into ?').run([draft]);
    withFile(draft, 'r+', fsyncSync);
    renameSync(draft, target);
  } finally {
    connection.close();
    rmSync(draft, { force: true });
  }
}

export function backUp(options: Options, file: string): void {
  if (process.env.DATABASE_URL) {
    throw new Error('backup copies SQLite only. For PostgreSQL at DATABASE_URL, use pg_dump.');
  }
  const [source, target] = [existingFile(folderOf(options)), resolve(file)];
  try {
    checkTarget(target, source);
    copy(source, target);
  } catch (error) {
    throw new Error(`${file} cannot be written: ${reasonOf(error)}.`, { cause: error });
  }
  console.log(`Copied the database to ${target}`);
}
