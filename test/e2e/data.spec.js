import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { Device } from '../support/device.js';
import { startServer } from '../support/server.js';
import { button, expect, expectAccessible, HOUR, open, test, timer } from './fixtures.js';

const fixture = (name) => `test/fixtures/import/${name}`;
const file = (text, name = 'hours.csv') => ({
  name,
  mimeType: 'text/csv',
  buffer: Buffer.from(text),
});
const choose = (page, chosen) => page.getByLabel('Import file').setInputFiles(chosen);
const go = (page, name) => page.getByRole('link', { name, exact: true }).click();
const status = (page) => page.getByRole('status');
const passphrase = (page) => page.getByLabel('Passphrase');

/** An hour of Reading, then Tea running since an hour before noon. */
const { records } = new Device()
  .wait(-2 * HOUR)
  .start('Reading')
  .wait(HOUR)
  .start('Tea');

async function importFile(page, chosen) {
  await choose(page, chosen);
  await button(page, 'Import').click();
  await expect(status(page)).toContainText('Imported');
}

async function exported(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return file(readFileSync(await download.path()), download.suggestedFilename());
}

test('previews a file, imports it once, and undoes it in one step', async ({ page }) => {
  await open(page, '#/data');
  await expect(button(page, 'Export CSV')).toBeVisible();
  await expect(button(page, 'Import')).toHaveCount(0);
  await choose(page, fixture('toggl.csv'));
  await expect(page.getByRole('definition')).toHaveText([
    'Toggl Track',
    '2 intervals in 2 sessions',
    '42:30',
    '13 May 2024',
    'Europe/Berlin, assumed',
    'Sessions',
  ]);
  await button(page, 'Import').press('Enter');
  await expect(status(page)).toHaveText('Imported 2 intervals');
  await expect(page.getByLabel('Import file')).toBeFocused();

  await choose(page, fixture('toggl.csv'));
  await expect(page.getByText('Lines 2–3: already here')).toBeVisible();
  await button(page, 'Import').click();
  await expect(status(page)).toHaveText('Imported 0 intervals, 2 already here');
  await go(page, 'Sessions');
  await page.reload();
  await expect(page.getByRole('timer')).toHaveText(['12:30', '30:00']);
  await button(page, 'Undo').click();
  await expect(page.getByRole('timer')).toHaveCount(0);
});

test('waits for the order of ambiguous dates, and takes a zone and a new board', async ({
  page,
}) => {
  await open(page, '#/data');
  await choose(page, fixture('ambiguous.csv'));
  await expect(button(page, 'Import')).toBeDisabled();
  await page.getByRole('radio', { name: 'Month first' }).check();
  await page.getByLabel('Read times in').selectOption('UTC');
  await page.getByLabel('Goes to the board').selectOption('ambiguous');
  await button(page, 'Import').click();
  await expect(status(page)).toContainText('Imported');
  const { buffer } = await exported(page, 'Export CSV');
  expect(String(buffer)).toContain('ambiguous,Novel,2024-05-06T16:00:00.000+02:00');
  await go(page, 'Sessions');
  await expect(timer(page, 'Novel')).toHaveText('2:00:00');
});

test('maps the columns of a dropped table, and lists what it skips', async ({ page }) => {
  await page.goto('./#/data');
  const dataTransfer = await page.evaluateHandle(() => {
    const data = new DataTransfer();
    data.items.add(
      new File(['Zer;Hasiera;Iraupena\n<b>Sauna;2025-01-01 18:00;1,5\nX;huomenna;1\n'], 'a.csv'),
    );
    return data;
  });
  await page.getByRole('heading', { name: 'Backup' }).dispatchEvent('drop', { dataTransfer });
  await expect(page.getByText('Choose the column for the end or the duration')).toBeVisible();
  await page.getByRole('combobox', { name: 'Duration' }).selectOption('Iraupena');
  await page.getByRole('radio', { name: 'Hours' }).check();
  await expect(page.getByText('Line 3: the start “huomenna” is not a date or time')).toBeVisible();
  await page.setViewportSize({ width: 320, height: 640 });
  await expectAccessible(page);
  await page.evaluate(() => (document.documentElement.style.fontSize = '200%'));
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  await button(page, 'Import').press('Enter');
  await expect(status(page)).toHaveText('Imported 1 interval, 1 skipped');
  await go(page, 'Sessions');
  await expect(timer(page, '<b>Sauna')).toHaveText('1:30:00');
});

test('an encrypted backup opens in another browser, whenever the passphrase is typed', async ({
  page,
  browser,
  baseURL,
}) => {
  await open(page, '#/data', { records });
  await passphrase(page).fill('sesame');
  const backup = await exported(page, 'Export backup');
  expect(backup.name).toBe('stopwatch-backup-2026-03-02.json');
  await expect(page.getByText('Last backup: 2 Mar 2026, 13:00')).toBeVisible();
  await importFile(page, backup);
  await expect(status(page)).toContainText('nothing new');

  const other = await browser.newPage({ baseURL });
  await open(other, '#/data');
  await choose(other, backup);
  await expect(other.getByRole('alert')).toContainText('Type its passphrase');
  await expect(passphrase(other)).toBeFocused();
  await other.keyboard.type('no\n');
  await expect(other.getByRole('alert')).toContainText('Wrong passphrase');
  await expect(button(other, 'Import')).toHaveCount(0);
  await passphrase(other).fill('sesame');
  await button(other, 'Import').click();
  await expect(status(other)).toHaveText('Imported the backup');
  await go(other, 'Sessions');
  await expect(other.getByRole('timer')).toHaveText(['1:00:00', '1:00:00']);
  await expect(button(other, 'Pause Tea')).toBeVisible();
  await other.close();
});

