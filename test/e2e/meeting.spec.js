// Two devices in the built app, through a real server and through backups.
import { PASSPHRASE, show, submit } from '../support/sync-pages.js';
import {
  addSessions,
  button,
  eraseSession,
  expect,
  HOUR,
  MINUTE,
  saved,
  timer,
} from './fixtures.js';
import { enter, pair, reaches, test } from './sync-fixtures.js';

test.beforeEach(({ sync }) => sync.start());

async function backUp(page, file) {
  await show(page, 'data');
  const download = page.waitForEvent('download');
  await button(page, 'Export backup').click();
  await (await download).saveAs(file);
  return file;
}

async function restore(page, file) {
  await show(page, 'data');
  await page.getByLabel('Import file').setInputFiles(file);
  await button(page, 'Import').click();
  await expect(page.getByRole('status')).toHaveText(/^Imported/);
  await show(page, 'sessions');
}

async function eraseEverything(page, choice) {
  await show(page, 'data');
  await button(page, 'Erase everything…').click();
  if (choice) await page.getByRole('radio', { name: choice }).check();
  await button(page, 'Erase for good').click();
  await expect(page.getByRole('status')).toHaveText('Erased everything');
  await show(page, 'sessions');
  await expect(page.getByRole('timer')).toHaveCount(0);
}

test('the board says what a merge took off, until the time is kept', async ({ newDevice }) => {
  const clock = { paused: true, time: Date.now() };
  const [phone, laptop] = await pair(newDevice, clock, clock);
  await addSessions(phone, 'Work', 'Mail');
  await button(phone, 'Start Work').click();
  await button(laptop, 'Pause Work').waitFor();
  await phone.context().setOffline(true);
  await laptop.clock.fastForward(10 * MINUTE);
  await button(laptop, 'Start Mail').click();
  await laptop.clock.fastForward(MINUTE);
  await button(laptop, 'Pause Mail').click();
  await reaches(laptop);
  await phone.clock.fastForward(3 * HOUR);
  await laptop.clock.fastForward(3 * HOUR - 11 * MINUTE);
  await phone.context().setOffline(false);
  await expect(phone.getByText(/^2:50:00 was taken off “Work”/)).toBeVisible();
  await expect(timer(phone, 'Work')).toHaveText('10:00');
  await saved(phone);
  await phone.reload();
  await button(phone, 'Keep the time').click();
  for (const page of [phone, laptop]) {
    await expect(page.getByRole('timer')).toHaveText(['3:00:00', '1:00']);
    await expect(button(page, 'Pause Work')).toBeVisible();
    await expect(button(page, 'Keep the time')).toHaveCount(0);
  }
});

test('lengths are right on a laptop whose clock is an hour off, and after it is corrected', async ({
  newDevice,
}) => {
  const [phone, laptop] = await pair(newDevice, {}, { time: Date.now() + HOUR });
  await phone.goto('./#/start?name=Work&ago=1800');
  const halfAnHour = /^30:[0-5]\d$/;
  await expect(timer(laptop, 'Work')).toHaveText(halfAnHour);
  await laptop.clock.setSystemTime(Date.now());
  await expect
    .poll(() =>
      laptop.evaluate(() => Math.abs(document.querySelector('sw-shell').store.state.frame)),
    )
    .toBeLessThan(MINUTE);
  for (const page of [laptop, phone]) await expect(timer(page, 'Work')).toHaveText(halfAnHour);
  await laptop.clock.setSystemTime(Date.now() - HOUR);
  await button(laptop, 'Pause Work').click();
  await button(phone, 'Start Work').waitFor();
  for (const page of [laptop, phone]) await expect(timer(page, 'Work')).toHaveText(halfAnHour);
});

test('erasing reaches the account only if the person says so, and a backup brings it back', async ({
  newDevice,
}, info) => {
  const [one, two] = await pair(newDevice);
  await addSessions(one, 'Kept', 'Secret');
  await timer(two, 'Secret').waitFor();
  const file = await backUp(one, info.outputPath('backup.json'));
  const both = (page) => expect(page.getByRole('timer')).toHaveCount(2);

  await eraseEverything(one, 'This device');
  await both(await enter(one, 'Sign in'));

  await show(one, 'sync');
  await button(one, 'Sign out').click();
  await one.getByRole('textbox', { name: 'Account' }).waitFor();
  await eraseSession(one, 'Secret');
  await show(one, 'sync');
  await submit(one, 'Sign in', { passphrase: PASSPHRASE });
  await expect(one.getByRole('dialog')).toContainText('still in the account: Secret');
  await button(one, 'Keep it, and bring it here').click();
  await reaches(one);
  for (const page of [one, two]) await both(page);

  await eraseEverything(one, 'All devices');
  await expect(two.getByRole('timer')).toHaveCount(0);
  await restore(one, file);
  for (const page of [one, two]) await both(page);
});

test('an overlap is announced before saving, and a deleted session comes back', async ({
  newDevice,
}) => {
  const page = await newDevice({ paused: true });
  await page.goto('./#/start?name=Work');
  await button(page, 'Pause Work').waitFor();
  await page.clock.fastForward(40 * MINUTE);
  await button(page, 'Pause Work').click();
  await show(page, 'history');
  await button(page, 'Add interval').click();
  await expect(page.getByRole('dialog')).toContainText(
    '40:00 of it overlaps other time of this session, and counts once',
  );
  await button(page, 'Add').click();
  await expect(page.locator('sw-days li')).toHaveText([/0:00.*overlap counts once/s, /1:00:00/]);
  await show(page, 'sessions');
  await button(page, 'Edit Work').click();
  await button(page, 'Delete').click();
  await show(page, 'data');
  await button(page, 'Deleted items…').click();
  await button(page, 'Bring back Work').click();
  await show(page, 'sessions');
  await expect(timer(page, 'Work')).toHaveText('1:00:00');
});
