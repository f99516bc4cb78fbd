/** Single values that the server keeps in its database. */
import type { Queries } from './database.ts';

const ADDRESS = 'address';

const valueOf = (queries: Queries, name: string) =>
  queries.selectFrom('secrets').select('value').where('name', '=', name);

/** The first process to get here stores its `fresh` secret, and all later ones read that. */
export async function keptSecret(queries: Queries, name: string, fresh: string): Promise<string> {
  await queries
    .insertInto('secrets')
    .values({ name, value: fresh })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  return (await valueOf(queries, name).executeTakeFirstOrThrow()).value;
}

export async function noteAddress(queries: Queries, value: string): Promise<void> {
  await queries
    .insertInto('secrets')
    .values({ name: ADDRESS, value })
    .onConflict((conflict) => conflict.column('name').doUpdateSet({ value }))
    .execute();
}

/** Where the server that started last can be opened. */
export const lastAddress = async (queries: Queries): Promise<string | undefined> =>
  (await valueOf(queries, ADDRESS).executeTakeFirst())?.value;
