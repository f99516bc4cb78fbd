/**
 * The relay: each account's log of sealed records. A record's position is the number of bytes
 * written before it, so a range of positions is a page of bounded size.
 */
import type { Lacking, News, Page, Receipt, Sealed, Version } from '../../sync/protocol.ts';
import { randomHex, type Database, type Queries } from '../database/database.ts';
import { Refusal, signedOut } from '../refusal.ts';
import { MEGABYTE } from '../settings.ts';
import type { Caller } from './channels.ts';
import { append, bytesOf, compare, remove, ROW_BYTES, sum } from './rows.ts';
import { newsOf, STANDING, updateStanding } from './standing.ts';

const PAGE_BYTES = 2 * MEGABYTE;
/** A write up to this size travels with its news. PostgreSQL's NOTIFY carries 8,000 bytes. */
const NEWS_BYTES = 7000;

export class Records {
  constructor(
    private readonly database: Database,
    private readonly accountBytes: number,
  ) {}

  /** Adds the records that are new, and replaces those that have had more erased. */
  async add(
    { account, device }: Caller,
    seen: string | undefined,
    records: Sealed[],
  ): Promise<Receipt> {
    let erased = false;
    const receipt = await this.database.write(async (queries, notices) => {
      // The row stays locked until the commit. So positions appear in order, and no cursor skips.
      const log = await queries
        .updateTable('accounts')
        .set((row) => ({ used: row.ref('used') }))
        .where('id', '=', account)
        .returning([...STANDING, 'used'])
        .executeTakeFirst();
      if (!log) throw signedOut();
      const { head: previous, log_end: from } = log;
      await checkHead(queries, account, seen, previous);
      const { fresh, outdated } = await compare(queries, account, records);
      if (fresh.length === 0) return { head: previous, from, to: from };

      const growth = ROW_BYTES + sum(fresh) - (await bytesOf(queries, account, outdated));
      // Erasing is how a full account makes room, so it is let through while it frees any.
      if (log.used + growth > this.accountBytes && growth > 0) {
        // The other devices must not take what they have for all there is.
        if (log.turned_away === device) return undefined;
        notices.push(await updateStanding(queries, account, { turned_away: device }));
        return undefined;
      }
      erased = outdated.length > 0;
      if (erased) await remove(queries, account, outdated);
      const head = randomHex(8);
      const end = await append(queries, account, from, fresh);
      await queries.insertInto('heads').values({ account, head }).execute();
      const { news } = await updateStanding(queries, account, {
        head,
        log_end: end,
        used: log.used + growth,
        ...(log.turned_away === device && { turned_away: null }),
      });
      const write = end - from <= NEWS_BYTES ? { previous, from, records: fresh } : undefined;
      notices.push({ kind: 'news', account, news: { ...news, write } });
      return { head, from, to: end };
    });
    if (!receipt) throw this.full();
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
    const latest = await this.latest(account, seen);
    if (from > latest.end) throw restored();
    const to = Math.min(from + PAGE_BYTES, latest.end);
    const records = await this.database.queries
      .selectFrom('records')
      .select(['id', 'cut', 'data'])
      .where('account', '=', account)
      .where('position', '>=', from)
      .where('position', '<', to)
      .orderBy('position')
      .execute();
    return { ...latest, to, records };
  }

  async latest(account: string, seen?: string): Promise<News> {
    const { queries } = this.database;
    const log = await queries
      .selectFrom('accounts')
      .select(STANDING)
      .where('id', '=', account)
      .executeTakeFirst();
    if (!log) throw signedOut();
    await checkHead(queries, account, seen, log.head);
    return newsOf(log);
  }

  /** The latest for each of these devices, leaving out those that are no longer signed in. */
  async survey(devices: readonly string[]): Promise<Map<string, News>> {
    const rows = await this.database.queries
      .selectFrom('devices')
      .innerJoin('accounts', 'accounts.id', 'devices.account')
      .select(['devices.id', ...STANDING])
      .where('devices.id', 'in', devices)
      .execute();
    return new Map(rows.map((row) => [row.id, newsOf(row)]));
  }

  private full(): Refusal {
    const megabytes = this.accountBytes / MEGABYTE;
    const advice = 'Erase old data, or ask whoever runs the server for more.';
    const message = `The account’s ${megabytes} MB are full. ${advice}`;
    return new Refusal(413, 'account-full', message, { values: { megabytes } });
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
