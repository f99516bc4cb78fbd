/** Who may create an account, and creating it. */
import type { Lock } from '../../sync/protocol.ts';
import { randomHex, sha256, type Database, type Queries } from '../database/database.ts';
import { Refusal } from '../refusal.ts';
import type { Settings } from '../settings.ts';
import { hasAccounts, isThroughProvider, lockColumns, type Account } from './accounts.ts';
import { SIGNING_KEY } from './signer.ts';

const INVITE_MS = 7 * 24 * 3_600_000;

export interface Person {
  readonly login: string;
  readonly name: string | null;
}

/** A secret that allows one sign-up, whatever the setting. Only its hash is kept. */
export async function newInvite(queries: Queries): Promise<string> {
  const [secret, now] = [randomHex(16), Date.now()];
  await queries.deleteFrom('invites').where('until', '<=', now).execute();
  const invite = { hash: sha256(secret), until: now + INVITE_MS };
  await queries.insertInto('invites').values(invite).execute();
  return secret;
}

async function spendInvite(queries: Queries, secret: string): Promise<boolean> {
  const { numDeletedRows } = await queries
    .deleteFrom('invites')
    .where('hash', '=', sha256(secret))
    .where('until', '>', Date.now())
    .executeTakeFirstOrThrow();
  return numDeletedRows > 0;
}

export class SignUps {
  constructor(
    private readonly database: Database,
    private readonly settings: Pick<Settings, 'signUp' | 'provider'>,
  ) {}

  /** Whether anybody may. */
  async isOpen(queries: Queries = this.database.queries): Promise<boolean> {
    const { signUp } = this.settings;
    return signUp === 'first' ? !(await hasAccounts(queries)) : signUp === 'open';
  }

  /** A refusal leaves the invitation unspent. */
  create(person: Person, lock: Lock, invite: string | undefined): Promise<Account> {
    return this.database.write(async (queries) => {
      // Locking a row that always exists keeps two accounts from both being the first.
      const name = SIGNING_KEY;
      await queries.updateTable('secrets').set({ name }).where('name', '=', name).execute();
      await this.admit(queries, person, invite);
      const [id, head] = [randomHex(16), randomHex(8)];
      const account = await queries
        .insertInto('accounts')
        .values({ id, ...person, head, log_end: 0, used: 0, ...lockColumns(lock) })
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

  private async admit(queries: Queries, { login }: Person, invite?: string): Promise<void> {
    const { signUp, provider } = this.settings;
    if (invite !== undefined && (await spendInvite(queries, invite))) return;
    if (signUp === 'provider' ? isThroughProvider(login) : await this.isOpen(queries)) return;
    if (invite !== undefined) {
      throw new Refusal(403, 'bad-invite', 'This invitation is used, expired or not valid.');
    }
    if (signUp === 'provider' && provider) {
      const message = `Accounts are created through ${provider.name} only.`;
      throw new Refusal(403, 'provider-only', message, { values: { provider: provider.name } });
    }
    const message = 'Sign-up is closed on this server. Sign in, or ask whoever runs it.';
    throw new Refusal(403, 'sign-up-closed', message);
  }
}
