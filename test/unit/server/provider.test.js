import { expect, onTestFinished, test, vi } from 'vitest';
import { MINUTE } from '../../support/device.js';
import { hex, newLock } from '../../support/sync-api.js';
import { startProvider, visitProvider } from '../../support/sync-provider.js';
import { serveSync, travel } from '../../support/sync-server.js';

const device = { name: 'Test', remember: true };

async function setUp({ up = true } = {}) {
  const provider = await startProvider();
  onTestFinished(provider.stop);
  const log = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  onTestFinished(() => log.mockRestore());
  const { url, visitor } = await serveSync(provider.env);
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
  expect(log).toHaveBeenCalledTimes(4);
  for (const arrival of [one, two]) expect(log.mock.calls.join()).not.toContain(codeOf(arrival));
});

test('a provider that is down is reported, and used once it is up', async () => {
  const { provider, url, start } = await setUp({ up: false });
  expect(await start()).toMatchObject({ status: 502, body: { code: 'provider-away' } });
  await provider.register(url);
  const { searchParams } = new URL((await start()).body.url);
  expect(searchParams.get('response_type')).toBe('code');
  expect(searchParams.get('code_challenge_method')).toBe('S256');
});
