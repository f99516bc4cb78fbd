/** The default database: one file, for one server process. */
import { closeSync, mkdirSync, openSync } from 'node:fs';
import { Kysely, sql, SqliteDialect, type SqliteDatabase, type SqliteStatement } from 'kysely';
import Libsql from 'libsql';
import type { Database, Listener, Notice, Tables } from './database.ts';
import { fileIn } from './sqlite-file.ts';

/** Longer statements list many values, and seldom come twice. */
const LONGEST_KEPT = 400;
const LOOK_EVERY_MS = 1000;

function connect(file: string): SqliteDatabase {
  const connection = new Libsql(file, { timeout: 5000 });
  // An upload is acknowledged only once it is on disk, and what is deleted is overwritten.
  connection.exec(`pragma journal_mode = wal; pragma synchronous = full;
    pragma secure_delete = on; pragma foreign_keys = on`);
  const prepared = new Map<string, SqliteStatement>();
  return {
    close: () => void connection.close(),
    prepare(text) {
      const statement = prepared.get(text) ?? connection.prepare(text);
      if (text.length <= LONGEST_KEPT) prepared.set(text, statement);
      return statement;
    },
  };
}

export function openSqlite(folder: string): Database {
  const place = fileIn(folder);
  // It holds the signing key, so only its owner may read it.
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  closeSync(openSync(place, 'a', 0o600));
  const queries = new Kysely<Tables>({ dialect: new SqliteDialect({ database: connect(place) }) });
  const emptyJournal = async (): Promise<void> => {
    await sql`pragma wal_checkpoint(truncate)`.execute(queries);
  };
  let listener: Listener | undefined;
  let looking: NodeJS.Timeout | undefined;
  let version: number | undefined;
  /** The version changes when another process writes, as `stopwatch accounts delete` does. */
  const look = async (): Promise<void> => {
    const { rows } = await sql<{ data_version: number }>`pragma data_version`.execute(queries);
    if (rows[0]?.data_version === version) return;
    version = rows[0]?.data_version;
    await listener?.catchUp();
  };
  return {
    queries,
    place,
    listen(given) {
      listener = given;
      looking = setInterval(() => void look().catch(() => undefined), LOOK_EVERY_MS).unref();
    },
    async write(work) {
      const notices: Notice[] = [];
      const result = await queries.transaction().execute((inside) => work(inside, notices));
      for (const notice of notices) listener?.hear(notice);
      return result;
    },
    purge: emptyJournal,
    close() {
      clearInterval(looking);
      return emptyJournal().finally(() => queries.destroy());
    },
  };
}
