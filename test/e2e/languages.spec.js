// Choosing, fetching and keeping a language.
import { PSEUDO } from '../../scripts/text/pseudo.js';
import { staticHost } from '../support/static-host.js';
import { clipped, untranslated } from '../support/text-faults.js';
import { chooseBeforehand, translator } from '../support/translator.js';
import { cachedFiles, expect, test } from './fixtures.js';
import { test as onTour, tour } from './tour.js';

const t = translator(PSEUDO);
const heading = (page) => page.getByRole('heading', { level: 1 });
const language = (page, say) => page.getByRole('combobox', { name: say('Language'), exact: true });
const english = translator('en');

onTour('no text is missed or clipped at 320 px, and timers are not mirrored', async ({ page }) => {
  await page.setViewportSize({ width: 320, height: 640 });
  const directions = (timers) => timers.map((timer) => getComputedStyle(timer).direction);
  await tour(page, PSEUDO, async (stop) => {
    expect.soft(await page.evaluate(untranslated), `missed: ${stop}`).toEqual([]);
    expect.soft(await page.evaluate(clipped), `clipped: ${stop}`).toEqual([]);
    expect.soft(await page.$$eval('[role=timer]', directions), stop).not.toContain('rtl');
  });
});

test('English never shows first, and only the chosen catalogue is fetched', async ({ page }) => {
  await chooseBeforehand(page, PSEUDO);
  const held = [];
  await page.route('**/assets/text/*', (route) => void held.push(route));
  const release = (part) => held.find((route) => route.request().url().includes(part)).continue();
  await page.goto('./#/settings');
  await expect.poll(() => held.length).toBe(2);
  await expect(page.locator('body')).toHaveText('', { useInnerText: true });

  const screen = page.waitForResponse(/assets\/screen/);
  await release(`${PSEUDO}.first`);
  await screen;
  await expect(page.getByRole('navigation')).toContainText(t('Settings'));
  await expect(page.locator('html')).toHaveAttribute('lang', PSEUDO);
  await expect(page.locator('html')).toHaveAttribute('dir', 'rtl');
  await expect(heading(page)).toHaveCount(0);
  await release(`${PSEUDO}.rest`);
  await expect(language(page, t)).toBeVisible();
  expect(held).toHaveLength(2);
});

test('a change in Settings reaches every tab at once, and lasts', async ({ page, context }) => {
  await chooseBeforehand(page, PSEUDO);
  const other = await context.newPage();
  const following = other.waitForResponse(/after-start/);
  await other.goto('./#/data');
  await following;
  await page.goto('./#/settings');
  await language(page, t).selectOption({ label: 'English' });
  await expect(heading(page)).toHaveText('Settings');
  await expect(page.locator('html')).toHaveAttribute('dir', 'ltr');
  await expect(heading(other)).toHaveText('Data');
  await page.reload();
  await expect(language(page, english)).toHaveValue('en');
});

test('without its catalogue the app starts in English, and changes once online', async ({
  page,
}) => {
  await chooseBeforehand(page, PSEUDO);
  await page.route('**/assets/text/*', (route) => route.abort());
  await page.goto('./#/settings');
  await expect(heading(page)).toHaveText('Settings');
  await expect(page.locator('html')).toHaveAttribute('lang', 'en');
  await page.unroute('**/assets/text/*');
  await expect(async () => {
    await page.evaluate(() => dispatchEvent(new Event('online')));
    await expect(heading(page)).toHaveText(t('Settings'), { timeout: 500 });
  }).toPass();
});

test.describe('with the service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  const cachedCatalogues = async (page) =>
    (await cachedFiles(page)).flatMap((url) => /text\/([\w-]+)/.exec(url)?.[1] ?? []);

  test('only the chosen catalogue is cached, and it works offline', async ({ page }) => {
    const host = await staticHost({ path: '/app/' });
    await chooseBeforehand(page, PSEUDO);
    await page.goto(`${host.url}#/settings`);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await expect.poll(() => cachedCatalogues(page)).toEqual([PSEUDO, PSEUDO]);
    host.stop();
    await page.reload();
    await language(page, t).selectOption('en');
    await expect(heading(page)).toHaveText('Settings');
    expect(await cachedCatalogues(page)).toEqual([]);
  });
});
