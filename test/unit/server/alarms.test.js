// The server's half of alarms, against a push service on loopback.
import { describe, expect, onTestFinished, test } from 'vitest';
import { isPushService } from '../../../src/server/alarms/allowed.ts';
import { startPushService } from '../../support/push-service.js';
import { sealed } from '../../support/sync-api.js';
import { CLUSTER } from '../../support/sync-database.js';
import { serveSync, serverLog, travel } from '../../support/sync-server.js';
import { HOUR, MINUTE } from '../../support/time.js';

const PATIENT = { timeout: 10_000 };

async function pushService() {
  const service = await startPushService();
  onTestFinished(service.stop);
  return service;
}

async function setUp() {
  const service = await pushService();
  const env = { STOPWATCH_PUSH_ORIGINS: service.origin, STOPWATCH_SIGNUP: 'open' };
  const server = await serveSync(env);
  const phone = await server.visitor.signUp();
  const { endpoint } = service.subscribe();
  await phone.subscribe(endpoint);
  const waiting = async () => (await server.database.sql('select id from alarms')).length;
  const settled = () => expect.poll(waiting, PATIENT).toBe(0);
  return { ...server, env, service, phone, endpoint, waiting, settled };
}

const inAnHour = () => ({ due: Date.now() + HOUR, sealed: sealed('').data });
const bodiesAt = ({ posts }) => posts.map(({ body }) => body.toString('base64'));

test.each([
  ['https://fcm.googleapis.com/fcm/send/x', true],
  ['https://updates.push.services.mozilla.com/wpush/v2/x', true],
  ['https://web.push.apple.com/x', true],
  ['https://wns2-db5p.notify.windows.com/w/?token=x', true],
  ['https://push.example:8443/x', true],
  ['https://push.example/x', false],
  ['http://fcm.googleapis.com/x', false],
  ['https://fcm.googleapis.com:8443/x', false],
  ['https://fcm.googleapis.com.other.example/x', false],
  ['https://fcm.googleapis.com@other.example/x', false],
  ['https://user:word@fcm.googleapis.com/x', false],
  ['https://other.example/.push.apple.com', false],
  ['https://notpush.apple.com/x', false],
  ['https://storage.googleapis.com/x', false],
  ['blob:https://push.example:8443/x', false],
  ['nothing', false],
])('%s is a push service: %s', (endpoint, allowed) => {
  expect(isPushService(endpoint, ['https://push.example:8443'])).toBe(allowed);
});

