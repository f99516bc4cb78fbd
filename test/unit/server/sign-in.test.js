import { decodeJwt, SignJWT, UnsecuredJWT } from 'jose';
import { describe, expect, test } from 'vitest';
import { networkOf } from '../../../src/server/address.ts';
import { HOUR, MINUTE } from '../../support/device.js';
import { Client, hex, newLock, sealed } from '../../support/sync-api.js';
import { serveSync, travel } from '../../support/sync-server.js';

const OPEN = { STOPWATCH_SIGNUP: 'open' };
const statusOf = async (client) => (await client.call('records?from=0')).status;
const redeem = (client, refresh) => client.call('auth/refresh', { refresh });

describe('sign-up', () => {
  test('closes after the first account, even when several race for it', async () => {
    const { visitor, url } = await serveSync();
    const offer = async () => (await fetch(`${url}server.json`)).json();
    expect(await offer()).toEqual({ sync: true, signUp: true });
    const answers = await Promise.all([...'abcdef'].map((name) => visitor.trySignUp(name)));
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 403, 403, 403, 403, 403]);
    expect((await visitor.trySignUp('late')).body.message).toMatch(/Sign-up is closed/);
    expect(await offer()).toEqual({ sync: true, signUp: false });
  });

  test('can be kept closed', async () => {
    const { visitor } = await serveSync({ STOPWATCH_SIGNUP: 'closed' });
    expect((await visitor.trySignUp('ann')).status).toBe(403);
  });

  test('can be opened, and takes a name once whatever its case or normal form', async () => {
    const { visitor } = await serveSync(OPEN);
    const zoe = await visitor.signUp('Zo\u00eb');
    await visitor.signUp('bob');
    expect((await visitor.trySignUp(' ZOE\u0308 ')).status).toBe(409);
    expect((await visitor.trySignIn('zoe\u0308', zoe.lock.proof)).body.account).toBe(zoe.account);
  });
});

describe('sign-in', () => {
  test('returns the wrapped key, and the database holds neither the proof nor a token', async () => {
    const { visitor, database } = await serveSync();
    const ann = await (await visitor.signUp()).another();
    expect(ann.wrappedKey).toBe(ann.lock.wrappedKey);
    const dump = await database.dump();
    expect(dump).toContain(ann.lock.salt);
    for (const secret of [ann.lock.proof, ann.tokens.access, ann.tokens.refresh]) {
      expect(dump).not.toContain(secret);
    }
  });

  test('answers an unknown name as it does a known one', async () => {
    const { visitor } = await serveSync();
    await visitor.signUp('ann');
    const saltOf = async (name) => (await visitor.ok('auth/salt', { who: { name } })).salt;
    expect(await saltOf('nobody')).toMatch(/^[0-9a-f]{32}$/);
    expect(await saltOf('nobody')).toBe(await saltOf('NOBODY'));
    expect(await saltOf('nobody')).not.toBe(await saltOf('other'));
    const wrong = await visitor.trySignIn('ann', hex(32));
    expect(wrong.status).toBe(401);
    expect(await visitor.trySignIn('nobody', hex(32))).toMatchObject({
      status: 401,
      body: wrong.body,
    });
  });

  test('allows ten failures for an account in a quarter of an hour, also all at once', async () => {
    const { visitor } = await serveSync(OPEN);
    const [ann, bob] = [await visitor.signUp('ann'), await visitor.signUp('bob')];
    for (let count = 0; count < 12; count++) await ann.another();
    const tries = await Promise.all(
      Array.from({ length: 14 }, () => visitor.trySignIn('ann', hex(32))),
    );
    expect(tries.filter(({ status }) => status === 401)).toHaveLength(10);
    const limited = await visitor.trySignIn('ann', ann.lock.proof);
    expect(limited.status).toBe(429);
    expect(limited.body.message).toBe('Too many attempts. Try again in 15 min.');
    expect(Number(limited.headers.get('Retry-After'))).toBeGreaterThan(800);
    expect(await statusOf(ann)).toBe(200);
    expect(await statusOf(await bob.another())).toBe(200);
    travel(15 * MINUTE);
    expect(await statusOf(await ann.another())).toBe(200);
  });

  test.each([
    ['0', 429],
    ['1', 401],
  ])('limits an address, believing X-Forwarded-For from %s proxies', async (proxies, other) => {
    const { visitor } = await serveSync({ STOPWATCH_PROXIES: proxies });
    const guess = async (name, from) =>
      (await visitor.trySignIn(name, hex(32), { headers: { 'X-Forwarded-For': from } })).status;
    for (let count = 0; count < 100; count++) {
      expect(await guess(`name ${count}`, `made-up-${count}, first`)).toBe(401);
    }
    expect(await guess('more', 'first')).toBe(429);
    expect(await guess('more', 'second')).toBe(other);
  });
});

