// Alarms from a tap to a notification. The browser's subscribing is replaced, so that it reaches the
// push service on loopback and never its maker's. What that receives goes into the real worker.
import { launchOptions } from '../../scripts/browser.js';
import { startPushService } from '../support/push-service.js';
import { show } from '../support/sync-pages.js';
import { addSessions, button, expect, expectAccessible } from './fixtures.js';
import { enter, test as base } from './sync-fixtures.js';

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern
  service: async ({}, use) => {
    const service = await startPushService();
    await use(service);
    service.stop();
  },
});
test.use({ launchOptions, serviceWorkers: 'allow' });

function subscribeOnLoopback(json) {
  const subscription = {
    endpoint: json.endpoint,
    toJSON: () => json,
    unsubscribe: async () => localStorage.removeItem('subscribed'),
  };
  PushManager.prototype.getSubscription = async () =>
    localStorage.subscribed ? subscription : null;
  PushManager.prototype.subscribe = async ({ applicationServerKey }) => {
    localStorage.subscribed = btoa(String.fromCharCode(...applicationServerKey));
    return subscription;
  };
}

const setting = (page) => page.getByRole('checkbox', { name: 'Alarms when closed', exact: true });

async function setTarget(page, name, target) {
  await button(page, `Edit ${name}`).click();
  await page.getByLabel('Target', { exact: true }).fill(target);
  await button(page, 'Save').click();
}

/** Hands a decrypted message to the page's service worker, as the browser would. */
async function deliver(page, data) {
  const tools = await page.context().newCDPSession(page);
  const found = new Promise((resolve) =>
    tools.on(
      'ServiceWorker.workerRegistrationUpdated',
      ({ registrations: [one] }) => one && resolve(one),
    ),
  );
  await tools.send('ServiceWorker.enable');
  const { registrationId, scopeURL: origin } = await found;
  await tools.send('ServiceWorker.deliverPushMessage', { origin, registrationId, data });
}

const shown = (page) =>
  page.evaluate(async () => {
    const notifications = await (await navigator.serviceWorker.ready).getNotifications();
    return notifications.map(({ title }) => title);
  });

test('a closed phone gets the alarm that a laptop has paused, undone and moved', async ({
  sync,
  newDevice,
  service,
}) => {
  await sync.start({ STOPWATCH_PUSH_ORIGINS: service.origin });
  const subscription = service.subscribe();
  const [phone, laptop] = await Promise.all([newDevice(), newDevice()]);
  await phone.context().addInitScript(subscribeOnLoopback, {
    endpoint: subscription.endpoint,
    keys: subscription.keys,
  });
  await phone.context().grantPermissions(['notifications']);
  await phone.reload();
  await show(phone, 'settings');
  await setting(phone).click();
  await expect(phone.getByRole('alert')).toContainText('needs an account');
  await expect(setting(phone)).not.toBeChecked();

  await enter(phone, 'Create account');
  await enter(laptop, 'Sign in');
  await show(phone, 'settings');
  await setting(phone).check();
  await expect(phone.getByRole('status')).toContainText('Alarms now reach this device');
  await expectAccessible(phone);
  const serverKey = await phone.evaluate(() => localStorage.subscribed);
  await show(phone, 'sessions');
  await addSessions(phone, 'Reading aloud');
  await setTarget(phone, 'Reading aloud', '60 min');
  await button(phone, 'Start Reading aloud').click();
  const minutesAhead = async () =>
    (await sync.database.sql('select due from alarms')).map(
      ({ due }) => Math.round((due - Date.now()) / 600_000) * 10,
    );
  await expect.poll(minutesAhead).toEqual([60]);
  const stored = (await sync.database.dump()) + sync.output();
  for (const secret of ['Reading', ...Object.values(subscription.keys)])
    expect(stored).not.toContain(secret);

  await phone.goto('icon.svg');
  await button(laptop, 'Pause Reading aloud').click();
  await expect.poll(minutesAhead).toEqual([]);
  await button(laptop, 'Undo').click();
  await expect.poll(minutesAhead).toEqual([60]);
  await setTarget(laptop, 'Reading aloud', '30 min');
  await expect.poll(minutesAhead).toEqual([30]);
  await laptop.close();
  await sync.database.sql(`update alarms set due = ${Date.now()}, next_try = 0 returning id`);
  await expect.poll(subscription.posts).toHaveLength(1);
  const [post] = subscription.posts();
  expect(Buffer.from(post.key, 'base64url').toString('base64')).toBe(serverKey);
  const message = subscription.open(post);
  await deliver(phone, message);
  await expect.poll(() => shown(phone)).toEqual(['“Reading aloud” reached its target']);

  // No tool can tap a notification, so the worker is sent the event that a tap makes.
  await phone.goto('./#/settings');
  await expect(setting(phone)).toBeChecked();
  await phone
    .context()
    .serviceWorkers()[0]
    .evaluate(async () => {
      const [notification] = await self.registration.getNotifications();
      const tap = new self.NotificationEvent('notificationclick', { notification });
      self.dispatchEvent(Object.assign(tap, { waitUntil() {} }));
    });
  await expect(button(phone, 'Pause Reading aloud')).toBeVisible();

  // What the open app has rung itself is not shown again when its push arrives.
  await show(phone, 'game?tc=4');
  await button(phone, 'Start game').click();
  await expect(phone.getByText('Out of time')).toBeVisible();
  await expect.poll(subscription.posts).toHaveLength(2);
  const flag = subscription.open(subscription.posts()[1]);
  expect(JSON.parse(flag)).toMatchObject({ title: 'White’s flag has fallen', screen: '#/game' });
  await deliver(phone, flag);
  await deliver(phone, JSON.stringify({ title: 'Not rung here', tag: 'other' }));
  await expect.poll(() => shown(phone)).toEqual(['Not rung here']);

  await show(phone, 'sync');
  await button(phone, 'Sign out').click();
  await expect.poll(() => sync.database.sql('select device from subscriptions')).toEqual([]);
  await expect.poll(() => phone.evaluate(() => localStorage.subscribed)).toBeUndefined();
});
