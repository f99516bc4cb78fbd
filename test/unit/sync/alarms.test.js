// The client's planning of alarms, against the real server and a push service on loopback.
import { expect, onTestFinished, test } from 'vitest';
import { sealKeys } from '../../../src/sync/alarms/message.ts';
import { Planner } from '../../../src/sync/alarms/planner.ts';
import { Http } from '../../../src/sync/http.ts';
import { importKey, newKey } from '../../../src/sync/keys.ts';
import { alarmsAfter } from '../../../src/ui/sync/coming-alarms.ts';
import { Device } from '../../support/device.js';
import { startPushService } from '../../support/push-service.js';
import { saveForm } from '../../support/session-form.js';
import { sealed } from '../../support/sync-api.js';
import { serveSync, travel } from '../../support/sync-server.js';
import { HOUR, MINUTE } from '../../support/time.js';

/** A laptop whose clock is `ahead` of the server's, and two phones that take alarms. */
async function setUp(ahead = 0) {
  const service = await startPushService();
  onTestFinished(service.stop);
  const { url, visitor, database } = await serveSync({ STOPWATCH_PUSH_ORIGINS: service.origin });
  const [laptop, key] = [await visitor.signUp(), await importKey(newKey())];
  const phones = [service.subscribe(), service.subscribe()];
  for (const { endpoint, keys } of phones) {
    const phone = await laptop.another();
    await phone.ok('alarms/subscription', {
      endpoint,
      sealed: await sealKeys(key, phone.device, keys),
    });
  }
  const world = { laptop, phones, requests: 0, alarms: [], step: await laptop.download() };
  const transport = (address, { method, body }) => {
    world.requests += 1;
    return laptop.fetch(address.split('/api/')[1], { method, body });
  };
  world.planner = new Planner({
    http: new Http(url, transport),
    key,
    now: () => Date.now() + ahead,
    inStep: () => ({ ...world.step, ahead }),
    upcoming: () => world.alarms,
  });
  world.dues = async () =>
    (await database.sql('select distinct due from alarms order by due')).map(({ due }) =>
      Number(due),
    );
  return world;
}

const alarm = (at, changes) => ({
  at,
  title: 'Tea',
  tag: `at ${at}`,
  screen: '#/game',
  ...changes,
});

test('each phone can read its own, on time by the server’s clock, and sizes tell nothing', async () => {
  const world = await setUp(3 * HOUR);
  const due = Date.now() + MINUTE;
  const titles = ['茶 ☕ <b>"', 'A much longer name, '.repeat(10)];
  world.alarms = titles.map((title) => alarm(due + 3 * HOUR, { title, tag: 'tag' }));
  await world.planner.look();
  expect(await world.dues()).toEqual([due]);
  travel(MINUTE);
  for (const phone of world.phones) {
    await expect.poll(phone.posts, { timeout: 10_000 }).toHaveLength(2);
    expect(phone.posts().map((post) => JSON.parse(phone.open(post)))).toEqual(
      expect.arrayContaining(titles.map((title) => ({ title, tag: 'tag', screen: '#/game' }))),
    );
    expect(new Set(phone.posts().map(({ body }) => body.length)).size).toBe(1);
  }
});

test('a session’s reminders give way to its target', async () => {
  const world = await setUp();
  const device = Object.assign(new Device(), { now: Date.now() }).add('A');
  saveForm(device, 'A', { target: '9 h', reminder: '1 min' }).start('A');
  world.alarms = alarmsAfter(device.state, device.now, 64);
  await world.planner.look();
  const minutes = (await world.dues()).map((due) => (due - device.now) / MINUTE);
  expect(minutes).toEqual([...Array.from({ length: 63 }, (_, at) => at + 1), 540]);
});

test('the longest names still fit in a message', async () => {
  const world = await setUp();
  const [due, name] = [Date.now() + HOUR, '👨‍👩‍👧‍👦'.repeat(200)];
  const screen = `#/sessions?board=${encodeURIComponent(name)}`;
  world.alarms = [alarm(due, { title: name, screen })];
  await world.planner.look();
  expect(await world.dues()).toEqual([due]);
});

test('it asks only when something is new, and a plan that is behind waits for the news', async () => {
  const world = await setUp();
  const due = Date.now() + HOUR;
  world.alarms = [alarm(due)];
  await Promise.all([world.planner.look(), world.planner.look()]);
  expect(world.requests).toBe(3);
  await world.laptop.upload(sealed('a'));
  world.alarms = [];
  await world.planner.look();
  expect(await world.dues()).toEqual([due]);
  world.step = await world.laptop.download();
  await world.planner.look();
  expect(await world.dues()).toEqual([]);
});
