/** The phones in a room. One counts as connected for as long as it keeps a live channel open. */
import { MOST_PHONES } from '../../sync/rooms-protocol.ts';
import { randomHex, sha256, type Database } from '../database/database.ts';
import { Refusal } from '../refusal.ts';
import type { Caller } from '../relay/channels.ts';
import { updateStanding } from '../relay/standing.ts';
import { nextExpiry } from './rooms.ts';

/** A phone that vanishes closes nothing, so channels are short and have to be opened again. */
const CHANNEL_MS = 45_000;
/** The time that a phone has for doing so. */
const GRACE_MS = 5000;

export class Phones {
  constructor(private readonly database: Database) {}

  /** For a phone that has proved itself. A new one takes the place of those that have gone. */
  async admit(room: string, phone: string): Promise<Caller> {
    const device = sha256(`${room} ${phone}`).slice(0, 32);
    const caller = { account: room, device, until: Date.now() + CHANNEL_MS };
    const known = this.database.queries.selectFrom('devices').select('id').where('id', '=', device);
    if (await known.executeTakeFirst()) return caller;
    await this.database.write(async (queries) => {
      // The room's row is the lock, so that two phones cannot take the last place.
      await updateStanding(queries, room, { expires: nextExpiry() });
      const gone = queries.deleteFrom('devices').where('account', '=', room);
      await gone.where('seen', '<', Date.now()).execute();
      const others = queries.selectFrom('devices').select('id').where('account', '=', room);
      if ((await others.where('id', '!=', device).execute()).length >= MOST_PHONES) {
        throw new Refusal(403, 'room-full', `A room holds at most ${MOST_PHONES} phones.`);
      }
      const seen = Date.now() + GRACE_MS;
      await queries
        .insertInto('devices')
        .values({ id: device, account: room, name: '', generation: 0, lifetime: 0, seen })
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    });
    return caller;
  }

  /** The sealed introductions of those that are connected. */
  async present(room: string): Promise<string[]> {
    const rows = await this.database.queries
      .selectFrom('devices')
      .select('name')
      .where('account', '=', room)
      .where('seen', '>', Date.now())
      .where('name', '!=', '')
      .execute();
    return rows.map(({ name }) => name);
  }

  introduce({ account, device }: Caller, sealed: string): Promise<void> {
    return this.database.write(async (queries, notices) => {
      notices.push(await updateStanding(queries, account, { subscribers: randomHex(8) }));
      await queries.updateTable('devices').set({ name: sealed }).where('id', '=', device).execute();
    });
  }

  /** The others are told only if the phone had been away. */
  arrive({ account, device, until }: Caller): Promise<void> {
    return this.database.write(async (queries, notices) => {
      const own = queries.selectFrom('devices').select('seen').where('id', '=', device);
      const wasAway = ((await own.executeTakeFirst())?.seen ?? 0) <= Date.now();
      const changes = { expires: nextExpiry(), ...(wasAway && { subscribers: randomHex(8) }) };
      const notice = await updateStanding(queries, account, changes);
      if (wasAway) notices.push(notice);
      const seen = until + GRACE_MS;
      await queries.updateTable('devices').set({ seen }).where('id', '=', device).execute();
    });
  }

  /** For a channel that has closed. It says nothing if it ran out, or the phone has a newer one. */
  async leave({ account, device, until }: Caller): Promise<void> {
    if (Date.now() > until - GRACE_MS) return;
    await this.database.write(async (queries, notices) => {
      notices.push(await updateStanding(queries, account, { subscribers: randomHex(8) }));
      await queries
        .updateTable('devices')
        .set({ seen: 0 })
        .where('id', '=', device)
        .where('seen', '=', until + GRACE_MS)
        .execute();
    });
  }
}
