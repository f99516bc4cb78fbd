/** Limits on guessing. They are counted in the database, so that they hold across processes. */
import type { Queries } from '../database/database.ts';
import { Refusal } from '../refusal.ts';
import type { Signer } from './signer.ts';

const MINUTE = 60_000;
const WINDOW = 15 * MINUTE;
const MOST = { login: 10, address: 100 };

type Scope = keyof typeof MOST;

export class Attempts {
  constructor(
    private readonly queries: Queries,
    private readonly signer: Signer,
  ) {}

  /** Counts an attempt before it is judged, so that many at once get no more than one by one. */
  async count(scope: Scope, who: string): Promise<void> {
    const now = Date.now();
    await this.queries.deleteFrom('attempts').where('until', '<=', now).execute();
    const { count, until } = await this.queries
      .insertInto('attempts')
      .values({ key: this.key(scope, who), count: 1, until: now + WINDOW })
      .onConflict((conflict) =>
        conflict.column('key').doUpdateSet((row) => ({ count: row('attempts.count', '+', 1) })),
      )
      .returning(['count', 'until'])
      .executeTakeFirstOrThrow();
    if (count <= MOST[scope]) return;
    const message = `Too many attempts. Try again in ${Math.ceil((until - now) / MINUTE)} min.`;
    const seconds = String(Math.ceil((until - now) / 1000));
    throw new Refusal(429, 'too-many-attempts', message, { 'Retry-After': seconds });
  }

  /** Takes back the count of an attempt that succeeded. */
  async forgive(scope: Scope, who: string): Promise<void> {
    await this.queries
      .updateTable('attempts')
      .set((row) => ({ count: row('count', '-', 1) }))
      .where('key', '=', this.key(scope, who))
      .execute();
  }

  /** A digest, because people type passphrases into the wrong field. */
  private key(scope: Scope, who: string): string {
    return this.signer.digest(`attempt ${scope} ${who}`);
  }
}
