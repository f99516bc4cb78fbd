// Uses the built app for a while, then saves its database and backups as fixtures: see docs/testing.md.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { addSessions, button, eraseSession, MINUTE, open, saved } from '../test/e2e/fixtures.js';
import { dumpDatabase } from '../test/support/database.js';
import { startServer } from '../test/support/server.js';
import { launchOptions } from './browser.js';

const folder = process.argv[2];
mkdirSync(folder);
const server = await startServer();
const browser = await chromium.launch(launchOptions);
const page = await browser.newPage({
  baseURL: server.url,
  timezoneId: 'Europe/Berlin',
  serviceWorkers: 'block',
});

const pass = (minutes) => page.clock.fastForward(minutes * MINUTE);
async function click(...names) {
  for (const name of names) await button(page, name).click();
}

await open(page);
await addSessions(page, 'Reading', 'Läufe 🎉', 'Reset', 'Archived', 'Deleted', 'Erased');
for (const name of ['Erased', 'Deleted', 'Archived', 'Reset', 'Läufe 🎉']) {
  await click(`Start ${name}`);
  await pass(5);
}
await click(
  'Pause all',
  'Edit Reset',
  'Reset',
  'Edit Archived',
  'Archive',
  'Edit Deleted',
  'Delete',
);
await click('Edit Läufe 🎉', 'To top');
await page.getByLabel('Target', { exact: true }).fill('20 min');
await click('Save', 'Start Reading');
await eraseSession(page, 'Erased');

await page.goto('./#/data');
const rows =
  'board,session,start,end,note\nSessions,Reading,2025-04-29 09:00,2025-04-29 10:30,Chapter 2';
await page
  .getByLabel('Import file')
  .setInputFiles({ name: 'a.csv', mimeType: 'text/csv', buffer: Buffer.from(rows) });
await click('Import');
await page.getByRole('status').filter({ hasText: 'Imported' }).waitFor();

for (const control of ['600y5x30&players=Cat,Dan', '900+10&players=Ann,Bob']) {
  await page.goto(`./#/game?tc=${control}`);
  await click('Start game');
  for (const minutes of [1, 2, 3]) {
    await pass(minutes);
    await page.keyboard.press('Space');
  }
  await click('Undo', 'Pause game');
}
await saved(page);

writeFileSync(join(folder, 'database.json'), JSON.stringify(await dumpDatabase(page)));
await page.goto('./#/data');
for (const [file, passphrase] of [
  ['backup.json', ''],
  ['encrypted.json', 'fixture passphrase'],
]) {
  await page.getByLabel('Passphrase', { exact: true }).fill(passphrase);
  const download = page.waitForEvent('download');
  await click('Export backup');
  await (await download).saveAs(join(folder, file));
}
await browser.close();
await server.stop();
