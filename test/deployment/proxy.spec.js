// The app and its service worker behind nginx, which starts to ask for a sign-in of its own.
import { addSessions, button, expect, timer } from '../e2e/fixtures.js';
import { enter, reaches, test as base } from '../e2e/sync-fixtures.js';
import { show, statusOf } from '../support/sync-pages.js';
import { startNginx } from './programs.js';

const test = base.extend({
  /** Opens the app through nginx, and waits until the service worker serves it. */
  behind: async ({ sync, newDevice }, use) => {
    let nginx;
    await use(async (refusal) => {
      await sync.start({ STOPWATCH_PROXIES: '1' });
      nginx = await startNginx(sync.url, refusal);
      const page = await newDevice({ url: nginx.url });
      await page.waitForFunction(() => navigator.serviceWorker.controller);
      return { nginx, page };
    });
    await nginx?.stop();
  },
});
test.use({ serviceWorkers: 'allow' });

async function passProxy(page) {
  await page.getByRole('link', { name: 'Sign in at the proxy' }).click();
  await page.getByRole('link', { name: 'Enter' }).click();
}

for (const [name, refusal] of [
  ['redirect', 'return 302 LOGIN'],
  ['401', 'return 401'],
  [
    '401 in JSON',
    `add_header Content-Type application/json always; return 401 '{"code":"no","message":"No"}'`,
  ],
]) {
  test(`a proxy’s ${name} leads to its page, and sync goes on with the same sign-in`, async ({
    behind,
    sync,
  }) => {
    const { nginx, page } = await behind(refusal);
    await enter(page, 'Create account');
    nginx.guard();
    await addSessions(page, 'Waiting');
    await expect(page.getByRole('alert')).toContainText('proxy');
    await page.reload();
    await expect(timer(page, 'Waiting')).toBeVisible();
    await passProxy(page);
    await expect(statusOf(page, 'Synced')).toBeVisible();
    await expect(page).toHaveURL(`${nginx.url}#/sync`);
    expect(await sync.database.sql('select id from records')).toHaveLength(1);
  });
}

test('a proxy’s 403 is retried until it relents, and live updates pass through it', async ({
  behind,
  newDevice,
}) => {
  const { nginx, page } = await behind('return 403');
  await enter(page, 'Create account');
  const other = await enter(await newDevice(), 'Sign in');
  nginx.guard();
  await addSessions(page, 'Waiting');
  await reaches(page, 'Blocked by a proxy');
  nginx.relent();
  await expect(timer(other, 'Waiting')).toBeVisible({ timeout: 20_000 });
  await button(other, 'Start Waiting').click();
  await expect(button(page, 'Pause Waiting')).toBeVisible();
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('signed out, a proxy is not taken for a host without a server', async ({ behind }) => {
  const { nginx, page } = await behind('return 401');
  nginx.guard();
  await show(page, 'sync');
  await passProxy(page);
  await enter(page, 'Create account');
});
