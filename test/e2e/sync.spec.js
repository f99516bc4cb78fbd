// Records between real browsers and the real server.
import { dumpDatabase, writeDatabase } from '../support/database.js';
import { PASSPHRASE, show } from '../support/sync-pages.js';
import { addSessions, button, expect, HOUR, MINUTE, timer } from './fixtures.js';
import { anotherTab, enter, history, pair, reaches, test } from './sync-fixtures.js';

const isUpload = (request) => request.method() === 'POST' && request.url().endsWith('/records');

test('a session started on one device is paused on another, and the server reads none of it', async ({
  sync,
  newDevice,
}) => {
  await sync.start();
  const stopped = { time: Date.now(), paused: true };
  const [phone, laptop] = await Promise.all([newDevice(stopped), newDevice(stopped)]);
  const sent = [];
  for (const page of [phone, laptop]) {
    page.on('request', (request) => sent.push(request.url(), request.postData()));
  }
  await addSessions(phone, 'Reading aloud', 'On the phone');
  await addSessions(laptop, 'Reading aloud', 'On the laptop');
  await enter(phone, 'Create account');
  await enter(laptop, 'Sign in');
  for (const page of [phone, laptop])
    await expect(page.getByRole('button', { name: /^Start / })).toHaveCount(3);

  await button(phone, 'Start Reading aloud').click();
  await expect(button(laptop, 'Pause Reading aloud')).toBeVisible();
  for (const page of [phone, laptop]) await page.clock.fastForward(25 * MINUTE);
  await button(laptop, 'Pause Reading aloud').click();
  await expect(button(phone, 'Start Reading aloud')).toBeVisible();
  for (const page of [phone, laptop])
    await expect(timer(page, 'Reading aloud')).toHaveText('25:00');

  const stored = JSON.stringify(await dumpDatabase(phone));
  const [, startedAt] = /"op":"start".*?"at":(\d+)/.exec(stored);
  const rows = await sync.database.sql('select data from records');
  const seen = [sent, sync.output(), rows.map(({ data }) => atob(data))].join();
  for (const secret of [PASSPHRASE, 'Reading aloud', startedAt]) expect(seen).not.toContain(secret);
  expect(stored).not.toMatch(/"refresh"|"key"/);
});

test('offline edits on both sides meet, and a clock a day ahead is told so and does not win', async ({
  sync,
  newDevice,
}) => {
  await sync.start();
  const [ahead, right] = await pair(newDevice, { time: Date.now() + 24 * HOUR });
  await expect(ahead.getByRole('alert')).toContainText('clock is about 24 h ahead');
  await expect(right.getByRole('alert')).toHaveCount(0);
  await button(ahead, 'OK').click();
  for (const [page, name] of [
    [ahead, 'Ahead'],
    [right, 'Right'],
  ]) {
    await page.context().setOffline(true);
    await addSessions(page, name);
    // The screen is loaded already: there is no service worker here to serve it.
    await reaches(page, 'Offline, with changes waiting');
  }
  for (const page of [ahead, right]) await page.context().setOffline(false);
  await expect(timer(ahead, 'Right')).toBeVisible();

  const rename = async (page, from, to) => {
    await button(page, `Edit ${from}`).click();
    await page.getByRole('dialog').getByLabel('Name').fill(to);
    await button(page, 'Save').click();
  };
  await rename(ahead, 'Ahead', 'Earlier');
  await rename(right, 'Earlier', 'Later');
  for (const page of [ahead, right]) await expect(timer(page, 'Later')).toBeVisible();
  await expect(ahead.getByRole('alert')).toHaveCount(0);
});

test('an upload goes on through an expired token and a killed server', async ({
  sync,
  newDevice,
}) => {
  await sync.start({ STOPWATCH_TOKEN_SECONDS: '3' });
  const full = await newDevice({ records: history(200) });
  const statuses = [];
  let [uploads, killed] = [0, false];
  await full.route('**/api/records', async (route) => {
    const turn = ++uploads;
    if (turn === 2) {
      const headers = await route.request().allHeaders();
      const probe = async () =>
        (
          await fetch(`${sync.url}api/records?from=0`, {
            headers: { Authorization: headers.authorization },
          })
        ).status;
      await expect.poll(probe).toBe(401);
    }
    if (turn !== 4) return route.continue();
    // The server has stored this one, and dies before the device hears so.
    await route.fetch();
    await sync.stop('SIGKILL');
    await route.abort();
    killed = true;
  });
  full.on(
    'response',
    (response) => isUpload(response.request()) && statuses.push(response.status()),
  );
  const entered = enter(full, 'Create account');
  await expect.poll(() => killed, { timeout: 30_000 }).toBe(true);
  await expect(full.getByRole('status')).toHaveText('Offline, with changes waiting');
  await sync.start();
  await entered;
  expect(statuses).toContain(401);
  const empty = await enter(await newDevice(), 'Sign in');
  for (const page of [empty, full]) await expect(timer(page, 'Old')).toHaveText('3:20');
});

