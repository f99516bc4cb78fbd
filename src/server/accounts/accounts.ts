/** Accounts: finding, proving, relocking and deleting them. */
import { timingSafeEqual } from 'node:crypto';
import type { Lock } from '../../sync/protocol.ts';
import type { Attempts } from './attempts.ts';
import { sha256, type Database, type Queries, type Tables } from '../database/database.ts';
import { signedOut } from '../refusal.ts';
import type { Signer } from './signer.ts';

export type Account = Tables['accounts'];

export const loginOf = (name: string): string => `name:${name.toLowerCase().normalize('NFC')}`;

export const isThroughProvider = (login: string): boolean => login.startsWith('oidc:');

/** A fast hash will do: the proof is itself the output of a slow one. */
export const lockColumns = ({
  salt,
  proof,
  wrappedKey,
}: Lock): Pick<Account, 'salt' | 'proof_hash' | 'wrapped_key'> => ({
  salt,
  proof_hash: sha256(proof),
  wrapped_key: wrappedKey,
});

export class Accounts {
  constructor(
    private readonly database: Database,
    private readonly signer: Signer,
    private readonly attempts: Attempts,
  ) {}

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

  /** The account, if there is one and this is its proof. Failures count against the limits. */
  prove(login: string, proof: string, address: string): Promise<Account | undefined> {
    return this.attempts.guess(login, address, async () => {
      const account = await this.find('login', login);
      const given = Buffer.from(sha256(proof));
      return account && timingSafeEqual(given, Buffer.from(account.proof_hash))
        ? account
        : undefined;
    });
  }

  async rename(id: string, name: string): Promise<void> {
    await this.database.queries
      .updateTable('accounts')
      .set({ name })
      .where('id', '=', id)
      .execute();
  }

  async relock(id: string, lock: Lock): Promise<void> {
    const accounts = this.database.queries.updateTable('accounts');
    await accounts.set(lockColumns(lock)).where('id', '=', id).execute();
    await this.database.purge();
  }

  delete(id: string): Promise<void> {
    return removeAccount(this.database, id);
  }
}

export async function removeAccount(database: Database, id: string): Promise<void> {
  await database.write(async (queries, notices) => {
    await queries.deleteFrom('accounts').where('id', '=', id).execute();
    notices.push({ kind: 'deleted', account: id });
  });
  await database.purge();
}

export const hasAccounts = async (queries: Queries): Promise<boolean> =>
  (await queries.selectFrom('accounts').select('id').limit(1).executeTakeFirst()) !== undefined;