test('a bad file gets an alert with its cause, and changes nothing', async ({ page }, testInfo) => {
  await open(page, '#/data', { records });
  const before = await exported(page, 'Export backup');
  const huge = testInfo.outputPath('huge.csv');
  writeFileSync(huge, '');
  truncateSync(huge, 300_000_001);
  for (const [bad, cause] of [
    [file(before.buffer.subarray(0, 200)), 'cut off'],
    [file('Dear diary'), 'not a table'],
    [huge, 'the most is 300 MB'],
    [file('name,start,end\nA,2025-01-02,2025-01-01\n'), 'Line 2: the end is before the start'],
  ]) {
    await choose(page, bad);
    await expect(page.getByRole('alert')).toContainText(cause);
  }
  await expect(button(page, 'Import')).toBeDisabled();
  await button(page, 'Cancel').press('Enter');
  expect(await exported(page, 'Export backup')).toEqual(before);
});

test('a full disk imports nothing, and leaves the preview for another try', async ({ page }) => {
  await open(page, '#/data');
  await choose(page, fixture('toggl.csv'));
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    window.makeRoom = () => (IDBObjectStore.prototype.put = put);
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await button(page, 'Import').click();
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await page.evaluate(() => window.makeRoom());
  await button(page, 'Import').click();
  await expect(status(page)).toHaveText('Imported 2 intervals');
});

test('Cancel stops a reading, and takes back a save that was under way', async ({ page }) => {
  await open(page, '#/data');
  await page.route(/read\.worker/, () => {});
  await choose(page, fixture('toggl.csv'));
  await expect(page.getByRole('progressbar')).toBeVisible();
  await button(page, 'Cancel').click();
  await expect(page.getByRole('progressbar')).toHaveCount(0);
  await page.unroute(/read\.worker/);

  await choose(page, fixture('toggl.csv'));
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...values) {
      [...document.querySelectorAll('button')]
        .find((one) => /Cancel/.test(one.textContent))
        ?.click();
      return put.apply(this, values);
    };
  });
  await button(page, 'Import').click();
  await expect(button(page, 'Redo')).toBeEnabled();
  await expect(status(page)).toContainText('Cancelled');
  await go(page, 'Sessions');
  await expect(button(page, 'Add session')).toBeVisible();
  await expect(page.getByRole('timer')).toHaveCount(0);
});

test('erases a session, then everything, each after a confirmation', async ({ page }) => {
  await open(page, '#/data', { records });
  await page.clock.resume();
  await button(page, 'Erase a part…').click();
  await page.getByLabel('What to erase').selectOption('Reading');
  await expectAccessible(page);
  await button(page, 'Continue').click();
  await expect(page.getByRole('dialog', { name: 'Erase “Reading”?' })).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Erase for good').click();
  await expect(status(page)).toHaveText('Erased “Reading”');
  const names = async () =>
    String((await exported(page, 'Export backup')).buffer).match(/Reading|Tea/g);
  expect(await names()).toEqual(['Tea']);

  await button(page, 'Erase everything…').press('Enter');
  await page.keyboard.press('Escape');
  expect(await names()).toEqual(['Tea']);
  await button(page, 'Erase everything…').press('Enter');
  await button(page, 'Erase for good').click();
  await expect(status(page)).toHaveText('Erased everything');
  expect(await names()).toBeNull();
});

test.describe('installed on an iPhone', () => {
  test.use({ userAgent: 'iPhone' });

  test('shares the file, and asks for a new press if the first is too old', async ({ page }) => {
    await page.addInitScript(() => {
      const refusals = ['AbortError', 'NotAllowedError'];
      Object.assign(navigator, { standalone: true, canShare: () => true });
      navigator.share = async ({ files }) => {
        window.asked = true;
        if (refusals.length > 0) throw new DOMException('', refusals.shift());
        window.shared = files[0].name;
      };
    });
    await open(page, '#/data', { records });
    await button(page, 'Export backup').click();
    await expect.poll(() => page.evaluate(() => window.asked)).toBe(true);
    await button(page, 'Export backup').click();
    await expect(button(page, 'Save or share')).toBeVisible();
    await expect(page.getByText('None has been made here yet')).toBeVisible();
    await button(page, 'Save or share').click();
    await expect(page.getByText('Last backup')).toBeVisible();
    expect(await page.evaluate(() => window.shared)).toBe('stopwatch-backup-2026-03-02.json');
  });
});

test.describe('offline', () => {
  test.use({ serviceWorkers: 'allow' });

  test('imports a file', async ({ page }) => {
    const server = await startServer();
    await page.goto(server.url);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await server.stop('SIGKILL');
    await go(page, 'Data');
    await importFile(page, fixture('timewarrior.json'));
    await expect(status(page)).toHaveText('Imported 2 intervals');
  });
});
