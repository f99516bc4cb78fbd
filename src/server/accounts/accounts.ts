/** Accounts: creating, proving, relocking and deleting them. */
import { createHash, timingSafeEqual } from 'node:crypto';
import type { Lock } from '../../sync/protocol.ts';
import type { Attempts } from './attempts.ts';
import { randomHex, type Database, type Queries, type Tables } from '../database/database.ts';
import { Refusal, signedOut } from '../refusal.ts';
import type { Settings } from '../settings.ts';
import { SIGNING_KEY, type Signer } from './signer.ts';

export type Account = Tables['accounts'];

export const loginOf = (name: string): string => `name:${name.toLowerCase().normalize('NFC')}`;

/** A fast hash will do: the proof is itself the output of a slow one. */
const hash = (proof: string): string => createHash('sha256').update(proof).digest('hex');

const columnsOf = ({ salt, proof, wrappedKey }: Lock) => ({
  salt,
  proof_hash: hash(proof),
  wrapped_key: wrappedKey,
});

export class Accounts {
  constructor(
    private readonly database: Database,
    private readonly signer: Signer,
    private readonly attempts: Attempts,
    private readonly signUp: Settings['signUp'],
  ) {}

  async signUpIsOpen(queries: Queries = this.database.queries): Promise<boolean> {
    if (this.signUp !== 'first') return this.signUp === 'open';
    return !(await queries.selectFrom('accounts').select('id').limit(1).executeTakeFirst());
  }

  find(by: 'id' | 'login', value: string): Promise<Account | undefined> {
    const accounts = this.database.queries.selectFrom('accounts');
    return accounts.selectAll().where(by, '=', value).executeTakeFirst();
  }

  async get(id: string): Promise<Account> {
    const account = await this.find('id', id);
    if (!account) throw signedOut();
    return account;
  }

  /** A name without an account gets a steady salt too, so that asking reveals nothing. */
  async salt(login: string): Promise<string> {
    return (await this.find('login', login))?.salt ?? this.signer.digest(`salt ${login}`);
  }

  create(login: string, lock: Lock): Promise<Account> {
    return this.database.write(async (queries) => {
      // Locking a row that always exists keeps two accounts from both being the first.
      const name = SIGNING_KEY;
      await queries.updateTable('secrets').set({ name }).where('name', '=', name).execute();
      if (!(await this.signUpIsOpen(queries))) {
        const message = 'Sign-up is closed on this server. Sign in, or ask whoever runs it.';
        throw new Refusal(403, 'sign-up-closed', message);
      }
      const [id, head] = [randomHex(16), randomHex(8)];
      const account = await queries
        .insertInto('accounts')
        .values({ id, login, head, log_end: 0, used: 0, ...columnsOf(lock) })
        .onConflict((conflict) => conflict.column('login').doNothing())
        .returningAll()
        .executeTakeFirst();
      if (!account) {
        throw new Refusal(409, 'taken', 'That account exists. Sign in, or choose another name.');
      }
      await queries.insertInto('heads').values({ account: id, head }).execute();
      return account;
    });
  }

  /** The account, if there is one and this is its proof. Failures count against the limits. */
  async prove(login: string, proof: string, address: string): Promise<Account | undefined> {
    await this.attempts.count('address', address);
    await this.attempts.count('login', login);
    const account = await this.find('login', login);
    const given = Buffer.from(hash(proof));
    if (!account || !timingSafeEqual(given, Buffer.from(account.proof_hash))) return undefined;
    await this.attempts.forgive('address', address);
    await this.attempts.forgive('login', login);
    return account;
  }

  async relock(id: string, lock: Lock): Promise<void> {
    const accounts = this.database.queries.updateTable('accounts');
    await accounts.set(columnsOf(lock)).where('id', '=', id).execute();
    await this.database.purge();
  }

  async delete(id: string): Promise<void> {
    await this.database.write(async (queries, notices) => {
      await queries.deleteFrom('accounts').where('id', '=', id).execute();
      notices.push({ kind: 'deleted', account: id });
    });
    await this.database.purge();
  }
}
