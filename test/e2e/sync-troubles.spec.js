// What a person is told when the server, the account or another tab is not as it was.
import { execFileSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { PASSPHRASE, show, statusOf, submit } from '../support/sync-pages.js';
import { addSessions, button, expect, timer } from './fixtures.js';
import { anotherTab, enter, history, reaches, test } from './sync-fixtures.js';

// Release 1 wrote this database. One device brought it what is in database.json, a second paused
// Reading and started “Handed over”, and the first paused that ten minutes later.
test('the server database of format 1 opens whole', async ({ sync, newDevice }) => {
  copyFileSync('test/fixtures/released/1/server.db', `${sync.database.folder}/stopwatch.db`);
  await sync.start({ DATABASE_URL: '' });
  const page = await enter(await newDevice(), 'Sign in', { passphrase: 'fixture passphrase' });
  await expect(page.getByRole('timer')).toHaveText(['5:00', '2:05:00', '0:00', '10:00']);
  await addSessions(page, 'Today');
  await reaches(page);
  await show(page, 'game');
  await expect(timer(page, 'Ann')).toHaveText('11:20');
  await expect(timer(page, 'Bob')).toHaveText('13:20');
  await show(page, 'sync');
  await expect(page.getByRole('button', { name: /^Revoke/ })).toHaveCount(2);
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('without “Remember me”, a second tab’s sign-in keeps the first signed in, or tells it', async ({
  sync,
  newDevice,
}) => {
  await sync.start({ STOPWATCH_SIGNUP: 'open' });
  const first = await newDevice();
  const briefly = async (page, action, details) => {
    await show(page, 'sync');
    await page.getByLabel('Remember me').uncheck();
    await submit(page, action, details);
    await expect(statusOf(page, 'Synced')).toBeVisible();
  };
  await briefly(first, 'Create account');
  await expect(first.getByText(/^Last sync: .*\d:\d\d/)).toBeVisible();
  const second = await anotherTab(first);
  await briefly(second, 'Sign in');
  await second.close();
  await first.reload();
  await expect(statusOf(first, 'Synced')).toBeVisible();
  await expect.poll(() => sync.database.sql('select id from devices')).toHaveLength(1);

  await briefly(await anotherTab(first), 'Create account', { name: 'bob' });
  await expect(first.getByRole('alert')).toContainText('signed this tab out');
});

test('a server that lost its data is named as the cause, and an invitation refills it', async ({
  sync,
  newDevice,
}) => {
  const empty = await sync.backUp();
  await sync.start();
  const page = await enter(await newDevice({ records: history(3) }), 'Create account');
  await sync.stop();
  sync.database = empty;
  await sync.start({ STOPWATCH_SIGNUP: 'closed' });
  await expect(page.getByText('no longer has the account “ann”')).toBeVisible({ timeout: 30_000 });
  await show(page, 'sync');
  await submit(page, 'Sign in');
  await expect(page.getByRole('alert')).toContainText('the server lost its data');

  const link = execFileSync(
    process.execPath,
    ['lib/main.js', 'invite', '--data', sync.database.folder],
    { env: { ...process.env, ...sync.database.env } },
  );
  await page.goto(String(link).trim());
  await page.getByLabel('Passphrase').fill(PASSPHRASE);
  await button(page, 'Create account').click();
  await page.getByRole('button', { name: 'Add it' }).click();
  await expect(statusOf(page, 'Synced')).toBeVisible();
  await expect(page).toHaveURL(/#\/sync$/);
  expect(await sync.database.sql('select id from records')).toHaveLength(4);
});

test('while part of the data does not fit, no device says “Synced”', async ({
  sync,
  newDevice,
}) => {
  await sync.start({ STOPWATCH_ACCOUNT_MB: '1' });
  const [full, other] = await Promise.all([newDevice({ records: history(100) }), newDevice()]);
  for (const [page, action] of [
    [full, 'Create account'],
    [other, 'Sign in'],
  ]) {
    await show(page, 'sync');
    await submit(page, action);
    await expect(page.getByRole('status')).toHaveText(/Synced|Sync failed/);
    await expect(page.getByRole('alert')).toContainText('full');
    await expect(page.getByRole('status')).toHaveText('Sync failed');
  }
  await sync.stop();
  await sync.start();
  await button(full, 'Try again').click();
  await reaches(other);
  await expect(timer(other, 'Old')).toHaveText('1:40');
});
