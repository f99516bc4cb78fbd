// Signing in and out, in real browsers.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { staticHost } from '../support/static-host.js';
import { PASSPHRASE, show, statusOf, submit } from '../support/sync-pages.js';
import { startProvider } from '../support/sync-provider.js';
import { addSessions, button, expect, expectAccessible, launchProfile, timer } from './fixtures.js';
import { anotherTab, enter, pair, reaches, test } from './sync-fixtures.js';

const alertOf = (page) => page.getByRole('alert');

test('without an account no sync code loads and no sync request is made', async ({
  sync,
  newDevice,
}) => {
  await sync.start();
  const page = await newDevice();
  const loaded = [];
  page.on('request', (request) => loaded.push(new URL(request.url()).pathname));
  const scripts = () =>
    loaded.flatMap((path) => (path.endsWith('.js') ? readFileSync(`dist${path}`, 'utf8') : []));
  await page.reload();
  await addSessions(page, 'Alone');
  await page.getByRole('link', { name: 'Settings' }).click();
  await expect(page.getByRole('link', { name: 'Sync' })).toBeVisible();
  expect(scripts().join()).not.toContain('api/records');
  expect(loaded.join()).not.toMatch(/\/api\/|server\.json/);
  await page.getByRole('link', { name: 'Sync' }).click();
  await expect(page.getByRole('checkbox', { name: 'Remember me', exact: true })).toBeChecked();
  await expect(page.getByText('Nobody can recover a lost passphrase')).toBeVisible();
  expect(scripts().join()).toContain('api/records');
});

test('mistakes are named, the passphrase changes, and the account is deleted', async ({
  sync,
  newDevice,
}) => {
  await sync.start();
  const page = await newDevice();
  await addSessions(page, 'Mine');
  await show(page, 'sync');
  const mistakes = [
    ['Sign in', { name: ' ' }, 'account’s name'],
    ['Create account', { passphrase: 'short' }, 'at least 8 characters'],
    ['Sign in', {}, 'This server has no accounts'],
  ];
  for (const [action, details, message] of mistakes) {
    await submit(page, action, details);
    await expect(alertOf(page)).toContainText(message);
  }
  await expectAccessible(page);
  await submit(page, 'Create account');
  await expect(page.getByText('This device', { exact: true })).toBeVisible();
  await expect(page.locator('main')).toBeFocused();
  await expectAccessible(page);

  const passphrase = 'another good passphrase';
  await button(page, 'Change passphrase').click();
  await page.getByLabel('Current passphrase').fill('not the passphrase');
  await page.getByLabel('New passphrase').fill(passphrase);
  await button(page, 'Change').click();
  await expect(alertOf(page)).toHaveText('The passphrase is wrong.');
  await expectAccessible(page);
  await page.getByLabel('Current passphrase').fill(PASSPHRASE);
  await button(page, 'Change').click();
  await expect(page.getByRole('status')).toContainText('Passphrase changed');

  const other = await newDevice();
  await show(other, 'sync');
  await submit(other, 'Sign in');
  await expect(alertOf(other)).toContainText('account or the passphrase is wrong');
  await submit(other, 'Create account', { name: 'bob' });
  await expect(alertOf(other)).toContainText('Sign-up is closed');
  await enter(other, 'Sign in', { passphrase });
  await expect(timer(other, 'Mine')).toBeVisible();

  await button(page, 'Delete account').click();
  await page.getByRole('dialog').getByLabel('Passphrase').fill(passphrase);
  await button(page, 'Delete for good').click();
  await expect(page.getByRole('status')).toContainText('Account deleted');
  expect(await sync.database.sql('select id from records')).toEqual([]);
  await expect(alertOf(other)).toContainText('Sign-in needed');
  await show(page, 'sessions');
  for (const device of [page, other]) await expect(timer(device, 'Mine')).toBeVisible();
});