describe('guessing at one account', () => {
  async function setUp() {
    const { visitor } = await serveSync({ STOPWATCH_PROXIES: '1' });
    const { lock } = await visitor.signUp('ann');
    const from = async (address, proof = hex(32)) =>
      (await visitor.trySignIn('ann', proof, { headers: { 'X-Forwarded-For': address } })).status;
    return { from, right: lock.proof };
  }

  test('from one address shuts out only that address', async () => {
    const { from, right } = await setUp();
    for (let count = 0; count < 60; count++) await from('192.0.2.1');
    expect([await from('192.0.2.1', right), await from('192.0.2.2', right)]).toEqual([429, 200]);
  });

  test('from many addresses is limited too, and spares where the owner has signed in', async () => {
    const { from, right } = await setUp();
    expect(await from('198.51.100.1', right)).toBe(200);
    for (let count = 0; count < 50; count++) expect(await from(`192.0.2.${count}`)).toBe(401);
    expect([await from('192.0.2.99'), await from('198.51.100.1', right)]).toEqual([429, 200]);
  });

  test.each([
    ['192.0.2.1:51000', '192.0.2.1'],
    ['::ffff:192.0.2.1', '192.0.2.1'],
    ['2001:db8::1', '2001:db8:0:0::/64'],
    ['[2001:0DB8:0:7:a:b:c:d]:443', '2001:db8:0:7::/64'],
    ['unknown', 'unknown'],
  ])('counts %s as %s', (address, network) => expect(networkOf(address)).toBe(network));
});

test('a server that lost its data says so, and tells of an account only by its id', async () => {
  const [before, { visitor }] = [await serveSync(), await serveSync()];
  const lost = await before.visitor.signUp('ann');
  expect((await visitor.trySignIn('ann', lost.lock.proof)).body.code).toBe('no-accounts');
  const again = await visitor.signUp('ann');
  const exists = async ({ account }) => (await visitor.ok('auth/exists', { account })).exists;
  expect([await exists(lost), await exists(again)]).toEqual([false, true]);
});

