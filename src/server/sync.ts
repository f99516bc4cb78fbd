/** Puts the sync server together. Nothing from here on is loaded without `--sync`. */
import type { Hono } from 'hono';
import { Accounts } from './accounts/accounts.ts';
import { api } from './api.ts';
import { Attempts } from './accounts/attempts.ts';
import { Channels } from './relay/channels.ts';
import type { Database, Listener } from './database/database.ts';
import { Devices } from './accounts/devices.ts';
import { migrate } from './database/migrations.ts';
import { Provider } from './accounts/provider.ts';
import { Records } from './relay/records.ts';
import { readSettings } from './settings.ts';
import { Signer } from './accounts/signer.ts';

export interface SyncServer {
  readonly app: Hono;
  readonly place: string;
  close(): Promise<void>;
}

async function openDatabase(folder: string, url: string | undefined, listener: Listener) {
  try {
    const database: Database = url
      ? await (await import('./database/postgres.ts')).openPostgres(url, listener)
      : (await import('./database/sqlite.ts')).openSqlite(folder, listener);
    await migrate(database.queries);
    return database;
  } catch (error) {
    const why = error instanceof Error ? error.message : String(error);
    const where = url ? 'at DATABASE_URL' : `in ${folder}`;
    throw new Error(`the database ${where} cannot be opened: ${why}`, { cause: error });
  }
}

export async function openSync(folder: string, env: NodeJS.ProcessEnv): Promise<SyncServer> {
  const settings = readSettings(env);
  const channels = new Channels();
  const database = await openDatabase(folder, settings.databaseUrl, channels);
  const signer = await Signer.open(database.queries);
  const attempts = new Attempts(database.queries, signer);
  return {
    app: api({
      settings,
      signer,
      attempts,
      channels,
      accounts: new Accounts(database, signer, attempts, settings.signUp),
      devices: new Devices(database, signer, settings.tokenSeconds),
      records: new Records(database, settings.accountBytes),
      provider: settings.provider && new Provider(settings.provider, signer),
    }),
    place: database.place,
    close() {
      channels.connected(false);
      return database.close();
    },
  };
}
