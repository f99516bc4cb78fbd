import { readFileSync } from 'node:fs';
import { addInterval } from '../../src/core/history/corrections.ts';
import { dumpDatabase } from '../support/database.js';
import { Device } from '../support/device.js';
import {
  button,
  expect,
  expectAccessible,
  HOUR,
  MINUTE,
  NOON,
  open,
  saved,
  test,
  timer,
} from './fixtures.js';

test.use({ timezoneId: 'Europe/Helsinki' });

function recordsWith(...rows) {
  const d = new Device().add('Work', 'Rest').wait(1000 * HOUR);
  for (const [name, start, end, note = ''] of rows) {
    const entry = {
      session: d.session(name),
      start: Date.parse(start),
      end: Date.parse(end),
      note,
    };
    d.commit(addInterval(entry, d.moment));
  }
  return d.records;
}

const WEEK = recordsWith(
  ['Work', '2026-02-24T08:00+02:00', '2026-02-24T09:00:30+02:00', 'Secret plan'],
  ['Work', '2026-02-25T08:00+02:00', '2026-02-25T09:00:30+02:00'],
  ['Rest', '2026-02-25T23:30+02:00', '2026-02-26T00:30+02:00'],
);

const rows = (page) => page.locator('sw-days li');
const field = (page, name) => page.getByRole('dialog').getByLabel(name, { exact: true });
const cells = (page) =>
  page.getByRole('row').evaluateAll((all) => all.map((row) => row.innerText.replaceAll('\t', '|')));

test('intervals show by day, and the filter narrows them and their export', async ({ page }) => {
  await open(page, '#/history', { records: WEEK });
  await expect(page.locator('.day header')).toHaveText([
    /26 Feb 2026\s+30:00/,
    /25 Feb 2026\s+1:30:30/,
    /24 Feb 2026\s+1:00:30/,
  ]);
  await page.getByText('Filter and export').click();
  await page.getByLabel('From').fill('2026-02-25');
  await page.getByRole('combobox', { name: 'Session' }).selectOption('Work');
  await expect(rows(page)).toHaveText([/Work\s+1:00:30\s+08:00 – 09:00/]);
  const download = page.waitForEvent('download');
  await button(page, 'Export CSV').click();
  expect(
    readFileSync(await (await download).path(), 'utf8')
      .split('\r\n')
      .slice(1),
  ).toEqual([
    'Sessions,Work,2026-02-25T08:00:00.000+02:00,2026-02-25T09:00:30.000+02:00,3630,1:00:30,',
    '',
  ]);
  await button(page, 'Clear').click();
  await page.getByRole('searchbox').fill('PLAN');
  await expect(rows(page)).toHaveText([/Secret plan/]);
});

test('a report has the same numbers in its shares and its table', async ({ page }) => {
  await open(page, '#/history', { records: WEEK });
  await page.getByLabel('Reports').check();
  await expect(page.getByText('Nothing was timed')).toBeVisible();
  await button(page, 'Previous week').click();
  await expect(page.getByRole('listitem')).toHaveText([
    /Work\s+2:01:00\s+67%/,
    /Rest\s+1:00:00\s+33%/,
  ]);
  expect(await cells(page)).toEqual([
    'Day|Work|Rest|Total',
    'Tue 24 Feb|1:00:30|–|1:00:30',
    'Wed 25 Feb|1:00:30|30:00|1:30:30',
    'Thu 26 Feb|–|30:00|30:00',
    'Total|2:01:00|1:00:00|3:01:00',
  ]);
  await page.getByLabel('Range').check();
  await page.getByLabel('From').fill('2026-02-26');
  await expect(page.getByRole('heading', { name: 'Total 30:00' })).toBeVisible();
  await page.getByLabel('Year', { exact: true }).check();
  await expect(page.getByRole('row', { name: 'Feb 2026' })).toContainText('3:01:00');
});

test('a session that runs past midnight is shared between the days as it goes', async ({
  page,
}) => {
  await open(page, '#/start?name=Late', { time: Date.parse('2026-03-03T23:30+02:00') });
  await page.getByRole('link', { name: 'History' }).click();
  await expect(rows(page)).toHaveCount(1);
  await page.clock.fastForward(HOUR);
  await expect(rows(page)).toHaveText([/Late\s+30:00.*running/s, /Late\s+30:00/]);
  await page.getByLabel('Reports').check();
  await page.clock.fastForward(MINUTE);
  await expect(page.getByRole('row')).toContainText(['Late', '30:00', '31:00', '1:01:00']);
});

