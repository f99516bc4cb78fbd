/** Each device's push subscription, and the alarms that wait for it. Both go with the device. */
import {
  MOST_ALARMS,
  type Schedule,
  type Subscribers,
  type Subscription,
} from '../../sync/alarms-protocol.ts';
import { randomHex, type Database, type Queries } from '../database/database.ts';
import { Refusal, signedOut } from '../refusal.ts';
import type { Caller } from '../relay/channels.ts';
import { updateStanding } from '../relay/standing.ts';

/** How far a device's reckoning of the server's time is believed. */
const MOST_AHEAD_MS = 1000;

const subscriptionsOf = (queries: Queries, account: string) =>
  queries
    .selectFrom('subscriptions')
    .innerJoin('devices', 'devices.id', 'subscriptions.device')
    .where('devices.account', '=', account);

/** Takes the lock that uploads take, and returns the account's head. */
async function lock(queries: Queries, account: string): Promise<string> {
  const row = await queries
    .updateTable('accounts')
    .set((row) => ({ head: row.ref('head') }))
    .where('id', '=', account)
    .returning('head')
    .executeTakeFirst();
  if (!row) throw signedOut();
  return row.head;
}

export class Subscriptions {
  constructor(private readonly database: Database) {}

  list(account: string): Promise<Subscribers['subscribers']> {
    return subscriptionsOf(this.database.queries, account).select(['device', 'sealed']).execute();
  }

  /** A browser that has signed in anew takes its subscription over from the device it was. */
  add({ account, device }: Caller, { endpoint, sealed }: Subscription): Promise<void> {
    return this.change(account, async (queries) => {
      const former = subscriptionsOf(queries, account).where('endpoint', '=', endpoint);
      await queries
        .deleteFrom('subscriptions')
        .where((row) =>
          row.or([row('device', '=', device), row('device', 'in', former.select('device'))]),
        )
        .execute();
      await queries.insertInto('subscriptions').values({ device, endpoint, sealed }).execute();
    });
  }

  /** With an `endpoint`, only if the device has not subscribed anew since. */
  remove(account: string, device: string, endpoint?: string): Promise<void> {
    return this.change(account, (queries) => {
      const rows = queries.deleteFrom('subscriptions').where('device', '=', device);
      return (endpoint === undefined ? rows : rows.where('endpoint', '=', endpoint)).execute();
    });
  }

  /**
   * Replaces a device's coming alarms. Any device of the account may, but only one that has seen
   * every record: so a device that is behind cannot bring back what another has cancelled.
   */
  schedule(account: string, device: string, { head, from, alarms }: Schedule): Promise<void> {
    return this.database.write(async (queries) => {
      if ((await lock(queries, account)) !== head) {
        throw new Refusal(409, 'outdated', 'The account has changed since these alarms were made.');
      }
      const subscription = subscriptionsOf(queries, account).where('device', '=', device);
      if (!(await subscription.select('device').executeTakeFirst())) {
        throw new Refusal(404, 'not-subscribed', 'That device takes no alarms.');
      }
      // What is due already, by either clock, is on its way: neither cancel it nor send it again.
      const now = Math.max(Date.now(), Math.min(from, Date.now() + MOST_AHEAD_MS));
      await queries
        .deleteFrom('alarms')
        .where('device', '=', device)
        .where('due', '>', now)
        .execute();
      const rows = alarms
        .filter(({ due }) => due > now)
        .map(({ due, sealed }) => ({ id: randomHex(12), device, due, next_try: due, sealed }));
      if (rows.length === 0) return;
      const { waiting } = await queries
        .selectFrom('alarms')
        .select(({ fn }) => fn.countAll<number>().as('waiting'))
        .where('device', '=', device)
        .executeTakeFirstOrThrow();
      if (waiting > MOST_ALARMS) {
        throw new Refusal(429, 'too-many-alarms', 'Too many alarms are waiting for that device.');
      }
      await queries.insertInto('alarms').values(rows).execute();
    });
  }

  /** The account's devices hear of the change, and seal their alarms again. */
  private change(account: string, work: (queries: Queries) => Promise<unknown>): Promise<void> {
    return this.database.write(async (queries, notices) => {
      await lock(queries, account);
      await work(queries);
      const any = await subscriptionsOf(queries, account).select('device').executeTakeFirst();
      const subscribers = any ? randomHex(8) : null;
      notices.push(await updateStanding(queries, account, { subscribers }));
    });
  }
}
