// What each released format stored still opens, whole. scripts/fixtures.js is what was done in it.
import { readdirSync, readFileSync } from 'node:fs';
import { writeDatabase } from '../support/database.js';
import { button, expect, HOUR, NOON, stopClock, test, timer } from './fixtures.js';

const RELEASED = 'test/fixtures/released';

async function expectEverything(page) {
  await page.goto('./#/sessions');
  // Reading has run since 12:25, and has an imported hour and a half.
  await expect(page.getByRole('listitem')).toHaveText([
    /Läufe 🎉\s+5:00\s.*15:00 left/s,
    /Reading\s+2:05:00\s.*Running 35:00/s,
    /Reset\s+0:00/,
  ]);
  await button(page, 'Pause Reading').click();
  await button(page, 'Start Reading').waitFor();
  await page.goto('./#/history');
  await expect(page.locator('sw-days li bdi')).toHaveText([
    ...['Ann v Bob', '3 turns', 'Cat v Dan', '3 turns'],
    ...['Reading', 'Läufe 🎉', 'Reset', 'Archived', 'Reading', 'Chapter 2'],
  ]);
  await page.goto('./#/game');
  await expect(timer(page, 'Ann')).toHaveText('11:20');
  await expect(timer(page, 'Bob')).toHaveText('13:20');
  await expect(button(page, 'Resume game')).toBeVisible();
}

for (const version of readdirSync(RELEASED)) {
  test(`the database of format ${version} opens`, async ({ page }) => {
    await stopClock(page, NOON + HOUR);
    await page.goto('icon.svg');
    await writeDatabase(page, JSON.parse(readFileSync(`${RELEASED}/${version}/database.json`)));
    await expectEverything(page);
  });

  for (const [file, passphrase] of [
    ['backup.json', ''],
    ['encrypted.json', 'fixture passphrase'],
  ]) {
    test(`${file} of format ${version} restores`, async ({ page }) => {
      await stopClock(page, NOON + HOUR);
      await page.goto('./#/data');
      await page.getByLabel('Passphrase', { exact: true }).fill(passphrase);
      await page.getByLabel('Import file').setInputFiles(`${RELEASED}/${version}/${file}`);
      await button(page, 'Import').click();
      await expect(page.getByRole('status')).toHaveText(/^Imported/);
      await expectEverything(page);
    });
  }
}

// Two devices met through a backup, which ended Implied where Other began. Team is three imported
// rows that overlap. Back was timed before and after the clock was set back. These totals showed then.
test('format 1 keeps implied ends, overlapping rows and a clock set back', async ({
  page,
  browser,
  baseURL,
}) => {
  const other = await browser.newPage({ baseURL, serviceWorkers: 'block' });
  await page.goto('icon.svg');
  await writeDatabase(page, JSON.parse(readFileSync(`${RELEASED}/1/merged-database.json`)));
  await other.goto('./#/data');
  await other.getByLabel('Import file').setInputFiles(`${RELEASED}/1/merged-backup.json`);
  await button(other, 'Import').click();
  await expect(other.getByRole('status')).toHaveText(/^Imported/);
  for (const one of [page, other]) {
    await one.goto('./#/sessions');
    await expect(one.getByRole('timer')).toHaveText(['40:00', '15:00', '7:00:00', '40:00']);
    await expect(one.getByRole('heading', { name: 'Client A' })).toBeVisible();
    await expect(button(one, 'Keep the time')).toHaveCount(0);
  }
  await other.close();
});
