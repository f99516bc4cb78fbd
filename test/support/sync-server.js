// The sync server inside a Vitest test, so that the test's fake date is the server's too.
import { once } from 'node:events';
import { serve } from '@hono/node-server';
import { onTestFinished, vi } from 'vitest';
import { openSync } from '../../src/server/sync.ts';
import { Client } from './sync-api.js';
import { newDatabase } from './sync-database.js';

/** A database that is dropped when the test ends. */
export async function testDatabase(original) {
  const database = await (original?.copy() ?? newDatabase());
  onTestFinished(database.drop);
  return database;
}

/** Keeps the log out of the test's output. Returns a way to read what is logged from now on. */
export function serverLog() {
  const { mock, mockRestore } = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  onTestFinished(mockRestore);
  const from = mock.calls.length;
  return () => mock.calls.slice(from).join('\n');
}

export async function serveSync(env = {}, database = undefined) {
  serverLog();
  database ??= await testDatabase();
  const sync = await openSync(database.folder, { ...database.env, ...env });
  const server = serve({ fetch: sync.app.fetch, hostname: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  let stopped;
  const stop = () => {
    server.close().closeAllConnections();
    return (stopped ??= sync.close());
  };
  onTestFinished(stop);
  const url = `http://127.0.0.1:${server.address().port}/`;
  await sync.listening(url);
  return { url, database, stop, visitor: new Client(url) };
}

/** Moves the date, and nothing else, until the test ends. */
export function travel(ms) {
  vi.setSystemTime(Date.now() + ms);
  onTestFinished(() => vi.useRealTimers());
}
