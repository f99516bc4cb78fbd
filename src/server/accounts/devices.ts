/**
 * Signed-in devices and their tokens. Each refresh gives tokens of the next generation. A refresh
 * token is spent once a later token has been used, which proves that the reply arrived.
 */
import * as v from 'valibot';
import type { Devices as Listing, NewDevice, Tokens } from '../../sync/protocol.ts';
import { randomHex, type Database, type Tables } from '../database/database.ts';
import { Refusal, signedOut } from '../refusal.ts';
import type { Caller } from '../relay/channels.ts';
import type { Signer } from './signer.ts';

const DAY_SECONDS = 86_400;
const REMEMBERED_SECONDS = 180 * DAY_SECONDS;

const Claims = v.object({ sub: v.string(), device: v.string(), gen: v.number(), exp: v.number() });
type Claims = v.InferOutput<typeof Claims>;
type Device = Tables['devices'];

export class Devices {
  constructor(
    private readonly database: Database,
    private readonly signer: Signer,
    private readonly tokenSeconds: number,
  ) {}

  async add(account: string, details: NewDevice): Promise<{ device: string; tokens: Tokens }> {
    const device: Device = {
      id: randomHex(16),
      account,
      name: details.name,
      generation: 0,
      lifetime: details.remember ? REMEMBERED_SECONDS : DAY_SECONDS,
      seen: Date.now(),
    };
    await this.dropLapsed(account);
    await this.database.queries.insertInto('devices').values(device).execute();
    return { device: device.id, tokens: await this.tokens(device, 0) };
  }

  async authenticate(accessToken: string): Promise<Caller> {
    const claims = await this.signer.verify('access', accessToken, Claims);
    const device = await this.find(claims);
    if (claims.gen > device.generation) await this.noteUse(claims);
    return { account: device.account, device: device.id, until: claims.exp * 1000 };
  }

  async refresh(refreshToken: string): Promise<Tokens> {
    const claims = await this.signer.verify('refresh', refreshToken, Claims);
    const device = await this.find(claims);
    if (await this.noteUse(claims)) return this.tokens(device, claims.gen + 1);
    await this.revoke(device.account, device.id);
    throw new Refusal(401, 'reused', 'An old token was used again, so this device is signed out.');
  }

  async signOut(refreshToken: string): Promise<void> {
    const { sub, device } = await this.signer.verify('refresh', refreshToken, Claims);
    await this.revoke(sub, device);
  }

  async list(account: string): Promise<Listing> {
    await this.dropLapsed(account);
    return this.database.queries
      .selectFrom('devices')
      .select(['id', 'name', 'seen'])
      .where('account', '=', account)
      .orderBy('seen', 'desc')
      .execute();
  }

  /** Returns whether the account had such a device. */
  revoke(account: string, device: string): Promise<boolean> {
    return this.database.write(async (queries, notices) => {
      const { numDeletedRows } = await queries
        .deleteFrom('devices')
        .where('account', '=', account)
        .where('id', '=', device)
        .executeTakeFirstOrThrow();
      notices.push({ kind: 'revoked', account, device });
      return numDeletedRows > 0;
    });
  }

  private async find({ sub, device }: Claims): Promise<Device> {
    const found = await this.database.queries
      .selectFrom('devices')
      .selectAll()
      .where('id', '=', device)
      .where('account', '=', sub)
      .executeTakeFirst();
    if (!found) throw signedOut();
    return found;
  }

  /** Returns false if a later generation is in use. After a restore, a token may be far ahead. */
  private async noteUse({ device, gen }: Claims): Promise<boolean> {
    const { numUpdatedRows } = await this.database.queries
      .updateTable('devices')
      .set({ generation: gen, seen: Date.now() })
      .where('id', '=', device)
      .where('generation', '<=', gen)
      .executeTakeFirstOrThrow();
    return numUpdatedRows > 0;
  }

  /** Signs out the devices whose refresh tokens have run out. */
  async dropLapsed(account: string): Promise<void> {
    await this.database.queries
      .deleteFrom('devices')
      .where('account', '=', account)
      .where((row) => row(row('seen', '+', row('lifetime', '*', 1000)), '<', Date.now()))
      .execute();
  }

  private async tokens({ account, id, lifetime }: Device, gen: number): Promise<Tokens> {
    const claims = { sub: account, device: id, gen };
    return {
      access: await this.signer.sign('access', claims, this.tokenSeconds),
      refresh: await this.signer.sign('refresh', claims, lifetime),
    };
  }
}
