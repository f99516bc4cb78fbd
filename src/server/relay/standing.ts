/** What every reader of a log is told about it: where it ends, and what else has changed. */
import type { Updateable } from 'kysely';
import type { News } from '../../sync/protocol.ts';
import type { Notice, Queries, Tables } from '../database/database.ts';
import { signedOut } from '../refusal.ts';

export const STANDING = ['head', 'log_end', 'turned_away', 'subscribers'] as const;

export const newsOf = (row: Pick<Tables['accounts'], (typeof STANDING)[number]>): News => ({
  head: row.head,
  end: row.log_end,
  ...(row.turned_away !== null && { incomplete: true }),
  ...(row.subscribers !== null && { subscribers: row.subscribers }),
});

/** Returns the notice that tells the live channels. */
export async function updateStanding(
  queries: Queries,
  account: string,
  changes: Updateable<Tables['accounts']>,
): Promise<Notice & { kind: 'news' }> {
  const row = await queries
    .updateTable('accounts')
    .set(changes)
    .where('id', '=', account)
    .returning(STANDING)
    .executeTakeFirst();
  if (!row) throw signedOut();
  return { kind: 'news', account, news: newsOf(row) };
}
