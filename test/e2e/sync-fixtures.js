// A sync server of the test's own, and browser profiles to use it from.
import { writeDatabase } from '../support/database.js';
import { newDatabase } from '../support/sync-database.js';
import { show, statusOf, submit } from '../support/sync-pages.js';
import { test as base, expect, stopClock } from './fixtures.js';

export const test = base.extend({
  /** `start` runs the server, at the same address each time. */
  // eslint-disable-next-line no-empty-pattern
  sync: async ({}, use) => {
    const databases = [await newDatabase()];
    const sync = {
      database: databases[0],
      async start(env) {
        const port = sync.url ? ['--port', new URL(sync.url).port] : [];
        Object.assign(sync, await sync.database.start(env, port));
      },
      async backUp() {
        databases.push(await sync.database.copy());
        return databases.at(-1);
      },
    };
    await use(sync);
    await sync.stop?.();
    for (const database of databases) await database.drop();
  },

  /** Opens the app in a new profile. Any uncaught error or breach of its policy fails the test. */
  newDevice: async ({ browser, sync }, use) => {
    const [contexts, faults] = [[], []];
    await use(async ({ records, time, paused, url = sync.url } = {}) => {
      const context = await browser.newContext({ baseURL: url });
      contexts.push(context);
      context.on('weberror', (fault) => faults.push(fault.error().stack || String(fault.error())));
      context.on('console', (message) => {
        if (/Content.Security.Policy/.test(message.text())) faults.push(message.text());
      });
      const page = await context.newPage();
      if (paused) await stopClock(page, time);
      else if (time) await page.clock.install({ time });
      if (records) {
        await page.goto('manifest.webmanifest');
        await writeDatabase(page, { 'new:seed': records });
      }
      await page.goto('./');
      return page;
    });
    for (const context of contexts) await context.close();
    expect(faults).toEqual([]);
  },
});

/** Waits on the Sync screen for a status, then goes to the board. */
export async function reaches(page, status = 'Synced') {
  await show(page, 'sync');
  await expect(page.getByRole('status')).toHaveText(status, { timeout: 30_000 });
  await show(page, 'sessions');
}

export async function enter(page, action, details) {
  await show(page, 'sync');
  await submit(page, action, details);
  await expect(statusOf(page, 'Synced')).toBeVisible({ timeout: 30_000 });
  await show(page, 'sessions');
  return page;
}

/** Two devices on one new account. */
export async function pair(newDevice, first, second) {
  const [one, two] = await Promise.all([newDevice(first), newDevice(second)]);
  return [await enter(one, 'Create account'), await enter(two, 'Sign in')];
}

export async function anotherTab(page, screen = 'sessions') {
  const tab = await page.context().newPage();
  await tab.goto(`./#/${screen}`);
  return tab;
}

/** The session "Old", with so many finished intervals of a second, in records of 10 kB or more. */
export const history = (count) => [
  { v: 1, id: 'old', n: 1, ops: [{ op: 'session', session: 'old', board: 'main', name: 'Old' }] },
  ...Array.from({ length: count }, (_, index) => {
    const [start, note] = [1e12 + index * 2000, 'x'.repeat(10_000)];
    const op = {
      op: 'edit',
      session: 'old',
      interval: `i${index}`,
      start,
      end: start + 1000,
      note,
    };
    return { v: 1, id: `old.${index}`, n: 2 + index, ops: [op] };
  }),
];