test('“Remember me” survives a browser restart; without it the sign-in ends with the tab', async ({
  sync,
}, info) => {
  await sync.start();
  const launch = async () => {
    const browser = await launchProfile(info.outputPath('profile'), sync.url);
    await browser.pages()[0].goto('./#/sync');
    return browser.pages()[0];
  };
  const before = await enter(await launch(), 'Create account');
  await before.context().close();
  const page = await launch();
  await expect(statusOf(page, 'Synced')).toBeVisible();
  const tab = await anotherTab(page, 'sync');
  await button(tab, 'Sign out').click();
  await expect(statusOf(page, 'Not signed in')).toBeVisible();
  await expect.poll(() => sync.database.sql('select id from devices')).toEqual([]);

  await page.getByLabel('Remember me').uncheck();
  await enter(page, 'Sign in');
  await page.reload();
  await reaches(page);
  await page.close();
  await tab.reload();
  await expect(statusOf(tab, 'Not signed in')).toBeVisible();
  expect(await tab.evaluate(() => Object.keys(localStorage).join())).not.toContain('.sync.');
  await tab.context().close();
});

test('401s in several tabs cause one refresh, whose lost reply revokes nothing', async ({
  sync,
  newDevice,
}) => {
  await sync.start();
  const page = await newDevice();
  const early = await anotherTab(page);
  await enter(page, 'Create account');
  // A tab that was open before the sign-in has joined in by itself.
  await expect(early.locator('sw-sync-banner')).toBeAttached();
  const tabs = [page, early, await anotherTab(page)];
  const context = page.context();
  const held = [];
  let [expired, refreshes, lose] = [undefined, 0, false];
  await context.route('**/api/account/devices', async (route) => {
    const token = await route.request().headerValue('Authorization');
    if (token !== (expired ??= token)) return route.continue();
    if (held.push(route) < tabs.length) return;
    for (const one of held) await one.continue({ headers: { Authorization: 'Bearer expired' } });
  });
  await context.route('**/api/auth/refresh', async (route) => {
    refreshes += 1;
    if (!lose) return route.continue();
    lose = false;
    await route.fetch();
    await route.abort();
  });
  for (const tab of tabs) await show(tab, 'sync');
  for (const tab of tabs) await expect(tab.getByText('This device', { exact: true })).toBeVisible();
  expect(refreshes).toBe(1);

  lose = true;
  await page.route('**/api/records', (route) => route.fulfill({ status: 401 }), { times: 2 });
  await show(page, 'sessions');
  await addSessions(page, 'Sent in the end');
  await reaches(page);
  expect(refreshes).toBe(3);
  expect(await sync.database.sql('select id from records')).toHaveLength(1);
});

