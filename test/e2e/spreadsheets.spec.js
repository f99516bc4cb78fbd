import { readFileSync } from 'node:fs';
import readXlsxFile from 'read-excel-file/node';
import { date, time, workbook } from '../support/workbook.js';
import { button, expect, expectAccessible, open, test } from './fixtures.js';

const choose = (page, chosen) => page.getByLabel('Import file').setInputFiles(chosen);
const status = (page) => page.getByRole('status');

const paste = (page, text) =>
  page.evaluate((rows) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', rows);
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, text);

async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return readFileSync(await download.path());
}

test('a workbook shows its first rows, offers its sheets, and can be long', async ({ page }) => {
  await open(page, '#/data');
  await choose(page, 'test/fixtures/import/libreoffice-1904.xlsx');
  await expect(page.getByRole('row').nth(1)).toHaveText(
    /Tue,? 3 Feb 2026\s+Oven\s+05:10\s+13:10\s+8:00:00/,
  );
  await expect(page.getByText('The break was taken off')).toBeVisible();
  await page.getByRole('combobox', { name: 'Sheet' }).selectOption('March');
  await expect(page.getByRole('row').nth(1)).toContainText('26:30:00');

  // Past half a megabyte, the library would start a worker that the policy forbids.
  const rows = Array.from({ length: 4000 }, (_, day) => [
    date(40_000 + day),
    'A',
    time(0.5),
    time(0.75),
  ]);
  const buffer = workbook([['Date', 'Task', 'Start', 'End'], ...rows]);
  await choose(page, { name: 'long.xlsx', mimeType: 'application/zip', buffer });
  await button(page, 'Import').click();
  await expect(status(page)).toHaveText('Imported 4,000 intervals');
});

test('pasted rows wait for a choice, and are exported by month and as a timesheet', async ({
  page,
}) => {
  await page.goto('./#/data');
  await button(page, 'Paste rows…').waitFor();
  await paste(
    page,
    'Date\tStart\tEnd\tHours\n2026-02-28\t22:00\t06:00\t8\n2026-03-01\t13:00\t14:00\t1.1\n',
  );
  await expect(
    page.getByText('Line 3: 1:00:00 from start to end, but a duration of 1:06:00'),
  ).toBeVisible();
  await expect(button(page, 'Import')).toBeDisabled();
  await page.getByRole('radio', { name: 'Duration' }).check();
  await page.getByLabel('Session name').fill('=Night');
  await expect(page.getByRole('row').nth(2)).toHaveText(/=Night\s+13:00\s+14:06/);
  await expectAccessible(page);
  await button(page, 'Import').click();
  await expect(status(page)).toHaveText('Imported 2 intervals');

  await button(page, 'Export timesheet…').click();
  await page.getByLabel('Round to').selectOption('15 min');
  await page.getByRole('radio', { name: 'Up' }).check();
  const [{ data }] = await readXlsxFile(await saved(page, 'Export'));
  expect(data[0].slice(2, 4)).toEqual([new Date('2026-02-28'), new Date('2026-03-01')]);
  expect(data[1].slice(1, 5)).toEqual(['=Night', 2, 7.25, 9.25]);

  await page.getByRole('link', { name: 'History' }).click();
  await page.getByText('Filter and export').click();
  await page.getByLabel('To', { exact: true }).fill('2026-02-28');
  const buffer = await saved(page, 'Export CSV');
  expect(String(buffer).trim().split('\r\n').slice(1)).toEqual([
    "Sessions,'=Night,2026-02-28T22:00:00.000+01:00,2026-03-01T00:00:00.000+01:00,7200,2:00:00,",
  ]);
  await page.getByRole('link', { name: 'Data' }).click();
  await choose(page, { name: 'february.csv', mimeType: 'text/csv', buffer });
  await expect(page.getByText('Line 2: already here')).toBeVisible();
});
