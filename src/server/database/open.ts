/** Opens whichever database the settings name, and brings its schema up to date. */
import { reasonOf } from '../log.ts';
import type { Settings } from '../settings.ts';
import type { Database } from './database.ts';
import { migrate } from './migrate.ts';

export async function openDatabase(
  folder: string,
  { databaseUrl, querySeconds }: Settings,
): Promise<Database> {
  try {
    const database = databaseUrl
      ? (await import('./postgres.ts')).openPostgres(databaseUrl, querySeconds * 1000)
      : (await import('./sqlite.ts')).openSqlite(folder);
    await migrate(database.queries);
    return database;
  } catch (error) {
    const where = databaseUrl ? 'at DATABASE_URL' : `in ${folder}`;
    throw new Error(`the database ${where} cannot be opened: ${reasonOf(error)}`, { cause: error });
  }
}
