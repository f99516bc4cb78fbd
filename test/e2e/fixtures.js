// What the end-to-end tests share: the served app, a clock they move, and the board's controls.
import AxeBuilder from '@axe-core/playwright';
import { test as base, chromium, expect } from '@playwright/test';
import { launchOptions } from '../../scripts/browser.js';
import { writeDatabase } from '../support/database.js';
import { NOON } from '../support/time.js';
import { startServer } from '../support/server.js';

export { expect };
export { HOUR, MINUTE, NOON, SECOND } from '../support/time.js';

export const test = base.extend({
  server: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const server = await startServer();
      await use(server);
      await server.stop();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ server }, use) => use(server.url),
  // Any uncaught error or breach of the Content-Security-Policy fails the test.
  context: async ({ context }, use) => {
    const faults = [];
    context.on('weberror', (fault) => faults.push(fault.error().stack || String(fault.error())));
    context.on('console', (message) => {
      if (/Content.Security.Policy/.test(message.text())) faults.push(message.text());
    });
    await use(context);
    expect(faults).toEqual([]);
  },
});

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const timer = (page, name) => page.getByRole('timer', { name, exact: true });

/** Stops the clock of all the context's pages. Move it with `page.clock.fastForward`. */
export async function stopClock(page, time = NOON) {
  await page.clock.install({ time: time - 60_000 });
  await page.clock.pauseAt(time);
}

/** Opens the app with a stopped clock, and with these records in its database. */
export async function open(page, hash = '', { time = NOON, records } = {}) {
  await stopClock(page, time);
  if (records) {
    await page.goto('icon.svg');
    await writeDatabase(page, { 'new:seed': records });
  }
  await page.goto(`./${hash}`);
}

export async function addSessions(page, ...names) {
  for (const name of names) {
    await page.getByRole('textbox', { name: 'Session name' }).fill(name);
    await button(page, 'Add session').click();
  }
}

export async function eraseSession(page, name) {
  await page.goto('./#/data');
  await button(page, 'Erase a part…').click();
  await page.getByLabel('What to erase').selectOption({ label: name });
  await button(page, 'Continue').click();
  await button(page, 'Erase for good').click();
  await expect(page.getByRole('status')).toHaveText(`Erased “${name}”`);
}

/** Waits until the page has nothing left to write. */
export const saved = (page) =>
  expect.poll(() => page.evaluate(() => document.querySelector('sw-shell').store.saved)).toBe(true);

/** The addresses in all the origin's caches. */
export const cachedFiles = (page) =>
  page.evaluate(async () => {
    const all = await Promise.all((await caches.keys()).map((name) => caches.open(name)));
    return (await Promise.all(all.map((cache) => cache.keys()))).flat().map(({ url }) => url);
  });

/** Fails on any axe violation, light or dark. Axe needs timers, so the clock must be running. */
export async function expectAccessible(page) {
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
    // Nothing but colours differs in the dark.
    if (colorScheme === 'dark') axe.withRules(['color-contrast', 'link-in-text-block']);
    const { violations } = await axe.analyze();
    const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    expect(found, colorScheme).toEqual([]);
  }
}

/** Starts a browser on a profile that outlives it. */
export const launchProfile = (folder, baseURL, options) =>
  chromium.launchPersistentContext(folder, {
    ...launchOptions,
    baseURL,
    serviceWorkers: 'block',
    ...options,
  });
