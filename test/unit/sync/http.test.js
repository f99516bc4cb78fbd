import { UnsecuredJWT } from 'jose';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Bearer, hold, SignInCancelled } from '../../../src/sync/auth/bearer.ts';
import { Blocked, Unreachable } from '../../../src/sync/errors.ts';
import { Http, textOf } from '../../../src/sync/http.ts';
import { watchOffset } from '../../../src/sync/replication/clock-offset.ts';
import { Device, HOUR, MINUTE, NOON } from '../../support/device.js';

const SERVER = 'https://sync.test/';

beforeEach(() => void vi.useFakeTimers({ now: NOON }));
afterEach(() => void vi.useRealTimers());

const refusal = (status) =>
  Response.json({ code: 'no', message: 'No' }, { status, headers: { 'Server-Time': NOON } });

describe('the client', () => {
  test('runs request, response and error interceptors in order', async () => {
    const steps = [];
    const named = (name, recovers) => ({
      request: (call) => (steps.push(`${name} request`), { ...call, url: call.url + name }),
      response: (response) => (steps.push(`${name} response`), response),
      async error(error) {
        steps.push(`${name} error: ${error.status ?? error.message}`);
        if (recovers) return new Response('recovered');
        throw new Error(`from ${name}`);
      },
    });
    const http = new Http(SERVER, async (url) => (steps.push(url), refusal(500)));
    http.use(named('a')).use({}).use(named('b', true)).use(named('c'));
    expect(await (await http.send('x')).text()).toBe('recovered');
    expect(steps).toEqual([
      ...['a request', 'b request', 'c request', 'https://sync.test/xabc'],
      ...['a response', 'b response', 'c response', 'a error: 500', 'b error: from a'],
    ]);
  });

  test('gives up on a server that falls silent before or during its answer', async () => {
    const hang = (_, { signal }) => new Promise((_, reject) => (signal.onabort = reject));
    const waits = [
      new Http(SERVER, hang).send('x'),
      textOf(new Response(new ReadableStream())).next(),
    ];
    const outcomes = Promise.allSettled(waits);
    await vi.advanceTimersByTimeAsync(MINUTE);
    for (const { reason } of await outcomes) expect(reason).toBeInstanceOf(Unreachable);
  });

  test('understands a proxy’s refusals', async () => {
    const from = (status) =>
      new Http(SERVER, async () => new Response('<html>', { status })).send('x');
    await expect(from(502)).rejects.toBeInstanceOf(Unreachable);
    await expect(from(413)).rejects.toMatchObject({ reason: { code: 'too-large' } });
  });

  test.each([
    ['a redirect', () => Response.redirect('https://login.test/')],
    ['a 401', () => new Response('<html>', { status: 401 })],
    [
      'a 403 in the server’s shape',
      () => Response.json({ code: 'denied', message: 'No' }, { status: 403 }),
    ],
    ['a page', () => new Response('<html>', { headers: { 'Content-Type': 'text/html' } })],
  ])('takes %s without the server’s mark for a proxy’s', async (_, answer) => {
    await expect(new Http(SERVER, async () => answer()).send('x')).rejects.toBeInstanceOf(Blocked);
  });

  test.each([
    [-24 * HOUR, 0, 24 * HOUR],
    [24 * HOUR, 0, -24 * HOUR],
    [30_000, 0, 0],
    [0, HOUR, 0],
  ])('a server %i ms ahead, heard after %i ms, is a skew of %i', async (lead, sleep, skew) => {
    let reported = 0;
    const clock = { now: Date.now, setOffset: (offset) => (clock.offset = offset) };
    const store = {
      state: new Device().state,
      device: { id: () => 'a' },
      commit: () => true,
      refresh() {},
    };
    const http = new Http(SERVER, async () => {
      vi.setSystemTime(NOON + sleep);
      return new Response('', { headers: { 'Server-Time': NOON + lead } });
    });
    await http.use(watchOffset(store, clock, (ahead) => (reported = ahead))).send('x');
    expect(reported).toBe(skew);
  });
});

