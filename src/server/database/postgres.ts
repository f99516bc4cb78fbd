/** PostgreSQL, which several server processes can share. They hear each other through NOTIFY. */
import { Kysely, PostgresDialect, sql } from 'kysely';
import pg from 'pg';
import * as v from 'valibot';
import { News } from '../../sync/protocol.ts';
import type { Database, Listener, Notice, Tables } from './database.ts';

const CHANNEL = 'stopwatch';
const RECONNECT_MS = 500;
/** Taps are minutes apart, and a new connection costs more than the write that needs it. */
const IDLE_MS = 30 * 60_000;

const account = v.string();
const Payload = v.pipe(
  v.string(),
  v.parseJson(),
  v.variant('kind', [
    v.object({ kind: v.literal('news'), account, news: News }),
    v.object({ kind: v.literal('revoked'), account, device: v.string() }),
    v.object({ kind: v.literal('deleted'), account }),
  ]),
);

/** Listens, through lost connections, until the returned function is called. */
async function listen(config: pg.ClientConfig, listener: Listener): Promise<() => Promise<void>> {
  let client: pg.Client;
  let closed = false;

  async function connect(): Promise<void> {
    client = new pg.Client(config);
    // Each error is followed by `end`.
    client.on('error', () => undefined);
    client.on('notification', ({ payload }) => {
      const notice = v.safeParse(Payload, payload);
      if (notice.success) listener.hear(notice.output);
    });
    await client.connect();
    await client.query(`listen ${CHANNEL}`);
    client.on('end', reconnect);
    listener.connected(true);
  }

  function reconnect(): void {
    listener.connected(false);
    setTimeout(() => void (closed || connect().catch(reconnect)), RECONNECT_MS).unref();
  }

  await connect();
  return () => {
    closed = true;
    return client.end();
  };
}

export async function openPostgres(url: string, listener: Listener): Promise<Database> {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const config = { connectionString: url, connectionTimeoutMillis: 10_000, keepAlive: true, types };
  const stopListening = await listen(config, listener);
  const pool = new pg.Pool({ ...config, idleTimeoutMillis: IDLE_MS });
  // A connection that breaks fails its query, and the pool replaces it. Unheard, it would crash.
  pool.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined));
  const queries = new Kysely<Tables>({ dialect: new PostgresDialect({ pool }) });
  return {
    queries,
    place: 'PostgreSQL',
    write: (work) =>
      queries.transaction().execute(async (inside) => {
        const notices: Notice[] = [];
        const result = await work(inside, notices);
        for (const notice of notices) {
          await sql`select pg_notify(${CHANNEL}, ${JSON.stringify(notice)})`.execute(inside);
        }
        return result;
      }),
    // Autovacuum reclaims deleted rows in its own time.
    purge: () => Promise.resolve(),
    close: () => stopListening().finally(() => queries.destroy()),
  };
}
