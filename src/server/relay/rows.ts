/** The stored rows of a log: their sizes, and comparing, adding and removing them. */
import type { Sealed, Version } from '../../sync/protocol.ts';
import type { Queries } from '../database/database.ts';

/** What a row costs beyond its ciphertext. */
export const ROW_BYTES = 100;

const sizeOf = ({ id, data }: Sealed): number => ROW_BYTES + id.length + data.length;
export const sum = (records: readonly Sealed[]): number =>
  records.reduce((bytes, record) => bytes + sizeOf(record), 0);

/** The records that the account lacks, and the ids of the stored copies that they outdate. */
export async function compare<T extends Version>(
  queries: Queries,
  account: string,
  records: T[],
): Promise<{ fresh: T[]; outdated: string[] }> {
  const best = new Map<string, T>();
  for (const record of records) {
    if (record.cut > (best.get(record.id)?.cut ?? -1)) best.set(record.id, record);
  }
  const outdated: string[] = [];
  const stored = queries.selectFrom('records').select(['id', 'cut']).where('account', '=', account);
  const copies = best.size > 0 ? await stored.where('id', 'in', [...best.keys()]).execute() : [];
  for (const { id, cut } of copies) {
    if ((best.get(id)?.cut ?? 0) > cut) outdated.push(id);
    else best.delete(id);
  }
  return { fresh: [...best.values()], outdated };
}

export async function bytesOf(queries: Queries, account: string, ids: string[]): Promise<number> {
  if (ids.length === 0) return 0;
  const rows = queries.selectFrom('records').where('account', '=', account).where('id', 'in', ids);
  return sum(await rows.select(['id', 'cut', 'data']).execute());
}

export async function remove(queries: Queries, account: string, ids: string[]): Promise<void> {
  await queries
    .deleteFrom('records')
    .where('account', '=', account)
    .where('id', 'in', ids)
    .execute();
}

/** Returns where the log then ends. */
export async function append(
  queries: Queries,
  account: string,
  from: number,
  records: Sealed[],
): Promise<number> {
  let end = from;
  const rows = records.map((record) => {
    const position = end;
    end += sizeOf(record);
    return { account, position, ...record };
  });
  await queries.insertInto('records').values(rows).execute();
  return end;
}