describe('the token', () => {
  /** The server's clock is nowhere near the device's. */
  const tokensOf = (gen) => ({
    access: new UnsecuredJWT({ gen, iat: 1000, exp: 1600 }).encode(),
    refresh: `refresh ${gen}`,
  });

  /** A server that accepts the generation `valid`, and tabs that share stored tokens. */
  function setUp() {
    const world = { valid: 0, stored: hold(tokensOf(0)), log: [], refresh: undefined };
    const transport = async (url, { headers }) => {
      const sent = headers.Authorization?.slice('Bearer '.length);
      const gen = sent && UnsecuredJWT.decode(sent, { currentDate: new Date(0) }).payload.gen;
      world.log.push(`${url.replace(`${SERVER}api/`, '')} ${gen ?? 'bare'}`);
      if (url.endsWith('refresh'))
        return world.refresh?.() ?? Response.json(tokensOf((world.valid = 1)));
      if (/\d{3}$/.test(url)) return refusal(Number(url.slice(-3)));
      return gen === undefined || gen === world.valid ? Response.json({}) : refusal(401);
    };
    let lock = Promise.resolve();
    world.openTab = () => {
      const tab = { tokens: world.stored, http: new Http(SERVER, transport) };
      tab.bearer = new Bearer(tab.http, `${SERVER}api/`, {
        tokens: () => tab.tokens,
        swap(change) {
          const turn = lock.then(
            async () => (tab.tokens = world.stored = await change(world.stored)),
          );
          lock = turn.catch(() => undefined);
          return turn;
        },
      });
      tab.http.use(tab.bearer);
      return tab;
    };
    world.count = (line) => world.log.filter((entry) => entry === line).length;
    const tab = world.openTab();
    return Object.assign(world, { tab, http: tab.http });
  }

  test('goes only to the API, and not on a request that opts out', async () => {
    const { http, log } = setUp();
    const others = ['https://sync.test.example/api/x', 'http://sync.test/api/x', `${SERVER}apix`];
    for (const url of ['api/x', ...others, 'api/../x']) await http.send(url);
    await http.send('api/x', { anonymous: true });
    expect(log).toEqual(['x 0', ...[...others, `${SERVER}x`, 'x'].map((url) => `${url} bare`)]);
  });

  test('is refreshed ahead of its expiry', async () => {
    const { http, log } = setUp();
    vi.advanceTimersByTime(7 * MINUTE);
    await http.send('api/x');
    vi.advanceTimersByTime(2 * MINUTE);
    await Promise.all([http.send('api/x'), http.send('api/x')]);
    expect(log).toEqual(['x 0', 'auth/refresh bare', 'x 1', 'x 1']);
  });

  test('is refreshed once for any number of 401s in any number of tabs', async () => {
    const world = Object.assign(setUp(), { valid: 1 });
    const tabs = [world.openTab(), world.openTab(), world.openTab()];
    await Promise.all(tabs.flatMap(({ http }) => [1, 2, 3, 4].map(() => http.send('api/x'))));
    expect(['x 0', 'auth/refresh bare', 'x 1'].map(world.count)).toEqual([12, 1, 12]);
  });

  test('a second 401 is not retried, and a 403 or an opted-out 401 not at all', async () => {
    const { http, log } = setUp();
    await expect(http.send('api/403')).rejects.toMatchObject({ status: 403 });
    await expect(http.send('api/401', { anonymous: true })).rejects.toMatchObject({ status: 401 });
    await expect(http.send('api/401')).rejects.toMatchObject({ status: 401 });
    expect(log).toEqual(['403 0', '401 bare', '401 0', 'auth/refresh bare', '401 1']);
  });

  test('a refresh that gets no answer asks nobody to sign in, and is tried again', async () => {
    const world = Object.assign(setUp(), {
      valid: 1,
      refresh: () => Promise.reject(new TypeError()),
    });
    await expect(world.http.send('api/x')).rejects.toBeInstanceOf(Unreachable);
    world.refresh = undefined;
    expect((await world.http.send('api/x')).ok).toBe(true);
  });

  test.each([400, 401, 403])('a proxy’s %i to a refresh leaves the tokens', async (status) => {
    const refresh = () => new Response('<html>', { status });
    const world = Object.assign(setUp(), { valid: 1, refresh });
    await expect(world.http.send('api/x')).rejects.toMatchObject({ status });
    expect(world.stored.refresh).toBe('refresh 0');
  });

  async function waitingForSignIn() {
    const world = Object.assign(setUp(), { valid: 5, refresh: () => refusal(401) });
    const { http } = world.tab;
    const first = http.send('api/first');
    await vi.waitUntil(() => world.stored === null);
    const outcomes = Promise.allSettled([first, http.send('api/later')]);
    await vi.advanceTimersByTimeAsync(HOUR);
    expect(world.log).toEqual(['first 0', 'auth/refresh bare']);
    return { ...world, outcomes };
  }

  test('after a refused refresh, requests wait and are replayed with the new token', async () => {
    const { tab, log, outcomes } = await waitingForSignIn();
    tab.tokens = hold(tokensOf(5));
    tab.bearer.resume();
    expect((await outcomes).map(({ status }) => status)).toEqual(['fulfilled', 'fulfilled']);
    expect(log.slice(2).sort()).toEqual(['first 5', 'later 5']);
  });

  test('or are rejected on cancel', async () => {
    const { tab, log, outcomes } = await waitingForSignIn();
    tab.bearer.cancel();
    for (const { reason } of await outcomes) expect(reason).toBeInstanceOf(SignInCancelled);
    await expect(tab.http.send('api/x')).rejects.toBeInstanceOf(SignInCancelled);
    expect(log).toHaveLength(2);
  });
});
