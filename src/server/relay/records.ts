/**
 * The relay: each account's log of sealed records. A record's position is the number of bytes
 * written before it, so a range of positions is a page of bounded size.
 */
import type { Lacking, News, Page, Receipt, Sealed, Version } from '../../sync/protocol.ts';
import { randomHex, type Database, type Queries } from '../database/database.ts';
import { Refusal, signedOut } from '../refusal.ts';
import { MEGABYTE } from '../settings.ts';

const PAGE_BYTES = 2 * MEGABYTE;
/** What a row costs beyond its ciphertext. */
const ROW_BYTES = 100;
/** A write up to this size travels with its news. PostgreSQL's NOTIFY carries 8,000 bytes. */
const NEWS_BYTES = 7000;

const sizeOf = ({ id, data }: Sealed): number => ROW_BYTES + id.length + data.length;
const sum = (records: readonly Sealed[]): number =>
  records.reduce((bytes, record) => bytes + sizeOf(record), 0);

export class Records {
  constructor(
    private readonly database: Database,
    private readonly accountBytes: number,
  ) {}

  /** Adds the records that are new, and replaces those that have had more erased. */
  async add(account: string, seen: string | undefined, records: Sealed[]): Promise<Receipt> {
    let erased = false;
    const receipt = await this.database.write(async (queries, notices) => {
      // The row stays locked until the commit. So positions appear in order, and no cursor skips.
      const log = await queries
        .updateTable('accounts')
        .set((row) => ({ used: row.ref('used') }))
        .where('id', '=', account)
        .returning(['head', 'log_end as from', 'used'])
        .executeTakeFirst();
      if (!log) throw signedOut();
      const { head: previous, from } = log;
      await checkHead(queries, account, seen, previous);
      const { fresh, outdated } = await compare(queries, account, records);
      if (fresh.length === 0) return { head: previous, from, to: from };

      const growth = ROW_BYTES + sum(fresh) - sum(await remove(queries, account, outdated));
      erased = outdated.length > 0;
      // Erasing is how a full account makes room, so it is let through while it frees any.
      if (log.used + growth > this.accountBytes && growth > 0) throw this.full();

      const head = randomHex(8);
      const end = await append(queries, account, from, fresh);
      await queries.insertInto('heads').values({ account, head }).execute();
      const changes = { head, log_end: end, used: log.used + growth };
      await queries.updateTable('accounts').set(changes).where('id', '=', account).execute();
      const write = end - from <= NEWS_BYTES ? { previous, from, records: fresh } : undefined;
      notices.push({ kind: 'news', account, news: { head, end, write } });
      return { head, from, to: end };
    });
    if (erased) await this.database.purge();
    return receipt;
  }

  /** Which of these an upload would add or replace. */
  async lacking(account: string, seen: string | undefined, records: Version[]): Promise<Lacking> {
    const { fresh } = await compare(this.database.queries, account, records);
    // Read last, so that the head vouches for every record that was found.
    const { head } = await this.latest(account, seen);
    return { head, ids: fresh.map(({ id }) => id) };
  }

  async page(account: string, seen: string | undefined, from: number): Promise<Page> {
    const { head, end } = await this.latest(account, seen);
    if (from > end) throw restored();
    const to = Math.min(from + PAGE_BYTES, end);
    const records = await this.database.queries
      .selectFrom('records')
      .select(['id', 'cut', 'data'])
      .where('account', '=', account)
      .where('position', '>=', from)
      .where('position', '<', to)
      .orderBy('position')
      .execute();
    return { head, to, end, records };
  }

  async latest(account: string, seen?: string): Promise<News> {
    const { queries } = this.database;
    const log = await queries
      .selectFrom('accounts')
      .select(['head', 'log_end as end'])
      .where('id', '=', account)
      .executeTakeFirst();
    if (!log) throw signedOut();
    await checkHead(queries, account, seen, log.head);
    return log;
  }

  private full(): Refusal {
    const limit = `${this.accountBytes / MEGABYTE} MB`;
    const advice = 'Erase old data, or ask whoever runs the server for more.';
    return new Refusal(413, 'account-full', `The account’s ${limit} are full. ${advice}`);
  }
}

const restored = (): Refusal =>
  new Refusal(409, 'restored', 'The server has been restored from an older copy.');

async function checkHead(
  queries: Queries,
  account: string,
  seen: string | undefined,
  current: string,
): Promise<void> {
  if (seen === undefined || seen === current) return;
  const heads = queries.selectFrom('heads').select('head').where('account', '=', account);
  if (!(await heads.where('head', '=', seen).executeTakeFirst())) throw restored();
}

/** The records that the account lacks, and the ids of the stored copies that they outdate. */
async function compare<T extends Version>(queries: Queries, account: string, records: T[]) {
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

async function remove(queries: Queries, account: string, ids: string[]): Promise<Sealed[]> {
  if (ids.length === 0) return [];
  const rows = queries.deleteFrom('records').where('account', '=', account).where('id', 'in', ids);
  return rows.returning(['id', 'cut', 'data']).execute();
}

/** Returns where the log then ends. */
async function append(queries: Queries, account: string, from: number, records: Sealed[]) {
  let end = from;
  const rows = records.map((record) => {
    const position = end;
    end += sizeOf(record);
    return { account, position, ...record };
  });
  await queries.insertInto('records').values(rows).execute();
  return end;
}
