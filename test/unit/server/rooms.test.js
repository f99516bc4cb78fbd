import { expect, onTestFinished, test, vi } from 'vitest';
import { Pace } from '../../../src/server/rooms/pace.ts';
import { openRoom, phoneIn } from '../../support/rooms.js';
import { Client, hex, sealed } from '../../support/sync-api.js';
import { serveSync, travel } from '../../support/sync-server.js';
import { HOUR } from '../../support/time.js';

async function hosted() {
  const { visitor } = await serveSync({ STOPWATCH_SIGNUP: 'open' });
  const host = await visitor.signUp();
  return { visitor, host, room: await openRoom(host) };
}

const codeFor = async (phone) => (await phone.call('phones')).body.code;

async function connect(phone) {
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  const channel = phone.listen(stop.signal);
  await channel.next();
  return { channel, stop };
}

test('a room’s phones share its records, and nothing with its host’s account or another room', async () => {
  const { host, room } = await hosted();
  const [ann, bob, press] = [phoneIn(room), phoneIn(room), sealed('press')];
  await host.upload(sealed('private'));
  const { channel } = await connect(bob);
  await ann.upload(press);

  expect((await channel.next()).value.write.records).toEqual([press]);
  expect((await bob.download()).records).toEqual([press]);
  expect((await host.download()).records.map(({ id }) => id)).toEqual(['private']);
  expect((await phoneIn(await openRoom(host)).download()).records).toEqual([]);
  expect((await new Client(ann.url, { tokens: ann.tokens }).call('records?from=0')).status).toBe(
    401,
  );
  expect(await codeFor(phoneIn({ ...room, proof: hex(32) }))).toBe('no-room');
  expect(await codeFor(phoneIn({ ...room, id: host.account, proof: host.lock.proof }))).toBe(
    'no-room',
  );
});

test('only an account opens a room, and only its host closes it', async () => {
  const { visitor, host, room } = await hosted();
  const close = (client, id) => client.call(`rooms/${id}`, undefined, { method: 'DELETE' });
  expect((await visitor.call('rooms', { id: hex(16), proof: hex(32) })).status).toBe(401);
  const other = await visitor.signUp('bob');
  await close(other, room.id);
  await close(other, host.account);
  expect((await other.call('rooms', { id: room.id, proof: hex(32) })).status).toBe(409);
  const { channel } = await connect(phoneIn(room));

  await close(host, room.id);
  expect((await channel.next()).done).toBe(true);
  expect(await codeFor(phoneIn(room))).toBe('no-room');
});

test('the others see a phone for as long as it is connected', async () => {
  const { room } = await hosted();
  const [ann, bob, name] = [phoneIn(room), phoneIn(room), sealed('').data];
  await ann.ok('phones', { sealed: name });
  const { stop } = await connect(ann);
  expect(await bob.ok('phones')).toEqual({ phones: [name] });
  stop.abort();
  await vi.waitFor(async () => expect(await bob.ok('phones')).toEqual({ phones: [] }));
});

test('a room holds 32 phones, and the place of one that has gone is free again', async () => {
  const { room } = await hosted();
  for (let count = 0; count < 32; count++) {
    travel(-100);
    await phoneIn(room).ok('phones');
  }
  expect(await codeFor(phoneIn(room))).toBe('room-full');
  travel(60_000);
  expect(await codeFor(phoneIn(room))).toBeUndefined();
});

test('a room expires a day after it was last used, and an account keeps ten', async () => {
  const { host, room } = await hosted();
  const later = [];
  for (let count = 0; count < 10; count++) {
    travel(1000);
    later.push(await openRoom(host));
  }
  expect(await codeFor(phoneIn(room))).toBe('no-room');
  travel(23 * HOUR);
  await connect(phoneIn(later[0]));
  travel(2 * HOUR);
  expect(await codeFor(phoneIn(later[0]))).toBeUndefined();
  expect(await codeFor(phoneIn(later[1]))).toBe('no-room');
});

test('a room takes 10 MB', async () => {
  const phone = phoneIn((await hosted()).room);
  const upload = (id) => phone.call('records', { records: [sealed(id, { bytes: 720_000 })] });
  for (let count = 0; count < 10; count++) expect((await upload(`r${count}`)).status).toBe(200);
  expect((await upload('more')).body).toMatchObject({ code: 'account-full', megabytes: 10 });
});

test('a room makes 1,000 requests in ten seconds, whatever other rooms do', () => {
  const pace = new Pace();
  travel(0);
  for (let count = 0; count < 1000; count++) pace.count('busy');
  expect(() => pace.count('busy')).toThrow('too many requests');
  expect(() => pace.count('quiet')).not.toThrow();
  travel(10_000);
  expect(() => pace.count('busy')).not.toThrow();
});
