import { existsSync } from 'node:fs';
import { buildNext } from '../support/other-build.js';
import { staticHost } from '../support/static-host.js';
import {
  addSessions,
  button,
  cachedFiles,
  expect,
  launchProfile,
  SECOND,
  test,
  timer,
} from './fixtures.js';

test.use({ serviceWorkers: 'allow' });

const controlled = (page) =>
  expect
    .poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state))
    .toBe('activated');
const heading = (page) => page.getByRole('heading', { level: 1 });

for (const path of ['/', '/some/where/']) {
  test(`works offline after one visit to ${path}, asking no other origin`, async ({
    page,
    context,
  }) => {
    const host = await staticHost({ path });
    const asked = [];
    context.on('request', (request) => asked.push(request.url()));
    await page.goto(`${host.url}#/start?name=A`);
    await controlled(page);
    host.stop();
    await page.goto(`${host.url}?from=home`);
    await expect(button(page, 'Pause A')).toBeVisible();
    for (const name of ['Game', 'History', 'Data', 'Settings']) {
      await page.getByRole('navigation').getByRole('link', { name }).click();
      await expect(heading(page)).toContainText(name, { ignoreCase: true });
    }
    expect(asked.filter((url) => !url.startsWith(host.url))).toEqual([]);
  });
}

test('Chromium finds it installable, and its offer becomes a button', async ({ baseURL }, info) => {
  const browser = await launchProfile(info.outputPath('profile'), baseURL, {
    serviceWorkers: 'allow',
  });
  const [page] = browser.pages();
  await page.goto('./#/settings');
  await controlled(page);
  const devtools = await browser.newCDPSession(page);
  expect((await devtools.send('Page.getAppManifest')).errors).toEqual([]);
  expect((await devtools.send('Page.getInstallabilityErrors')).installabilityErrors).toEqual([]);
  await page.evaluate(() => {
    const prompt = async () => (window.prompted = true);
    dispatchEvent(Object.assign(new Event('beforeinstallprompt'), { prompt }));
  });
  await button(page, 'Install').click();
  expect(await page.evaluate(() => window.prompted)).toBe(true);
  await browser.close();
});

test.describe('on an iPhone', () => {
  test.use({ userAgent: 'Mozilla/5.0 (iPhone; CPU iPhone OS 18_4 like Mac OS X) Safari/604.1' });

  test('Settings gives the steps and the storage caveats', async ({ page }) => {
    await page.goto('./#/settings');
    for (const text of [
      'Tap “Add to Home Screen”',
      'separate storage',
      '7 days',
      'Paste over its address',
    ]) {
      await expect(page.getByText(text)).toBeVisible();
    }
  });
});

test('an update reaches every tab, each at a quiet moment, and breaks none', async ({
  context,
}, info) => {
  const host = await staticHost({ path: '/app/' });
  const next = buildNext(info.outputPath('next'));
  await context.clock.install();
  const tab = async () => {
    const page = await context.newPage();
    await page.goto(`${host.url}#/sessions`);
    await controlled(page);
    return page;
  };
  const [idle, typing, unsaved, playing] = [await tab(), await tab(), await tab(), await tab()];
  const isUpdated = (page) =>
    expect(async () => {
      await context.clock.runFor(2 * SECOND);
      await expect(page.locator('html')).toHaveAttribute('data-build', 'next', { timeout: 500 });
    }).toPass();

  await addSessions(idle, 'Shared');
  await typing.getByRole('textbox').fill('Half a na');
  await playing.goto(`${host.url}#/game?tc=3600`);
  await button(playing, 'Start game').click();
  await button(playing, 'Pause game').click();
  await unsaved.evaluate(() => {
    window.put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = null;
  });
  await button(unsaved, 'Start Shared').click();
  await expect(unsaved.getByText('Not saved')).toBeVisible();

  host.root = next;
  await idle.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
  await isUpdated(idle);
  await context.clock.runFor(10 * SECOND);
  for (const page of [typing, unsaved, playing]) {
    await expect(page.locator('html')).not.toHaveAttribute('data-build');
  }

  // The old build still has its screens, which the host no longer has, and shares the database.
  await button(typing, 'Edit Shared').click();
  await typing.getByLabel('Name', { exact: true }).fill('Renamed');
  await button(typing, 'Save').click();
  await expect(timer(idle, 'Renamed')).toBeVisible();
  await expect(typing.getByRole('textbox')).toHaveValue('Half a na');

  await button(typing, 'Add session').click();
  await isUpdated(typing);
  await playing.goto(`${host.url}#/sessions`);
  await isUpdated(playing);
  await unsaved.evaluate(() => void (IDBObjectStore.prototype.put = window.put));
  await isUpdated(unsaved);
  await expect(button(unsaved, 'Pause Renamed')).toBeVisible();
  await expect(timer(unsaved, 'Half a na')).toBeVisible();
  const isOld = (url) => url.includes('/assets/') && !existsSync(url.replace(host.url, `${next}/`));
  await expect.poll(async () => (await cachedFiles(unsaved)).filter(isOld)).toEqual([]);
  host.stop();
});

test('a new worker renews the catalogue in use, and drops the cache of version 1.0', async ({
  page,
  baseURL,
}) => {
  await page.goto('icon.svg');
  await page.evaluate(async (scope) => {
    const put = async (cache, url) => (await caches.open(cache)).put(url, new Response());
    await put(`stopwatch ${scope} 1640793314255409`, 'assets/index-old.js');
    await put(`stopwatch-text ${scope}`, 'assets/text/ar-XB.first.old.json');
  }, baseURL);
  await page.goto('./');
  await expect
    .poll(async () =>
      (await cachedFiles(page)).filter((url) => /\bold\.js|\/text\//.test(url)).sort(),
    )
    .toEqual(['first', 'rest'].map((part) => expect.stringMatching(`ar-XB.${part}.[0-9a-f]{8}`)));
});

test('a page from another build is refused, and the right one is taken later', async ({ page }) => {
  const pages = { '/index.html': '<script src="assets/index-other.js"></script>' };
  const host = await staticHost({ pages });
  await page.goto(`${host.url}icon.svg`);
  const install = () =>
    page.evaluate(async () => {
      const { installing } = await navigator.serviceWorker.register('sw.js');
      await new Promise((resolve) => (installing.onstatechange = resolve));
      return installing.state;
    });
  expect(await install()).toBe('redundant');
  delete pages['/index.html'];
  expect(await install()).toBe('installed');
  host.stop();
});
