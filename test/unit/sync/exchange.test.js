// The client's rounds against the real server, over a network that the test controls.
import { expect, test } from 'vitest';
import { fold } from '../../../src/core/log/fold.ts';
import { round } from '../../../src/sync/replication/round.ts';
import { Unreachable } from '../../../src/sync/errors.ts';
import { Http } from '../../../src/sync/http.ts';
import { importKey, newKey } from '../../../src/sync/keys.ts';
import { Relay } from '../../../src/sync/replication/relay.ts';
import { Tally } from '../../../src/sync/replication/progress.ts';
import { NOON } from '../../support/device.js';
import { numbers, randomAction } from '../../support/random-actions.js';
import { sealed } from '../../support/sync-api.js';
import { MemoryLedger, MemoryStore, noteRecord } from '../../support/sync-memory.js';
import { serveSync, testDatabase } from '../../support/sync-server.js';

async function setUp(env) {
  const server = await serveSync(env);
  const [ann, key] = [await server.visitor.signUp(), await importKey(newKey())];
  const network = { requests: [], carry: (send) => send() };
  const transport = (url, { method, body }) => {
    network.requests.push(`${method} ${new URL(url).pathname}`);
    return network.carry(() => ann.fetch(url.split('/api/')[1], { method, body }));
  };
  const relay = new Relay(new Http(server.url, transport), new AbortController().signal);
  const newDevice = () => {
    const device = {
      store: new MemoryStore(),
      ledger: new MemoryLedger(),
      /** Forgets all that is not stored. */
      reload() {
        const tally = new Tally(device.ledger, { account: ann.account, name: 'ann' });
        return Object.assign(device, { key, relay, tally, tooLarge: new Map(), advanced() {} });
      },
      sync() {
        device.tally.behind = true;
        return round(device, []);
      },
    };
    return device.reload();
  };
  return { server, ann, network, newDevice };
}

const idsOf = ({ records }) => records.map(({ id }) => id);
const notes = (count, note) => Array.from({ length: count }, (_, at) => noteRecord(`r${at}`, note));

test.each([1, 2, 3])(
  'devices converge through dropped, repeated and reordered messages and a restore (seed %i)',
  async (seed) => {
    const { ann, network, newDevice, ...rest } = await setUp();
    const next = numbers(seed);
    const devices = [newDevice(), newDevice(), newDevice(), newDevice()];
    const [late, news, written] = [[], [], new Set()];
    const faults = { dropped: 0, unanswered: 0, late: 0 };
    let { server } = rest;
    let live, backup;

    const listen = () => (live = ann.listen()).next();
    const restart = async (choose) => {
      await server.stop();
      server = await serveSync({}, await choose(server.database));
      ann.url = server.url;
      await listen();
    };
    const deliver = async (send) => {
      const response = await send();
      const { from, to } = await response.clone().json();
      if (from < to) news.push((await live.next()).value);
      return response;
    };
    network.carry = async (send) => {
      if (next() < 250) late.push(send);
      const fate = ['dropped', 'unanswered'][next() % 7];
      const response = fate === 'dropped' ? undefined : await deliver(send);
      if (!fate) return response;
      faults[fate] += 1;
      throw new TypeError('The network failed.');
    };
    const act = async ({ store }, step) => {
      let ids = 0;
      const newId = () => `d${step}.${ids++}`;
      // One device's clock is a day ahead.
      const at = NOON + step * 1000 + (store === devices[0].store ? 86_400_000 : 0);
      const action = randomAction(fold(store.records), { at, newId }, [next(), next(), next()]);
      const record = { v: 1, id: newId(), n: (store.records.at(-1)?.n ?? 0) + 1, ...action };
      written.add(record.id);
      await store.merge([JSON.parse(JSON.stringify(record))]);
    };

    await listen();
    for (let step = 0; step < 90; step++) {
      if (step === 30) await restart(async (own) => ((backup = await testDatabase(own)), own));
      if (step === 60) await restart(() => backup);
      const device = devices[next() % devices.length];
      await act(device, step);
      if (next() < 100) device.store.pack();
      if (next() < 100) device.reload();
      if (next() < 300 && late.length > 0) {
        faults.late += 1;
        await deliver(late.splice(next() % late.length, 1)[0]);
      }
      const heard = [next(), next(), next()].flatMap((number) => news.at(-1 - (number % 4)) ?? []);
      await round(device, heard).catch((error) => expect(error).toBeInstanceOf(Unreachable));
    }
    network.carry = deliver;
    for (const device of [...devices, ...devices, ...devices]) await device.sync();
    for (const send of late) await deliver(send);
    const newcomer = newDevice();
    await newcomer.sync();

    expect(Math.min(...Object.values(faults))).toBeGreaterThan(5);
    expect(new Set(idsOf(newcomer.store))).toEqual(written);
    for (const { store } of devices) expect(store.records).toEqual(newcomer.store.records);
    const cuts = ({ records }) => new Map(records.map(({ id, cut = 0 }) => [id, cut]));
    expect(cuts(await ann.download())).toEqual(cuts(newcomer.store));
  },
  120_000,
);