test('a revoked device is asked to sign in where it is, and goes on timing meanwhile', async ({
  sync,
  newDevice,
}) => {
  await sync.start();
  const [phone, laptop] = await pair(newDevice);
  const revoke = async () => {
    await show(laptop, 'sync');
    await laptop.getByRole('button', { name: 'Revoke' }).click();
    await expect(laptop.getByRole('status')).toContainText('Revoked');
    await show(laptop, 'sessions');
    await expect(alertOf(phone)).toContainText('Sign-in needed');
  };
  await revoke();
  await addSessions(phone, 'Meanwhile');
  await button(phone, 'Start Meanwhile').click();
  await expectAccessible(phone);
  await expect(timer(laptop, 'Meanwhile')).toHaveCount(0);
  await phone.getByLabel('Passphrase').fill(PASSPHRASE);
  await phone.keyboard.press('Enter');
  await expect(button(laptop, 'Pause Meanwhile')).toBeVisible();
  await expect(alertOf(phone)).toHaveCount(0);
  expect(phone.url()).toMatch(/#\/sessions$/);

  await revoke();
  await show(phone, 'game?tc=300');
  await button(phone, 'Start game').click();
  await expect(phone.getByLabel('Passphrase')).toBeHidden();
  await button(phone, 'Pause game').click();
  await show(phone, 'sessions');
  await button(phone, 'Cancel').click();
  await button(phone, 'Pause Meanwhile').click();
  await expect(alertOf(phone)).toHaveCount(0);
  await reaches(phone, 'Sign-in needed');
  await enter(phone, 'Sign in');
  await expect(button(laptop, 'Start Meanwhile')).toBeVisible();
});

test('another account gets the first one’s data only if the person says so', async ({
  sync,
  newDevice,
}) => {
  await sync.start({ STOPWATCH_SIGNUP: 'open' });
  const page = await newDevice();
  const tab = await anotherTab(page);
  await page.bringToFront();
  const recordsOf = (name) =>
    sync.database.sql(`select records.id from records, accounts
      where account = accounts.id and login = 'name:${name}'`);
  const choose = async (action, name, choice) => {
    await submit(page, action, { name });
    await page.getByRole('dialog').getByRole('button', { name: choice }).click();
  };
  const signOut = async () => {
    await show(page, 'sync');
    await button(page, 'Sign out').click();
  };
  await addSessions(page, 'Ann’s');
  await enter(page, 'Create account');
  await signOut();
  await choose('Create account', 'bob', 'Close');
  await expect(statusOf(page, 'Not signed in')).toBeVisible();
  await choose('Sign in', 'bob', 'Remove it');
  await reaches(page);
  for (const one of [page, tab]) await expect(timer(one, 'Ann’s')).toHaveCount(0);
  await tab.bringToFront();
  await addSessions(tab, 'Bob’s');
  await reaches(tab);
  await page.bringToFront();
  expect(await recordsOf('bob')).toHaveLength(1);

  await signOut();
  await choose('Sign in', 'ann', 'Add it');
  await reaches(page);
  for (const name of ['Ann’s', 'Bob’s']) await expect(timer(page, name)).toBeVisible();
  expect(await recordsOf('ann')).toHaveLength(2);
});

test('a copy on a static host says that it has no server, until it names one', async ({
  sync,
  newDevice,
}, info) => {
  const root = info.outputPath('site');
  cpSync('dist', root, { recursive: true });
  const host = await staticHost({ root, path: '/app/' });
  await sync.start({ STOPWATCH_ORIGINS: host.url });
  const copy = await newDevice({ url: host.url });
  await show(copy, 'sync');
  await expect(copy.getByText('has no sync server')).toBeVisible();
  await expect(copy.getByText('stopwatch --sync')).toBeVisible();
  await expect(copy.getByRole('textbox')).toHaveCount(0);

  const named = readFileSync(`${root}/index.html`, 'utf8')
    .replace('name="sync-server" content=""', `name="sync-server" content="${sync.url}"`)
    .replace("connect-src 'self'", `connect-src 'self' ${sync.url}`);
  writeFileSync(`${root}/index.html`, named);
  await copy.reload();
  await enter(copy, 'Create account');
  await addSessions(await enter(await newDevice(), 'Sign in'), 'Across hosts');
  await expect(timer(copy, 'Across hosts')).toBeVisible();
  host.stop();
});

test('signing in through a provider comes back to the same screen, with no token in a URL', async ({
  sync,
  newDevice,
}) => {
  const provider = await startProvider();
  await sync.start(provider.env);
  await provider.register(sync.url);
  const page = await newDevice();
  const urls = [];
  page.on('request', (request) => urls.push(request.url()));
  await addSessions(page, 'Mine');
  await show(page, 'sync');
  await button(page, 'Continue with Example ID').click();
  await button(page, 'Deny').click();
  await expect(alertOf(page)).toContainText('Example ID did not sign you in');
  await button(page, 'Continue with Example ID').click();
  await page.getByLabel('User').fill('ann');
  await button(page, 'Allow').click();
  await page.getByLabel('Passphrase').fill(PASSPHRASE);
  await button(page, 'Create account').click();
  await expect(page.getByText('Signed in as ann@example')).toBeVisible();
  await expect(page).toHaveURL(`${sync.url}#/sync`);
  await reaches(page);

  await sync.database.sql('delete from devices');
  await addSessions(page, 'Waiting');
  await show(page, 'settings');
  await button(page, 'Continue with Example ID').click();
  await page.getByLabel('Passphrase').fill('not the passphrase');
  await button(page, 'Sign in').click();
  await expect(page.getByText('passphrase is wrong')).toBeVisible();
  await page.getByLabel('Passphrase').fill(PASSPHRASE);
  await button(page, 'Sign in').click();
  await expect.poll(() => sync.database.sql('select id from records')).toHaveLength(2);
  await expect(page).toHaveURL(`${sync.url}#/settings`);
  await expect(page.getByRole('heading', { name: 'Settings' })).toBeVisible();
  expect(urls.join()).not.toMatch(/token|[=/]eyJ/);
  provider.stop();
});
