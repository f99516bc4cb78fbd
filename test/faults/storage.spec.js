import {
  addSessions,
  button,
  eraseSession,
  expect,
  launchProfile,
  saved,
  test as base,
  timer,
} from '../e2e/fixtures.js';
import { dumpDatabase, writeDatabase } from '../support/database.js';
import { Device, MINUTE } from '../support/device.js';
import { buildNext } from '../support/other-build.js';
import { numbers } from '../support/random-actions.js';
import { staticHost } from '../support/static-host.js';
import { expectRebuilt, intervalsOf, rebuild } from './profile.js';

const test = base.extend({
  page: async ({ baseURL }, use, info) => {
    const context = await launchProfile(info.outputPath('profile'), baseURL);
    await use(context.pages()[0]);
    await context.close();
  },
});

/** Opens the app on 400 minutes of A and of B, which it packs. */
async function openPacked(page, url = './') {
  const d = new Device();
  for (let turn = 0; turn < 400; turn++) d.start(turn % 2 ? 'A' : 'B').wait(2 * MINUTE);
  await page.goto(`${url}icon.svg`);
  await writeDatabase(
    page,
    Object.fromEntries(d.pause().records.map((one) => [`new:${one.id}`, [one]])),
  );
  await page.goto(url);
  await expect.poll(async () => 'index1:summary' in (await dumpDatabase(page))).toBe(true);
}

/** Runs in the page: presses the buttons that the numbers pick, without waiting for anything. */
async function pressAtRandom(picks) {
  for (const [index, pick] of picks.entries()) {
    const buttons = document.querySelectorAll('.toggle-session, .undo, .redo, .summary button');
    if (pick % 9 === 0) location.hash = `#/start?name=S${pick % 7}`;
    else buttons[pick % buttons.length].click();
    if (index % 3 === 0) await new Promise((resolve) => setTimeout(resolve, pick % 20));
  }
}

test('four tabs making random changes at once end in the state of the log', async ({ page }) => {
  await openPacked(page);
  const tabs = [page];
  while (tabs.length < 4) {
    tabs.push(await page.context().newPage());
    await tabs.at(-1).goto('./');
    await timer(tabs.at(-1), 'A').waitFor();
  }
  const next = numbers(4);
  await Promise.all(
    tabs.map((tab) => tab.evaluate(pressAtRandom, Array.from({ length: 150 }, next))),
  );
  for (const tab of tabs) await saved(tab);
  for (const tab of tabs) expect((await expectRebuilt(tab)).intervals.size).toBeGreaterThan(420);
});

test('a full disk loses nothing', async ({ page, baseURL }) => {
  await page.goto('./');
  const devtools = await page.context().newCDPSession(page);
  const { origin } = new URL(baseURL);
  await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  await addSessions(page, 'A');
  await button(page, 'Start A').click();
  await expect(page.getByRole('alert')).toContainText('Not saved The device’s storage is full');
  await expect(timer(page, 'A')).not.toHaveText('0:00');
  await devtools.send('Storage.overrideQuotaForOrigin', { origin });
  await expect(page.getByRole('alert')).toHaveCount(0);
  expect(intervalsOf(await rebuild(page), 'A')).toHaveLength(1);
});

test('a dropped connection is opened again', async ({ page }) => {
  await page.addInitScript(() => {
    const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (...args) {
      window.connection = this;
      return transaction.apply(this, args);
    };
  });
  await page.goto('./#/start?name=A');
  await button(page, 'Pause A').waitFor();
  await page.evaluate(() => window.connection.close());
  await button(page, 'Pause A').click();
  await saved(page);
  expect((await rebuild(page)).running.size).toBe(0);
});

test('a damaged record in a pack is set aside and reported, and a deleted summary rebuilt', async ({
  page,
}) => {
  await openPacked(page);
  const [key, pack] = Object.entries(await dumpDatabase(page)).find(([name]) =>
    name.startsWith('old:'),
  );
  await page.goto('icon.svg');
  await writeDatabase(page, { [key]: [...pack, { v: 1, ops: 'torn' }], 'index1:summary': null });
  await page.goto('./');
  await expect(page.getByRole('alert')).toContainText('set aside');
  await expect(page.getByRole('timer')).toHaveText(['6:40:00', '6:40:00']);
  const dump = await dumpDatabase(page);
  expect([dump[`damaged:${key}`], 'index1:summary' in dump]).toEqual([[{ v: 1, ops: 'torn' }], true]);
});

test('what a newer version wrote is kept through packing and erasing', async ({ page }) => {
  await openPacked(page);
  const newer = [
    { v: 1, id: 'kind', n: 5, ops: [{ op: 'lap', session: 'x' }], mood: 'new' },
    { v: 7, id: 'version', n: 900, ops: [{ op: 'start', at: 'noon' }] },
  ];
  await writeDatabase(page, { 'new:newer': newer, 'future:thing': { any: 'shape' } });
  await page.reload();
  await expect(page.getByRole('timer')).toHaveText(['6:40:00', '6:40:00']);
  await eraseSession(page, 'A');
  await page.goto('./#/sessions');
  await expect(page.getByRole('timer')).toHaveText(['6:40:00']);
  const dump = await dumpDatabase(page);
  expect(Object.values(dump).flat()).toEqual(expect.arrayContaining([...newer, { any: 'shape' }]));
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('an old and a new build, with indexes of their own, share one database', async ({
  page,
}, info) => {
  const host = await staticHost();
  await openPacked(page, host.url);
  host.root = buildNext(info.outputPath('next'));
  const newer = await page.context().newPage();
  await newer.goto(host.url);
  await expect(newer.locator('html')).toHaveAttribute('data-build', 'next');
  await expect(newer.getByRole('timer')).toHaveText(['6:40:00', '6:40:00']);
  await expect.poll(async () => 'index99:summary' in (await dumpDatabase(page))).toBe(true);
  const next = numbers(9);
  await Promise.all(
    [page, newer].map((tab) => tab.evaluate(pressAtRandom, Array.from({ length: 200 }, next))),
  );
  for (const tab of [page, newer]) await saved(tab);
  for (const tab of [page, newer])
    expect((await expectRebuilt(tab)).intervals.size).toBeGreaterThan(420);
  host.stop();
});
