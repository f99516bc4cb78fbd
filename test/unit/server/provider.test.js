import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { MINUTE } from '../../support/device.js';
import { hex, newLock } from '../../support/sync-api.js';
import { startProvider, visitProvider } from '../../support/sync-provider.js';
import { serveSync, serverLog, travel } from '../../support/sync-server.js';

const device = { name: 'Test', remember: true };

async function setUp({ up = true, env, ...options } = {}) {
  const provider = await startProvider(options);
  onTestFinished(provider.stop);
  const log = serverLog();
  const { url, visitor } = await serveSync({ ...provider.env, ...env });
  if (up) await provider.register(url);
  const start = () => visitor.call('auth/provider/start', { redirect: url });
  const trip = async (form) => {
    const { body } = await start();
    return { flow: body.flow, url: await visitProvider(body.url, form) };
  };
  const finish = (arrival) => visitor.call('auth/provider/finish', arrival);
  const identify = async (user) => (await finish(await trip(`user=${user}`))).body;
  return { provider, url, visitor, log, start, trip, finish, identify };
}

test('the provider says who it is, and the passphrase still has to be proved', async () => {
  const { visitor, identify } = await setUp();
  const [first, lock] = [await identify('ann'), newLock()];
  expect(first).toMatchObject({ name: 'ann@example', hasAccount: false });
  const { account } = await visitor.ok('auth/sign-up', {
    who: { ticket: first.ticket },
    lock,
    device,
  });

  const signIn = ({ ticket }, proof) =>
    visitor.call('auth/sign-in', { who: { ticket }, proof, device });
  const [again, bob] = [await identify('ann'), await identify('bob')];
  expect([again.hasAccount, bob.hasAccount]).toEqual([true, false]);
  expect((await signIn(again, hex(32))).status).toBe(401);
  expect((await signIn(bob, lock.proof)).status).toBe(401);
  expect((await visitor.trySignIn('ann@example', lock.proof)).status).toBe(401);
  expect((await signIn(again, lock.proof)).body.account).toBe(account);
  const late = await visitor.call('auth/sign-up', { who: { ticket: bob.ticket }, lock, device });
  expect(late.body.code).toBe('sign-up-closed');
  travel(15 * MINUTE);
  expect((await signIn(again, lock.proof)).body.code).toBe('expired');
});

test('a code works once, with its own state and its own verifier', async () => {
  const { trip, finish, log } = await setUp();
  const [one, two] = [await trip('user=ann'), await trip('user=ann')];
  const codeOf = ({ url }) => new URL(url).searchParams.get('code');
  const refused = [
    { ...one, url: one.url.replace(/state=[^&]+/, 'state=other') },
    { ...one, url: one.url.replace(codeOf(one), codeOf(two)) },
    { ...one, flow: 'none' },
    await trip('deny='),
  ];
  for (const arrival of refused) expect((await finish(arrival)).status).toBe(401);
  expect((await finish(one)).status).toBe(200);
  expect((await finish(one)).status).toBe(401);
  expect(log().split('\n')).toEqual(
    ['"state"', 'invalid_grant', 'bad-token', 'access_denied', 'invalid_grant'].map((why) =>
      expect.stringContaining(why),
    ),
  );
  for (const arrival of [one, two]) expect(log()).not.toContain(codeOf(arrival));
});

test('a provider that is down is reported, and used once it is up', async () => {
  const { provider, url, start } = await setUp({ up: false });
  expect(await start()).toMatchObject({ status: 502, body: { code: 'provider-away' } });
  await provider.register(url);
  const { searchParams } = new URL((await start()).body.url);
  expect(searchParams.get('response_type')).toBe('code');
  expect(searchParams.get('code_challenge_method')).toBe('S256');
});

const [POST, BASIC] = ['client_secret_post', 'client_secret_basic'];

test.each([
  ['post where both are offered', {}, [POST, POST]],
  ['Basic where only that is offered', { methods: [BASIC], registered: BASIC }, [BASIC, BASIC]],
  ['Basic from then on if post is refused', { registered: BASIC }, [POST, BASIC, BASIC]],
  [
    'what the setting says',
    { registered: BASIC, env: { STOPWATCH_OIDC_AUTH_METHOD: BASIC } },
    [BASIC, BASIC],
  ],
])('the client proves itself by %s', async (_, options, used) => {
  const { provider, identify } = await setUp(options);
  for (const user of ['ann', 'bob']) expect((await identify(user)).name).toBe(`${user}@example`);
  expect(provider.used).toEqual(used);
});

test('a wrong secret is logged with the provider’s reason, and without the secret', async () => {
  const { identify, log } = await setUp({ env: { STOPWATCH_OIDC_CLIENT_SECRET: 'mistyped' } });
  expect((await identify('ann')).code).toBe('provider-refused');
  expect(log()).toMatch(/^.*invalid_client.*\(with client_secret_post\).*client_secret_basic\)$/);
  expect(log()).not.toContain('mistyped');
});

test.each([
  ['/realm/', '/realm', 'issuer-slash'],
  ['/realm', '/realm/', 'issuer-slash'],
  ['/realm', '/other', 'issuer-differs'],
])('an issuer set to %s that calls itself %s is named', async (set, own, code) => {
  const server = createServer((_, response) =>
    response
      .setHeader('Content-Type', 'application/json')
      .end(JSON.stringify({ issuer: origin + own })),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${server.address().port}`;
  const { start, log } = await setUp({ up: false, env: { STOPWATCH_OIDC_ISSUER: origin + set } });
  expect((await start()).body).toMatchObject({ code, issuer: origin + own });
  expect(log()).toContain(origin + own);
  expect(log().includes('differ by a trailing slash')).toBe(code === 'issuer-slash');
});

test('sign-up can be open through the provider only', async () => {
  const { visitor, identify } = await setUp({ env: { STOPWATCH_SIGNUP: 'provider' } });
  expect((await visitor.trySignUp('ann')).body.code).toBe('provider-only');
  for (const user of ['ann', 'bob']) {
    const who = { ticket: (await identify(user)).ticket };
    expect((await visitor.call('auth/sign-up', { who, lock: newLock(), device })).status).toBe(201);
  }
});