test('a restored server is filled again, and so is a device whose storage was cleared', async ({
  sync,
  newDevice,
}) => {
  await sync.start();
  const phone = await enter(await newDevice({ records: history(3) }), 'Create account');
  await sync.stop();
  const backup = await sync.backUp();
  await addSessions(phone, 'After the backup');
  await sync.start();
  await reaches(phone);
  await sync.stop();
  sync.database = backup;
  await sync.start();
  const laptop = await enter(await newDevice(), 'Sign in');
  await expect(timer(laptop, 'After the backup')).toBeVisible({ timeout: 30_000 });

  const clear = async () => {
    const keys = Object.keys(await dumpDatabase(laptop));
    await writeDatabase(laptop, Object.fromEntries(keys.map((key) => [key, null])));
  };
  await reaches(laptop);
  await clear();
  await addSessions(laptop, 'After the loss');
  await expect(timer(phone, 'After the loss')).toBeVisible();
  await reaches(laptop);
  await laptop.reload();
  await reaches(laptop);
  await expect(timer(laptop, 'Old')).toHaveText('0:03');

  await laptop.goto('manifest.webmanifest');
  await clear();
  await laptop.goto('./#/sessions');
  await expect(laptop.getByRole('alert')).toContainText('signed this device out');
  await enter(laptop, 'Sign in');
  for (const page of [laptop, phone]) await expect(timer(page, 'Old')).toHaveText('0:03');
});

test('erasing reaches the server and a device that was offline and went on timing', async ({
  sync,
  newDevice,
}) => {
  await sync.start();
  const [phone, stale] = await pair(newDevice, { records: history(3) });
  await addSessions(phone, 'Kept');
  await expect(timer(stale, 'Kept')).toBeVisible();
  await stale.context().setOffline(true);
  await button(stale, 'Start Old').click();
  await show(phone, 'data');
  await button(phone, 'Erase a part…').click();
  await phone.getByLabel('What to erase').selectOption({ label: 'Old' });
  await button(phone, 'Continue').click();
  await button(phone, 'Erase for good').click();
  await expect(phone.getByRole('status')).toContainText('Erased');
  await reaches(phone);
  await stale.context().setOffline(false);
  for (const page of [stale, phone]) {
    await reaches(page);
    await expect(timer(page, 'Kept')).toBeVisible();
    expect(JSON.stringify(await dumpDatabase(page))).not.toMatch(/"Old"|xxxxxxxx|"op":"start"/);
  }
  const rows = await sync.database.sql('select data from records');
  expect(Math.max(...rows.map(({ data }) => data.length))).toBeLessThan(1000);
});

test('damaged and oversized records are reported, and the rest syncs', async ({
  sync,
  newDevice,
}) => {
  await sync.start({ STOPWATCH_BODY_MB: '1' });
  const ops = [{ op: 'edit', session: 'old', interval: 'i0', note: 'x'.repeat(3_000_000) }];
  const phone = await enter(await newDevice({ records: history(3) }), 'Create account');
  await sync.database.sql(`update records set data = 'AAAA' || data where id = 'old.1'`);
  const laptop = await enter(await newDevice(), 'Sign in');
  await expect(laptop.getByRole('alert')).toContainText('1 record from the server could not be');
  await expect(timer(laptop, 'Old')).toHaveText('0:02');

  await writeDatabase(phone, { 'new:huge': [{ v: 1, id: 'huge', n: 9, ops }] });
  await addSessions(phone, 'Small');
  await expect(phone.getByRole('alert')).toContainText('too large to sync');
  await expect(timer(laptop, 'Small')).toBeVisible();
  await show(phone, 'sync');
  await expect(phone.getByRole('status')).toHaveText('Sync failed');
  await expect(phone.getByRole('alert')).toContainText('at most 1 MB');
});

test('any number of tabs share one live channel, and another takes over when it closes', async ({
  sync,
  newDevice,
}) => {
  await sync.start();
  const [first, other] = await pair(newDevice);
  // Six channels would use up the browser's connections to the server.
  const tabs = [first];
  while (tabs.length < 7) tabs.push(await anotherTab(first));
  const uploads = [];
  first.context().on('request', (request) => isUpload(request) && uploads.push(request));
  await addSessions(tabs[2], 'Shared');
  await expect(timer(other, 'Shared')).toBeVisible();
  await reaches(tabs[5]);
  expect(uploads).toHaveLength(1);
  await Promise.all(tabs.slice(1).map((tab) => tab.close()));
  await button(other, 'Start Shared').click();
  await expect(button(first, 'Pause Shared')).toBeVisible();
});
