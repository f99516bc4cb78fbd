// What a first visit has to fetch, and in how many waves.
import { addSessions, button, expect, test, timer } from './fixtures.js';

test('the page alone is a working board, so its size is the first screen’s', async ({ page }) => {
  await page.route('**/assets/**', () => {});
  await page.goto('./');
  await addSessions(page, 'Reading');
  await button(page, 'Start Reading').click();
  await expect(button(page, 'Pause Reading')).toBeVisible();
  await expect(timer(page, 'Reading')).toHaveCSS('font-variant-numeric', 'tabular-nums');
});

test('a game link gets all it needs in one wave beside the page', async ({ page }) => {
  const early = [];
  await page.route('**/assets/**', async (route) => {
    const links = await page.$$eval('link[rel=modulepreload]', (all) => all.map((one) => one.href));
    if (!links.includes(route.request().url())) return;
    early.push(route.request().url());
    await route.continue();
  });
  await page.goto('./#/game?tc=300');
  await expect(timer(page, 'White')).toHaveText('5:00');
  // A browser opens six connections to a host.
  expect(early.length).toBeLessThanOrEqual(6);
});