describe('an alarm', () => {
  test('is posted when it is due, as it was sealed, under the server’s key', async () => {
    const { service, phone, endpoint, settled } = await setUp();
    const alarm = { ...inAnHour(), due: Date.now() + 1000 };
    await phone.schedule([alarm]);
    await settled();
    expect(bodiesAt(service)).toEqual([alarm.sealed]);
    const [post] = service.posts;
    expect(post.at).toBeGreaterThanOrEqual(alarm.due);
    expect(post).toMatchObject({
      endpoint,
      key: (await phone.ok('alarms')).key,
      headers: {
        urgency: 'high',
        'content-encoding': 'aes128gcm',
        ttl: expect.stringMatching(/^(29\d|300)$/),
      },
    });
    await phone.schedule([alarm]);
    await settled();
    expect(service.posts).toHaveLength(1);
  });

  test('is moved by another device, but not by one that is behind or of another account', async () => {
    const { service, phone, visitor, settled } = await setUp();
    const [laptop, bob] = [await phone.another(), await visitor.signUp('bob')];
    const [first, moved] = [inAnHour(), inAnHour()];
    const { head } = await phone.download();
    await phone.schedule([first]);
    await laptop.upload(sealed('a'));
    await laptop.schedule([moved], phone);
    await expect(phone.schedule([first], phone, head)).rejects.toThrow('409');
    await expect(bob.schedule([], phone)).rejects.toThrow('404');
    expect((await bob.ok('alarms')).subscribers).toEqual([]);
    travel(HOUR);
    await settled();
    expect(bodiesAt(service)).toEqual([moved.sealed]);
  });

  test('survives a restart with the same key, unless it has gone stale', async () => {
    const { service, phone, env, database, stop, settled } = await setUp();
    const { key } = await phone.ok('alarms');
    const [stale, fresh] = [inAnHour(), { ...inAnHour(), due: Date.now() + HOUR + 5 * MINUTE }];
    await phone.schedule([stale, fresh]);
    await stop();
    travel(HOUR + 6 * MINUTE);
    await serveSync(env, database);
    await settled();
    expect(bodiesAt(service)).toEqual([fresh.sealed]);
    expect(service.posts[0].key).toBe(key);
  });

  test.each([
    [
      'turning them off',
      (phone) => phone.ok('alarms/subscription', undefined, { method: 'DELETE' }),
    ],
    ['signing out', (phone) => phone.ok('auth/sign-out', { refresh: phone.tokens.refresh })],
    [
      'revoking',
      (phone, laptop) =>
        laptop.ok(`account/devices/${phone.device}`, undefined, { method: 'DELETE' }),
    ],
    ['deleting the account', (phone) => phone.ok('account/delete', { proof: phone.lock.proof })],
  ])('goes, with its subscription, on %s', async (_, end) => {
    const { phone, database, endpoint, waiting } = await setUp();
    await phone.schedule([inAnHour()]);
    expect(await waiting()).toBe(1);
    await end(phone, await phone.another());
    expect(await waiting()).toBe(0);
    expect(await database.dump()).not.toContain(endpoint);
  });

  test('waits as long as a busy service asks, and ends a subscription that is gone', async () => {
    const { service, phone, endpoint, database, settled } = await setUp();
    const log = serverLog();
    const answers = [[429, { 'Retry-After': '60' }], [410]];
    service.answer = () => answers.shift();
    await phone.schedule([inAnHour(), { ...inAnHour(), due: Date.now() + 2 * HOUR }]);
    travel(HOUR);
    await expect.poll(log, PATIENT).toContain('it answered 429');
    const nextTry = async () =>
      Number((await database.sql('select min(next_try) as next from alarms'))[0].next) - Date.now();
    await expect.poll(nextTry, PATIENT).toBe(MINUTE);
    travel(MINUTE);
    await settled();
    expect(service.posts).toHaveLength(2);
    await phone.refresh();
    expect((await phone.ok('alarms')).subscribers).toEqual([]);
    expect(log()).not.toContain(new URL(endpoint).pathname);
  });

  if (CLUSTER) {
    test('is sent once by several processes', async () => {
      const { service, phone, env, database, settled } = await setUp();
      await Promise.all([serveSync(env, database), serveSync(env, database)]);
      const alarms = Array.from({ length: 64 }, (_, at) => ({
        ...inAnHour(),
        due: Date.now() + 1500 + (at >> 3) * 50,
      }));
      await phone.schedule(alarms);
      await settled();
      expect(bodiesAt(service).sort()).toEqual(alarms.map((alarm) => alarm.sealed).sort());
    });
  }
});

describe('the server', () => {
  test('posts to no other origin, whether named, redirected to or no longer listed', async () => {
    const { service, phone, database, stop, settled } = await setUp();
    const other = await pushService();
    await expect(phone.subscribe(other.subscribe().endpoint)).rejects.toThrow('403');
    service.answer = () => [307, { Location: other.subscribe().endpoint }];
    await phone.schedule([inAnHour(), { ...inAnHour(), due: Date.now() + 2 * HOUR }]);
    travel(HOUR);
    await expect.poll(() => service.posts, PATIENT).toHaveLength(1);
    await stop();
    await serveSync({}, database);
    travel(HOUR);
    await settled();
    expect([service.posts.length, other.posts.length]).toEqual([1, 0]);
  });

  test('takes 64 alarms of 4 kB for a device, and no more', async () => {
    const { phone, waiting } = await setUp();
    const alarms = (length, bytes) =>
      Array.from({ length }, () => ({ ...inAnHour(), sealed: sealed('', { bytes }).data }));
    await phone.schedule(alarms(64, 4096));
    await expect(phone.schedule(alarms(65, 60))).rejects.toThrow('400');
    await expect(phone.schedule(alarms(1, 4100))).rejects.toThrow('400');
    expect(await waiting()).toBe(64);
  });

  test('tells the account’s devices when who takes alarms changes', async () => {
    const { phone, endpoint } = await setUp();
    const live = phone.listen();
    const { subscribers: before } = (await live.next()).value;
    const again = await phone.another();
    await again.subscribe(endpoint);
    expect([before, undefined]).not.toContain((await live.next()).value.subscribers);
    expect((await phone.ok('alarms')).subscribers).toMatchObject([{ device: again.device }]);
    await again.ok('alarms/subscription', undefined, { method: 'DELETE' });
    expect((await live.next()).value).not.toHaveProperty('subscribers');
  });
});
