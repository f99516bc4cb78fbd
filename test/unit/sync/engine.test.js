// When rounds run and what the status says, on a fake clock.
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { Engine } from '../../../src/sync/replication/engine.ts';
import { Blocked, Refused, Unreachable } from '../../../src/sync/errors.ts';
import { importKey, newKey } from '../../../src/sync/keys.ts';
import { Tally } from '../../../src/sync/replication/progress.ts';
import { HOUR, MINUTE, SECOND } from '../../support/device.js';
import { MemoryLedger, MemoryStore, noteRecord } from '../../support/sync-memory.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

async function start({ failure, channelFailure } = {}) {
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  const server = { failure, asked: [], uploaded: [] };
  const answer = (reply) => {
    server.asked.push(Date.now());
    return server.failure ? Promise.reject(server.failure) : Promise.resolve(reply());
  };
  const relay = {
    signal: stop.signal,
    page: () => answer(() => ({ head: 'h', to: 0, end: 0, records: [] })),
    upload: (_, records) =>
      answer(() => (server.uploaded.push(...records), { head: 'h', from: 0, to: 0 })),
    async *listen() {
      if (channelFailure ?? server.failure) throw channelFailure ?? server.failure;
      yield await new Promise(() => undefined);
    },
  };
  const [store, tally] = [new MemoryStore(), new Tally(new MemoryLedger(), { account: 'a' })];
  const engine = new Engine({ key: await importKey(newKey()), relay, store, tally });
  await vi.advanceTimersByTimeAsync(0);
  return { server, store, engine, stop };
}

const reaches = (engine, status) => vi.waitFor(() => expect(engine.status).toEqual(status));

test('the status is not “synced” from a change until the server has it', async () => {
  const { server, store, engine } = await start();
  expect(engine.status).toEqual({ kind: 'synced' });
  const whenSynced = [];
  engine.watch(() => engine.status.kind === 'synced' && whenSynced.push(server.uploaded.length));
  void store.merge([noteRecord('a')]);
  expect(engine.status).toEqual({ kind: 'syncing' });
  await reaches(engine, { kind: 'synced' });
  expect(whenSynced).toEqual([1]);
  store.saved = false;
  expect(engine.status).toEqual({ kind: 'syncing' });
});

test('offline, changes wait, and retries slow down to one in about 15 s', async () => {
  const { server, store, engine } = await start({ failure: new Unreachable() });
  expect(engine.status).toEqual({ kind: 'offline', waiting: false });
  await vi.advanceTimersByTimeAsync(2 * MINUTE);
  const gaps = server.asked.slice(1).map((time, index) => time - server.asked[index]);
  expect(gaps[1]).toBeLessThanOrEqual(SECOND);
  expect(gaps.at(-1)).toBeGreaterThan(10 * SECOND);
  expect(Math.max(...gaps)).toBeLessThanOrEqual(15 * SECOND);
  await store.merge([noteRecord('a')]);
  await reaches(engine, { kind: 'offline', waiting: true });
  server.failure = undefined;
  await vi.advanceTimersByTimeAsync(15 * SECOND);
  await reaches(engine, { kind: 'synced' });
  expect(server.uploaded).toHaveLength(1);
});

test('the server’s 403 is reported, and not retried until the person asks', async () => {
  const failure = new Refused(403, { code: 'no' });
  const { server, store, engine } = await start({ failure });
  await store.merge([noteRecord('a')]);
  engine.reconnect();
  await vi.advanceTimersByTimeAsync(HOUR);
  expect(engine.status).toEqual({ kind: 'failed', error: failure });
  expect(server.asked.length).toBeLessThanOrEqual(1);
  server.failure = undefined;
  engine.restart();
  await reaches(engine, { kind: 'synced' });
  expect(server.uploaded).toHaveLength(1);
});

test('a proxy’s 403 is reported as such, and retried', async () => {
  const { server, store, engine } = await start({ failure: new Blocked(403) });
  await store.merge([noteRecord('a')]);
  await vi.advanceTimersByTimeAsync(2 * MINUTE);
  await reaches(engine, { kind: 'blocked', status: 403 });
  server.failure = undefined;
  await vi.advanceTimersByTimeAsync(15 * SECOND);
  await reaches(engine, { kind: 'synced' });
  expect(server.uploaded).toHaveLength(1);
});

test('with a live channel an idle device asks nothing; without one it polls', async () => {
  const [live, cut] = [await start(), await start({ channelFailure: new Unreachable() })];
  await vi.advanceTimersByTimeAsync(2 * MINUTE);
  expect(live.server.asked).toHaveLength(1);
  expect(Date.now() - cut.server.asked.at(-1)).toBeLessThanOrEqual(15 * SECOND);
  expect(cut.engine.status).toEqual({ kind: 'synced' });
});

test('once stopped it sends nothing more', async () => {
  const { server, store, stop } = await start({ failure: new Unreachable() });
  stop.abort();
  server.asked.length = 0;
  await store.merge([noteRecord('a')]);
  await vi.advanceTimersByTimeAsync(HOUR);
  expect(server.asked).toEqual([]);
});