test('a change costs one request to send and none to receive', async () => {
  const { ann, network, newDevice } = await setUp();
  const [here, there, live] = [newDevice(), newDevice(), ann.listen()];
  await Promise.all([here.sync(), there.sync(), live.next()]);
  network.requests.length = 0;
  await here.store.merge([noteRecord('a')]);
  await round(here, []);
  const { value: news } = await live.next();
  await Promise.all([round(here, [news]), round(there, [news])]);
  expect(idsOf(there.store)).toEqual(['a']);
  expect(network.requests).toEqual(['POST /api/records']);
});

test('records that were packed under a new key are not sent again', async () => {
  const { network, newDevice } = await setUp();
  const device = newDevice();
  await device.store.merge(notes(300));
  await device.sync();
  device.store.pack();
  network.requests.length = 0;
  await device.reload().sync();
  await device.reload().sync();
  expect(network.requests).toEqual([
    'GET /api/records',
    'POST /api/records/lacking',
    'GET /api/records',
  ]);
});

test('a download that breaks off keeps its pages and goes on from there', async () => {
  const { network, newDevice } = await setUp();
  const [full, empty] = [newDevice(), newDevice()];
  await full.store.merge(notes(8, 'x'.repeat(400_000)));
  await full.sync();
  // Each connection lasts for one page.
  let requests = 0;
  network.carry = (send) => (requests++ % 2 ? Promise.reject(new TypeError('failed')) : send());
  await expect(empty.sync()).rejects.toThrow(Unreachable);
  expect(empty.store.records).toHaveLength(4);
  await expect(empty.reload().sync()).rejects.toThrow(Unreachable);
  network.carry = (send) => send();
  network.requests.length = 0;
  await empty.reload().sync();
  expect(network.requests).toEqual(['GET /api/records', 'POST /api/records/lacking']);
  expect(idsOf(empty.store)).toEqual(idsOf(full.store));
});

test('the cursor stays where it is if the records cannot be saved', async () => {
  const { newDevice } = await setUp();
  const [here, there] = [newDevice(), newDevice()];
  await here.store.merge([noteRecord('a')]);
  await here.sync();
  there.store.merge = () => Promise.reject(new Error('The storage is full.'));
  await expect(there.sync()).rejects.toThrow('full');
  delete there.store.merge;
  await there.sync();
  expect(idsOf(there.store)).toEqual(['a']);
});

test('records that cannot be decrypted are counted, and the rest arrive', async () => {
  const { ann, newDevice } = await setUp();
  const [here, there] = [newDevice(), newDevice()];
  await ann.upload(sealed('noise'));
  await here.store.merge([noteRecord('a'), noteRecord('an id with spaces\0')]);
  await here.sync();
  await ann.upload({ ...(await ann.download()).records[1], id: 'moved' });
  await there.sync();
  expect(there.store.records).toEqual(here.store.records);
  expect(there.ledger.progress.unreadable).toEqual(['noise', 'moved']);
});

test('a record too large for the server is reported and holds up no others', async () => {
  const { ann, network, newDevice } = await setUp({ STOPWATCH_BODY_MB: '0.02' });
  const device = newDevice();
  await device.store.merge([
    noteRecord('huge', 'x'.repeat(20_000)),
    ...notes(10, 'x'.repeat(4000)),
  ]);
  expect(await device.sync()).toMatchObject({ reason: { code: 'too-large', megabytes: 0.02 } });
  expect((await ann.download()).records).toHaveLength(10);
  network.requests.length = 0;
  expect(await device.sync()).toMatchObject({ reason: { code: 'too-large', megabytes: 0.02 } });
  expect(network.requests).not.toContain('POST /api/records');
});

test('erasing gets through to a full account, ahead of what does not fit', async () => {
  const { ann, newDevice } = await setUp({ STOPWATCH_ACCOUNT_MB: '1' });
  const device = newDevice();
  const other = (id, n) => ({
    ...noteRecord(id, '', n),
    ops: [{ op: 'session', session: 'other', name: 'x'.repeat(510_000) }],
  });
  await device.store.merge([noteRecord('erased', 'x'.repeat(510_000), 2)]);
  await device.sync();
  await device.store.merge([other('waiting', 1)]);
  await expect(device.sync()).rejects.toMatchObject({ reason: { code: 'account-full' } });
  await device.store.merge([{ v: 1, id: 'erase', n: 3, ops: [{ op: 'erase', ids: ['s'] }] }]);
  await device.sync();
  expect(idsOf(await ann.download())).toEqual(['erase', 'erased', 'waiting']);
});

test('nothing is sent from a device whose data has gone to another account', async () => {
  const { ann, newDevice } = await setUp();
  const device = newDevice();
  await device.sync();
  device.ledger.progress = { ...device.ledger.progress, account: 'other', revision: 'new' };
  await device.store.merge([noteRecord('a')]);
  await expect(device.sync()).rejects.toThrow('other-account');
  expect((await ann.download()).records).toEqual([]);
});
