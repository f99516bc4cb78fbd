/**
 * Connections to PostgreSQL that cannot hang. One that a firewall has dropped raises no error, and
 * pg's own `query_timeout` would hand it to the next query.
 */
import pg from 'pg';

/** Taps are minutes apart, and a new connection costs more than the write that needs it. */
const IDLE_MS = 30 * 60_000;

/** Needs no answer from the other end, as a polite `end` does. */
export const cut = (client: pg.Client, why?: Error): void =>
  void client.connection.stream.destroy(why);

/** A query or a transaction fails after `patience` milliseconds. */
export function openPool(config: pg.ClientConfig, patience: number): pg.Pool {
  const pool = new pg.Pool({ ...config, idleTimeoutMillis: IDLE_MS });
  const idle = new Set<pg.PoolClient>();
  const deadlines = new WeakMap<pg.PoolClient, NodeJS.Timeout>();
  const giveUp = (client: pg.PoolClient): void => {
    const why = new Error(`the database gave no answer in ${patience / 1000} s`);
    // What silenced one has likely silenced all, and each would cost a request the same wait.
    for (const one of [client, ...idle]) cut(one, why);
  };
  // A connection that breaks fails its query, and the pool replaces it. Unheard, it would crash.
  pool.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined));
  pool.on('acquire', (client) => {
    idle.delete(client);
    deadlines.set(client, setTimeout(giveUp, patience, client).unref());
  });
  pool.on('release', (_, client) => {
    clearTimeout(deadlines.get(client));
    idle.add(client);
  });
  return pool.on('remove', (client) => idle.delete(client));
}
