// An empty database for one test: SQLite, or one in the PostgreSQL cluster at TEST_DATABASE_URL.
import { randomBytes } from 'node:crypto';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Libsql from 'libsql';
import pg from 'pg';
import { startServer } from './server.js';

export const CLUSTER = process.env.TEST_DATABASE_URL ?? '';

async function ask(url, text) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text)).rows;
  } finally {
    await client.end();
  }
}

/** `copy` makes another database like it, while no server has it open. */
export async function newDatabase(cluster = CLUSTER, original = undefined) {
  const name = `stopwatch_${randomBytes(6).toString('hex')}`;
  const folder = mkdtempSync(join(tmpdir(), 'stopwatch-sync-'));
  const url = cluster && Object.assign(new URL(cluster), { pathname: name }).href;
  if (cluster)
    await ask(cluster, `create database ${name} template ${original?.name ?? 'template0'}`);
  else if (original) cpSync(original.folder, folder, { recursive: true });
  const database = {
    name,
    folder,
    env: { DATABASE_URL: url },
    async sql(text) {
      if (cluster) return ask(url, text);
      const connection = new Libsql(join(folder, 'stopwatch.db'), { timeout: 5000 });
      try {
        return connection.prepare(text).all();
      } finally {
        connection.close();
      }
    },
    /** Every row of every table, as text. */
    async dump() {
      const tables = ['secrets', 'accounts', 'devices', 'records', 'heads', 'attempts'];
      tables.push('invites', 'subscriptions', 'alarms');
      return JSON.stringify(
        await Promise.all(tables.map((one) => database.sql(`select * from ${one}`))),
      );
    },
    copy: () => newDatabase(cluster, database),
    /** Runs the built command on it. */
    start: (env = {}, args = []) =>
      startServer(['--sync', '--data', folder, ...args], { env: { ...database.env, ...env } }),
    async drop() {
      if (cluster) await ask(cluster, `drop database ${name} with (force)`);
      rmSync(folder, { recursive: true });
    },
  };
  return database;
}