test('editing the end across a change of the clocks leaves the start', async ({ page }) => {
  const records = recordsWith(
    ['Work', '2022-10-30T03:05+03:00', '2022-10-30T06:00+02:00'],
    ['Rest', '2026-03-10T09:00+02:00', '2026-03-10T10:00+02:00'],
  );
  await open(page, '#/history', { records, time: Date.parse('2026-04-20T12:00Z') });
  await page.getByRole('button', { name: 'Work 3:55:00' }).click();
  await field(page, 'End').fill('2022-10-30T06:05');
  await button(page, 'Save').click();
  await page.getByRole('button', { name: 'Work 4:00:00 03:05' }).click();
  await field(page, 'After').check();
  await button(page, 'Save').click();
  await expect(rows(page).last()).toContainText(/3:00:00\s+03:05 – 06:05/);

  await rows(page).first().click();
  await field(page, 'Start').fill('2026-03-10T10:15');
  await button(page, 'Save').click();
  await expect(page.getByRole('alert')).toHaveText('The end is before the start.');
  await field(page, 'End').fill('2026-03-10T11:45');
  await button(page, 'Save').click();
  await expect(rows(page).first()).toContainText(/1:30:00\s+10:15 – 11:45/);
});

test('add, move, split and delete reach another tab, and can be undone', async ({
  page,
  context,
}) => {
  await open(page, '#/history', { records: recordsWith() });
  const other = await context.newPage();
  await other.goto('./#/history');
  await page.bringToFront();
  await button(page, 'Add interval').click();
  await field(page, 'Note').fill('<b>Call</b>');
  await button(page, 'Add').click();
  await expect(rows(other)).toHaveText([/Work\s+1:00:00\s+13:00 – 14:00\s+· <b>Call<\/b>/]);
  await rows(page).click();
  await page.getByRole('combobox', { name: 'Session' }).selectOption('Rest');
  await button(page, 'Save').click();
  await page.getByRole('button', { name: 'Rest 1:00:00' }).click();
  await button(page, 'Split').click();
  await field(page, 'Split time').fill('2026-03-02T13:20');
  await button(page, 'Split').click();
  await page.getByRole('button', { name: 'Rest 40:00' }).click();
  await button(page, 'Delete').click();
  await expect(rows(other)).toHaveText([/Rest\s+20:00/]);
  await other.bringToFront();
  for (let step = 0; step < 3; step++) await button(other, 'Undo').click();
  await expect(rows(page)).toHaveText([/Work\s+1:00:00/]);
});

test('the filtered session can be erased for good', async ({ page }) => {
  await open(page, '#/history', { records: WEEK });
  await page.getByText('Filter and export').click();
  await page.getByRole('combobox', { name: 'Session' }).selectOption('Work');
  await button(page, 'Erase session…').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Erase' }).click();
  await expect(rows(page)).toHaveText([/Rest/, /Rest/]);
  await expect
    .poll(async () => JSON.stringify(await dumpDatabase(page)))
    .not.toMatch(/Work|Secret/);
});

test('a session left running for over 12 hours can be kept, or given its end', async ({ page }) => {
  const records = new Device().start('Work').records;
  await open(page, '', { records, time: NOON + 14 * HOUR });
  await button(page, 'Say when it ended').click();
  await field(page, 'End').fill('2026-03-02T17:30');
  await button(page, 'Save').click();
  await expect(timer(page, 'Work')).toHaveText('3:30:00');
  await button(page, 'Undo').click();
  await button(page, 'Keep it').click();
  await saved(page);
  await page.reload();
  await expect(timer(page, 'Work')).toHaveText('14:00:00');
  await page.evaluate(() => customElements.whenDefined('sw-reminders'));
  await expect(button(page, 'Keep it')).toHaveCount(0);
});

test('History, its reports and its dialogs are accessible', async ({ page }) => {
  await open(page, '#/history', { records: WEEK });
  await page.clock.resume();
  await page.getByText('Filter and export').click();
  await expectAccessible(page);
  await rows(page).first().click();
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await page.getByLabel('Reports').check();
  await button(page, 'Previous week').click();
  await expectAccessible(page);
});