describe('tokens', () => {
  test('that are missing, unsigned, altered, for another audience or expired get 401', async () => {
    const { visitor, url, database } = await serveSync(OPEN);
    const [ann, bob] = [await visitor.signUp('ann'), await visitor.signUp('bob')];
    const claims = decodeJwt(ann.tokens.access);
    const [{ value }] = await database.sql("select value from secrets where name = 'signing key'");
    const sign = (changes, key = value) =>
      new SignJWT({ ...claims, ...changes })
        .setProtectedHeader({ alg: 'HS256' })
        .sign(Buffer.from(key, 'hex'));
    const using = (access) => statusOf(new Client(url, { tokens: { access } }));
    const bad = {
      empty: '',
      noise: 'not.a.token',
      unsigned: new UnsecuredJWT(claims).encode(),
      altered: ann.tokens.access.replace(/\..*\./, `.${bob.tokens.access.split('.')[1]}.`),
      'another key': await sign({}, hex(32)),
      'another audience': await sign({ aud: 'another' }),
      'no expiry': await sign({ exp: undefined }),
      refresh: ann.tokens.refresh,
    };
    expect(await using(await sign({}))).toBe(200);
    for (const [name, token] of Object.entries(bad)) expect(await using(token), name).toBe(401);
    expect((await redeem(visitor, ann.tokens.access)).status).toBe(401);
    travel(10 * MINUTE);
    expect(await statusOf(ann)).toBe(401);
    await ann.refresh();
    expect(await statusOf(ann)).toBe(200);
  });

  test('are needed for every route to an account', async () => {
    const { visitor } = await serveSync();
    const routes = [
      'GET records?from=0',
      'POST records',
      'POST records/lacking',
      'GET records/live',
      'GET account/salt',
      'GET account/devices',
      `DELETE account/devices/${hex(16)}`,
      'POST account/passphrase',
      'POST account/delete',
      'GET alarms',
      'POST alarms/subscription',
      'DELETE alarms/subscription',
      `POST alarms/devices/${hex(16)}`,
    ];
    for (const [method, path] of routes.map((route) => route.split(' '))) {
      expect((await visitor.call(path, undefined, { method })).status, path).toBe(401);
    }
  });

  test('are signed with a key that is kept over a restart and is no other server’s', async () => {
    const first = await serveSync();
    const { tokens } = await first.visitor.signUp();
    await first.stop();
    const [again, other] = [await serveSync({}, first.database), await serveSync()];
    expect(await statusOf(new Client(again.url, { tokens }))).toBe(200);
    const refused = await new Client(other.url, { tokens }).call('records?from=0');
    expect(refused.body.code).toBe('bad-token');
  });

  test('rotate, and reusing an old one revokes that device only', async () => {
    const ann = await (await serveSync()).visitor.signUp();
    const other = await ann.another();
    const old = ann.tokens.refresh;
    await ann.refresh();
    expect(ann.tokens.refresh).not.toBe(old);
    expect(await statusOf(ann)).toBe(200);
    expect(await redeem(ann, old)).toMatchObject({ status: 401, body: { code: 'reused' } });
    expect(await statusOf(ann)).toBe(401);
    expect((await redeem(ann, ann.tokens.refresh)).status).toBe(401);
    expect(await statusOf(other)).toBe(200);
  });

  test('can be refreshed again when the reply was lost, however much later', async () => {
    const ann = await (await serveSync()).visitor.signUp();
    const old = ann.tokens.refresh;
    expect((await redeem(ann, old)).status).toBe(200);
    travel(72 * HOUR);
    await ann.refresh();
    await ann.refresh();
    expect((await redeem(ann, old)).body.code).toBe('reused');
  });

  test('lapse after a day unused, or half a year with “Remember me”', async () => {
    const ann = await (await serveSync()).visitor.signUp();
    const brief = await ann.another({ remember: false });
    travel(25 * HOUR);
    expect((await redeem(brief, brief.tokens.refresh)).status).toBe(401);
    await ann.refresh();
    expect((await ann.ok('account/devices')).map(({ id }) => id)).toEqual([ann.device]);
    travel(181 * 24 * HOUR);
    expect((await redeem(ann, ann.tokens.refresh)).status).toBe(401);
  });
});

describe('an account', () => {
  test('lists its devices, and revoking or signing out ends one at once', async () => {
    const { visitor } = await serveSync(OPEN);
    const [ann, bob] = [await visitor.signUp('ann'), await visitor.signUp('bob')];
    const [phone, tablet] = [await ann.another(), await ann.another()];
    const revoke = (by) =>
      by.call(`account/devices/${phone.device}`, undefined, { method: 'DELETE' });
    expect(await ann.ok('account/devices')).toHaveLength(3);
    expect((await revoke(bob)).status).toBe(404);
    expect(await statusOf(phone)).toBe(200);
    const live = phone.listen();
    await live.next();
    expect((await revoke(ann)).status).toBe(200);
    expect((await live.next()).done).toBe(true);
    await visitor.ok('auth/sign-out', { refresh: tablet.tokens.refresh });
    expect(await Promise.all([ann, phone, tablet].map(statusOf))).toEqual([200, 401, 401]);
  });

  test('changes its passphrase only with the old one', async () => {
    const { visitor } = await serveSync();
    const [ann, lock] = [await visitor.signUp('ann'), newLock()];
    expect((await ann.call('account/passphrase', { proof: hex(32), lock })).status).toBe(403);
    await ann.ok('account/passphrase', { proof: ann.lock.proof, lock });
    expect(await ann.ok('account/salt')).toEqual({ salt: lock.salt });
    expect((await visitor.trySignIn('ann', ann.lock.proof)).status).toBe(401);
    expect((await visitor.trySignIn('ann', lock.proof)).body.wrappedKey).toBe(lock.wrappedKey);
  });

  test('is deleted only with its passphrase, and leaves nothing behind', async () => {
    const { visitor, database } = await serveSync(OPEN);
    const [ann, bob] = [await visitor.signUp('ann'), await visitor.signUp('bob')];
    await Promise.all([ann.upload(sealed('a')), bob.upload(sealed('a'))]);
    const live = ann.listen();
    await live.next();
    expect((await ann.call('account/delete', { proof: bob.lock.proof })).status).toBe(403);
    await ann.ok('account/delete', { proof: ann.lock.proof });
    expect((await live.next()).done).toBe(true);
    expect(await statusOf(ann)).toBe(401);
    expect(await database.dump()).not.toContain(ann.account);
    expect((await bob.download()).records).toHaveLength(1);
  });
});
