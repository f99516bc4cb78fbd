// The first release and this build on one database, and an upgrade that is cut short.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { tapped } from '../bench/years.js';
import {
  addSessions,
  button,
  expect,
  MINUTE,
  saved,
  stopClock,
  test,
  timer,
} from '../e2e/fixtures.js';
import { dumpDatabase, recordsOf, writeDatabase } from '../support/database.js';
import { buildReleased, FORMAT_1 } from '../support/released-build.js';
import { staticHost } from '../support/static-host.js';

test('a tab of the first release works on beside this build, and damages nothing', async ({
  page: old,
  context,
}) => {
  const folder = mkdtempSync(join(tmpdir(), 'stopwatch-released-'));
  const host = await staticHost();
  const current = host.root;
  host.root = buildReleased(FORMAT_1, folder);
  await stopClock(old);
  await old.goto(host.url);
  await addSessions(old, 'Work', 'Rest');
  await button(old, 'Start Work').click();

  host.root = current;
  const page = await context.newPage();
  await page.goto(host.url);
  await page.clock.fastForward(10 * MINUTE);
  await button(page, 'Start Rest').click();
  await button(page, 'Board menu').click();
  await page.getByLabel('Board name').fill('Client A');
  await button(page, 'Save').click();
  await saved(page);

  // Enough taps for the old tab to pack the log itself.
  await button(old, 'Pause Rest').waitFor();
  await old.evaluate(async () => {
    for (let tap = 0; tap < 320; tap++) {
      document.querySelector('[aria-label$=" Rest"].toggle-session').click();
      await new Promise((resolve) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = resolve;
        port2.postMessage(null);
      });
    }
  });
  await expect
    .poll(() => old.evaluate(() => document.querySelector('sw-shell').app.store.saved))
    .toBe(true);
  await page.clock.fastForward(5 * MINUTE);
  for (const tab of [old, page]) await expect(tab.getByRole('timer')).toHaveText(['10:00', '5:00']);
  await page.reload();
  await expect(page.getByRole('timer')).toHaveText(['10:00', '5:00']);
  await expect(page.getByRole('heading', { name: 'Client A' })).toBeVisible();
  for (const tab of [old, page]) await expect(tab.getByRole('alert')).toHaveCount(0);
  host.stop();
  rmSync(folder, { recursive: true });
});

test('an upgrade that is cut short again and again loses nothing', async ({ page }) => {
  const batches = tapped(90_000, { stopped: true });
  const idsOf = (records) =>
    records
      .map(({ id }) => id)
      .sort()
      .join();
  await page.goto('icon.svg');
  await writeDatabase(
    page,
    Object.fromEntries(batches.map((one, at) => [`${one.length > 1 ? 'old' : 'new'}:${at}`, one])),
  );
  for (const wait of [100, 600, 1500, 3000]) {
    await page.goto('./');
    await page.waitForTimeout(wait);
    await page.goto('icon.svg');
  }
  await page.goto('./');
  await timer(page, 'S0').waitFor({ timeout: 120_000 });
  const stamps = batches.flat().flatMap(({ ops }) => ops.flatMap(({ at }) => at ?? []));
  const total = await page.evaluate(() =>
    [...document.querySelector('sw-shell').store.state.sessions.values()].reduce(
      (sum, { finished }) => sum + finished,
      0,
    ),
  );
  expect(total).toBe(stamps.at(-1) - stamps[0]);
  const stored = recordsOf(await dumpDatabase(page, /^(old|new):/));
  expect(idsOf(stored) === idsOf(batches.flat()), 'every record is there once').toBe(true);
});
