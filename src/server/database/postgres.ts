/** PostgreSQL, which several server processes can share. Nothing here relies on a session. */
import { Kysely, PostgresDialect, sql } from 'kysely';
import pg from 'pg';
import { randomHex, type Database, type Listener, type Notice, type Tables } from './database.ts';
import { CHANNEL, NoticeLine } from './postgres-notices.ts';
import { openPool } from './postgres-pool.ts';

/** `patience` is how many milliseconds a connection, a query or a transaction may take. */
export function openPostgres(url: string, patience: number): Database {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const config = {
    connectionString: url,
    connectionTimeoutMillis: Math.min(patience, 10_000),
    keepAlive: true,
    types,
  };
  const pool = openPool(config, patience);
  const queries = new Kysely<Tables>({ dialect: new PostgresDialect({ pool }) });
  const [self, open] = [randomHex(8), new AbortController()];
  let listener: Listener | undefined;

  /** Without these, a transaction whose process was cut off would keep its account locked. */
  const limits = sql`select set_config('statement_timeout', ${patience}, true),
    set_config('idle_in_transaction_session_timeout', ${patience}, true)`;

  return {
    queries,
    place: 'PostgreSQL',
    listen(given) {
      listener = given;
      new NoticeLine({ config, pool, listener, self, signal: open.signal }).start();
    },
    async write(work) {
      const notices: Notice[] = [];
      const result = await queries.transaction().execute(async (inside) => {
        await limits.execute(inside);
        const result = await work(inside, notices);
        for (const notice of notices) {
          const payload = JSON.stringify({ ...notice, from: self });
          await sql`select pg_notify(${CHANNEL}, ${payload})`.execute(inside);
        }
        return result;
      });
      for (const notice of notices) listener?.hear(notice);
      return result;
    },
    // Autovacuum reclaims deleted rows in its own time.
    purge: () => Promise.resolve(),
    close() {
      open.abort();
      return queries.destroy();
    },
  };
}
