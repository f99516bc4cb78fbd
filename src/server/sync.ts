/** Puts the sync server together. Nothing from here on is loaded without `--sync`. */
import type { Hono } from 'hono';
import { Accounts } from './accounts/accounts.ts';
import { Attempts } from './accounts/attempts.ts';
import { Devices } from './accounts/devices.ts';
import { Provider } from './accounts/provider.ts';
import { SignUps } from './accounts/sign-ups.ts';
import { Signer } from './accounts/signer.ts';
import { Dispatcher } from './alarms/dispatcher.ts';
import { PushServices } from './alarms/push-services.ts';
import { Subscriptions } from './alarms/subscriptions.ts';
import { Vapid } from './alarms/vapid.ts';
import { api } from './api.ts';
import { noteAddress } from './database/kept-values.ts';
import { openDatabase } from './database/open.ts';
import { Channels } from './relay/channels.ts';
import { Records } from './relay/records.ts';
import { Rooms } from './rooms/rooms.ts';
import { readSettings } from './settings.ts';

export interface SyncServer {
  readonly app: Hono;
  readonly place: string;
  /** Notes where the server listens, for the links that `stopwatch invite` prints. */
  listening(address: string): Promise<void>;
  /** Ends the live channels, which no request would ever finish. */
  hangUp(): void;
  close(): Promise<void>;
}

export async function openSync(folder: string, env: NodeJS.ProcessEnv): Promise<SyncServer> {
  const settings = readSettings(env);
  const database = await openDatabase(folder, settings);
  const { queries } = database;
  const signer = await Signer.open(queries);
  const vapid = await Vapid.open(queries, settings.pushContact);
  const attempts = new Attempts(queries, signer);
  const records = new Records(database, settings.accountBytes);
  const channels = new Channels((readers) => records.survey(readers));
  const pushServices = new PushServices(vapid, settings.pushOrigins);
  const subscriptions = new Subscriptions(database);
  const dispatcher = new Dispatcher(queries, subscriptions, pushServices);
  const rooms = new Rooms(database);
  database.listen(channels);
  return {
    app: api({
      ...{ settings, database, signer, attempts, records, channels },
      ...{ vapid, subscriptions, dispatcher, rooms },
      accounts: new Accounts(database, signer, attempts),
      signUps: new SignUps(database, settings),
      devices: new Devices(database, signer, settings.tokenSeconds),
      provider: settings.provider && new Provider(settings.provider, signer),
    }),
    place: database.place,
    listening: (address) => noteAddress(queries, settings.url ?? address),
    hangUp: () => channels.close(),
    async close() {
      channels.close();
      rooms.stop();
      await dispatcher.stop();
      pushServices.close();
      await database.close();
    },
  };
}
