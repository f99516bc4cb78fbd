/** How a command reaches the database of a server that may be running. */
import type { Database } from '../database/database.ts';
import { openDatabase } from '../database/open.ts';
import { existingFile } from '../database/sqlite-file.ts';
import { folderOf, type Options } from '../options.ts';
import { readSettings, type Settings } from '../settings.ts';

/** Nobody's tap waits on a command, and a large account takes long to delete. */
const QUERY_SECONDS = 600;

export async function withDatabase(
  options: Options,
  work: (database: Database, settings: Settings) => Promise<void>,
): Promise<void> {
  const settings = { ...readSettings(process.env), querySeconds: QUERY_SECONDS };
  if (!settings.databaseUrl) existingFile(folderOf(options));
  const database = await openDatabase(folderOf(options), settings);
  try {
    await work(database, settings);
  } finally {
    await database.close();
  }
}
