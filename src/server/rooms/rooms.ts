/**
 * The rooms of shared games. To the relay a room is one more account, whose devices are the phones
 * that have its link. It belongs to its host's account, and goes with it.
 */
import { timingSafeEqual } from 'node:crypto';
import { randomHex, sha256, type Database } from '../database/database.ts';
import { Refusal } from '../refusal.ts';
import { MEGABYTE } from '../settings.ts';

export const ROOM_BYTES = 10 * MEGABYTE;
const MOST_PER_HOST = 10;
const IDLE_MS = 24 * 3_600_000;
const SWEEP_EVERY_MS = 3_600_000;

export const noRoom = (): Refusal =>
  new Refusal(403, 'no-room', 'There is no such room. It may have been closed, or have expired.');

export const nextExpiry = (): number => Date.now() + IDLE_MS;

export class Rooms {
  private readonly sweeping = setInterval(
    () => void this.sweep().catch(() => undefined),
    SWEEP_EVERY_MS,
  ).unref();

  constructor(private readonly database: Database) {}

  /** A host who has too many loses those that have been idle for longest. */
  async open(host: string, id: string, proof: string): Promise<void> {
    const { queries } = this.database;
    await this.sweep();
    const added = await queries
      .insertInto('accounts')
      .values({
        ...{ id, host, login: `room:${id}`, expires: nextExpiry() },
        ...{ salt: '', wrapped_key: '', proof_hash: sha256(proof) },
        ...{ head: randomHex(8), log_end: 0, used: 0 },
      })
      .onConflict((conflict) => conflict.doNothing())
      .returning(['id as account', 'head'])
      .executeTakeFirst();
    if (!added) throw new Refusal(409, 'taken', 'That room exists.');
    await queries.insertInto('heads').values(added).execute();
    const others = await queries
      .selectFrom('accounts')
      .select('id')
      .where('host', '=', host)
      .where('id', '!=', id)
      .orderBy('expires', 'desc')
      .execute();
    for (const other of others.slice(MOST_PER_HOST - 1)) await this.close(host, other.id);
  }

  /** Does nothing unless the room is this host's. */
  async close(host: string, id: string): Promise<void> {
    await this.database.write(async (queries, notices) => {
      const { numDeletedRows } = await queries
        .deleteFrom('accounts')
        .where('id', '=', id)
        .where('host', '=', host)
        .executeTakeFirstOrThrow();
      if (numDeletedRows > 0) notices.push({ kind: 'deleted', account: id });
    });
  }

  /** A wrong proof gets the same answer as a room that is gone. */
  async prove(id: string, proof: string): Promise<void> {
    const room = await this.database.queries
      .selectFrom('accounts')
      .select('proof_hash')
      .where('id', '=', id)
      .where('expires', '>', Date.now())
      .executeTakeFirst();
    const given = Buffer.from(sha256(proof));
    if (!room || !timingSafeEqual(given, Buffer.from(room.proof_hash))) throw noRoom();
  }

  stop(): void {
    clearInterval(this.sweeping);
  }

  private async sweep(): Promise<void> {
    await this.database.queries.deleteFrom('accounts').where('expires', '<=', Date.now()).execute();
  }
}
