/** Limits on guessing. They are counted in the database, so that they hold across processes. */
import { networkOf } from '../address.ts';
import type { Queries } from '../database/database.ts';
import { Refusal } from '../refusal.ts';
import type { Signer } from './signer.ts';

const MINUTE = 60_000;
const WINDOW = 15 * MINUTE;
/** How long an address that has signed in to an account counts as its owner's. */
const FAMILIAR = 90 * 24 * 60 * MINUTE;

const MOST = { address: 100, loginFromAddress: 10, loginFromStrangers: 50 };

export class Attempts {
  constructor(
    private readonly queries: Queries,
    private readonly signer: Signer,
  ) {}

  /** Counts an attempt at anything but a passphrase. Returns a way to take it back. */
  async countFrom(address: string): Promise<() => Promise<void>> {
    const key = this.key('address', networkOf(address));
    await this.queries.deleteFrom('attempts').where('until', '<=', Date.now()).execute();
    await this.count(key, MOST.address);
    return () => this.forgive(key);
  }

  /**
   * Judges a guess at a passphrase, within the limits. One address uses up only its own share. Many
   * together can shut out other strangers, but not an address that the owner has signed in from.
   */
  async guess<T>(
    login: string,
    address: string,
    judge: () => Promise<T | undefined>,
  ): Promise<T | undefined> {
    const forgiveAddress = await this.countFrom(address);
    const limits = new Map([[this.key('from', networkOf(address), login), MOST.loginFromAddress]]);
    if (!(await this.isFamiliar(login, address))) {
      limits.set(this.key('login', login), MOST.loginFromStrangers);
    }
    for (const [key, most] of limits) await this.count(key, most);
    const verdict = await judge();
    if (verdict === undefined) return undefined;
    await forgiveAddress();
    for (const key of limits.keys()) await this.forgive(key);
    await this.welcome(login, address);
    return verdict;
  }

  /** Notes that the account's owner is at this address. */
  async welcome(login: string, address: string): Promise<void> {
    const until = Date.now() + FAMILIAR;
    await this.queries
      .insertInto('attempts')
      .values({ key: this.key('familiar', networkOf(address), login), count: 0, until })
      .onConflict((conflict) => conflict.column('key').doUpdateSet({ until }))
      .execute();
  }

  private async isFamiliar(login: string, address: string): Promise<boolean> {
    const key = this.key('familiar', networkOf(address), login);
    const rows = this.queries.selectFrom('attempts').select('key').where('key', '=', key);
    return (await rows.executeTakeFirst()) !== undefined;
  }

  /** Counts an attempt before it is judged, so that many at once get no more than one by one. */
  private async count(key: string, most: number): Promise<void> {
    const now = Date.now();
    const { count, until } = await this.queries
      .insertInto('attempts')
      .values({ key, count: 1, until: now + WINDOW })
      .onConflict((conflict) =>
        conflict.column('key').doUpdateSet((row) => ({ count: row('attempts.count', '+', 1) })),
      )
      .returning(['count', 'until'])
      .executeTakeFirstOrThrow();
    if (count <= most) return;
    const message = `Too many attempts. Try again in ${Math.ceil((until - now) / MINUTE)} min.`;
    const seconds = Math.ceil((until - now) / 1000);
    throw new Refusal(429, 'too-many-attempts', message, { values: { seconds } });
  }

  private async forgive(key: string): Promise<void> {
    await this.queries
      .updateTable('attempts')
      .set((row) => ({ count: row('count', '-', 1) }))
      .where('key', '=', key)
      .execute();
  }

  /** A digest, because people type passphrases into the wrong field. */
  private key(...parts: string[]): string {
    return this.signer.digest(`attempt ${JSON.stringify(parts)}`);
  }
}
