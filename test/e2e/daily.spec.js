// The board in daily use: periods, goals, corrections, many sessions, the large view and alarms.
import { Device } from '../support/device.js';
import { saveForm } from '../support/session-form.js';
import {
  button,
  expect,
  HOUR,
  MINUTE,
  NOON,
  open,
  saved,
  SECOND,
  test,
  timer,
} from './fixtures.js';

test.use({ timezoneId: 'UTC', viewport: { width: 390, height: 844 } });

const card = (page, name) => page.getByRole('listitem').filter({ has: timer(page, name) });
const field = (page, name) => page.getByLabel(name, { exact: true });
const order = (page) =>
  page.getByRole('timer').evaluateAll((all) => all.map((one) => one.ariaLabel).join(''));

test('one tap starts timing or reaches a chess clock, and a notice covers nothing', async ({
  page,
}) => {
  await open(page);
  await page.getByRole('link', { name: 'Chess clock' }).click();
  await expect(button(page, 'Start game')).toBeVisible();
  await page.goBack();
  await button(page, 'Start').click();
  await expect(button(page, 'Pause Session 1')).toBeFocused();
  await expect(page.locator('.notice')).toHaveCount(0);

  await button(page, 'Undo').click();
  await expect(page.locator('.notice')).toBeVisible();
  const covered = () => {
    const notice = document.querySelector('.notice').getBoundingClientRect();
    return [...document.querySelectorAll('a, button, input')].filter((control) => {
      const { left, right, top, bottom } = control.getBoundingClientRect();
      return (
        left < notice.right &&
        right > notice.left &&
        top < notice.bottom - 1 &&
        bottom > notice.top + 1
      );
    }).length;
  };
  await expect.poll(() => page.evaluate(covered)).toBe(0);
  await page.setViewportSize({ width: 900, height: 600 });
  await expect.poll(() => page.evaluate(covered)).toBe(0);
});

test('today and a daily target turn over when the day starts, also in History', async ({
  page,
}) => {
  // Two hours on Monday afternoon, and running again since 23:00.
  const { records } = new Device()
    .start('A')
    .wait(2 * HOUR)
    .pause()
    .wait(9 * HOUR)
    .start('A');
  await open(page, '', { records, time: NOON + 13 * HOUR });
  await expect(card(page, 'A')).toContainText('Today 1:00:00');
  await page.getByRole('combobox', { name: 'Show' }).selectOption('Today');
  await page.goto('./#/settings');
  await field(page, 'Day starts at').fill('04:00');
  await page.goto('./#/history');
  await expect(page.locator('.day header')).toHaveText([/Today\s*4:00:00/]);
  await page.goto('./#/sessions');
  await button(page, 'Edit A').click();
  await field(page, 'Target').fill('3h');
  await field(page, 'Per').selectOption('Day');
  await button(page, 'Save').click();
  await saved(page);
  await page.reload();
  await expect(timer(page, 'A')).toHaveText('4:00:00');
  await expect(card(page, 'A')).toContainText('Target met');
  await page.clock.fastForward(3 * HOUR + 10 * MINUTE);
  await expect(timer(page, 'A')).toHaveText('10:00');
  await expect(card(page, 'A')).toContainText('2:50:00 left');
  await page.goto('./#/history');
  await field(page, 'Reports').check();
  await expect(page.locator('.keeping')).toContainText(/1 of 1 day met.*Streak: 1 day/s);
});

test('a block ends while the app is closed, and the next waits for a tap', async ({
  page,
  context,
}) => {
  await open(page, '', { records: new Device().add('A').records });
  await button(page, 'Edit A').click();
  await page.getByRole('checkbox', { name: 'Focus cycles', exact: true }).check();
  await button(page, 'Save').click();
  await button(page, 'Start A').click();
  await saved(page);
  await page.goto('about:blank');
  await context.clock.fastForward(27 * MINUTE);
  await page.goto('./');
  await expect(card(page, 'A')).toContainText(/Break\s+3:00 left/);
  await page.clock.fastForward(HOUR);
  await expect(page.getByRole('status')).toContainText('The break is over');
  await expect(timer(page, 'A')).toHaveText('25:00');
  await button(page, 'Start A').click();
  await expect(card(page, 'A')).toContainText(/Block 2 of 4\s+25:00 left/);
  await page.clock.fastForward(HOUR);
  await expect(button(page, 'Start A')).toBeVisible();
  await expect(timer(page, 'A')).toHaveText('50:00');
});

test('a late start, a note and a late stop are put right from the card', async ({ page }) => {
  await open(page, '', {
    records: new Device().add('A', 'B').start('A').records,
    time: NOON + HOUR,
  });
  const times = (...expected) => expect(page.getByRole('timer')).toHaveText(expected);
  const correct = async (name, note) => {
    await button(page, 'Edit B').click();
    if (note) await field(page, 'Note').fill(note);
    await button(page, name).click();
  };
  await correct('Started 15 min ago');
  await times('45:00', '15:00');
  await correct('Started 5 min earlier', 'Rent');
  await times('40:00', '20:00');
  await correct('Stopped 5 min ago');
  await times('40:00', '15:00');
  await button(page, 'Edit B').click();
  await expect(page.getByRole('list', { name: 'Latest stretches' })).toContainText(/Rent\s+15:00/);
  await page.keyboard.press('Escape');
  for (let step = 0; step < 3; step++) await button(page, 'Undo').click();
  await times('1:00:00', '0:00');
});

test('what is typed about a session is kept when a button leads elsewhere', async ({ page }) => {
  await open(page, '', { records: new Device().add('A').start('A').records, time: NOON + HOUR });
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await button(page, 'Edit A').click();
  await field(page, 'Note').fill('Rent');
  await button(page, /– now/).click();
  await expect(page.getByRole('dialog', { name: 'Edit interval' }).getByLabel('Note')).toHaveValue(
    'Rent',
  );
  await page.keyboard.press('Escape');

  await button(page, 'Edit A').click();
  await field(page, 'Target').fill('soon');
  await button(page, 'Stopped 15 min ago').click();
  await expect(page.getByRole('alert')).toContainText('soon');
  await field(page, 'Target').fill('1h');
  await button(page, 'Stopped 15 min ago').click();
  await expect(page.getByText('15:00 left')).toBeVisible();

  await button(page, 'Edit A').click();
  await page.getByText('Colour, order and more').click();
  await field(page, 'Name').fill('B');
  await button(page, 'Copy link').click();
  await expect(page.getByRole('status')).toHaveText('Copied a link that starts “B”');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain('#/start?name=B&');
  await expect(timer(page, 'B')).toHaveText('45:00');
});

test('links toggle, start earlier with a note, and name a board', async ({ page }) => {
  await open(page, '#/toggle?name=Mail&board=Work');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Work');
  await page.clock.fastForward(HOUR);
  await page.goto('./#/start?name=Call&ago=600&note=Rent&board=work');
  await expect(page.getByRole('timer')).toHaveText(['50:00', '10:00']);
  await button(page, 'Edit Call').click();
  await expect(field(page, 'Note')).toHaveValue('Rent');
  await page.keyboard.press('Escape');
  await button(page, 'Undo').click();
  await expect(page.getByRole('timer')).toHaveText(['1:00:00']);
  for (const [query, cause] of [
    ['ago=-5', '“ago”'],
    ['ago=1e9', '“ago”'],
    ['board=+', '“board”'],
  ]) {
    await page.goto(`./#/start?name=X&${query}`);
    await expect(page.getByRole('alert')).toContainText(cause);
  }
  await page.clock.fastForward(13 * HOUR);
  await page.goto('./#/toggle?name=mail');
  await expect(page.getByText('“Mail” ran for 14 hours')).toBeVisible();
  await button(page, 'Say when it ended').click();
  await button(page, 'Save').click();
  await expect(page.getByRole('timer')).toHaveText(['1:00:00']);
});

test('nine sessions fit, and can be dragged, merged and reset together', async ({ page }) => {
  const device = new Device();
  for (const name of 'ABCDEFGHI') device.start(name).wait(MINUTE);
  await open(page, '', { records: device.pause().records, time: device.now });
  await button(page, 'Board menu').click();
  await field(page, 'Compact view').check();
  await page.keyboard.press('Escape');
  const foot = (await page.locator('.add').boundingBox()).y;
  await expect
    .poll(() => card(page, 'I').evaluate((one) => one.getBoundingClientRect().bottom))
    .toBeLessThanOrEqual(foot);

  await card(page, 'A').dragTo(card(page, 'C'));
  expect(await order(page)).toBe('BCADEFGHI');
  // A finger has to hold the card first.
  const devtools = await page.context().newCDPSession(page);
  const touch = async (type, name) => {
    const box = name && (await card(page, name).boundingBox());
    const touchPoints = box ? [{ x: box.x + 40, y: box.y + 20 }] : [];
    await devtools.send('Input.dispatchTouchEvent', { type, touchPoints });
  };
  await touch('touchStart', 'E');
  await page.clock.runFor(400);
  await touch('touchMove', 'D');
  await touch('touchEnd');
  await expect.poll(() => order(page)).toBe('BCAEDFGHI');
  await expect(page).toHaveTitle('Stopwatch');
  await button(page, 'Edit I').click();
  await page.getByText('Colour, order and more').click();
  await button(page, 'Merge into…').click();
  await button(page, 'Merge').click();
  await expect(timer(page, 'B')).toHaveText('2:00');
  await button(page, 'Board menu').click();
  await button(page, 'Reset board').click();
  await expect(page.getByRole('timer')).toHaveText(Array(8).fill('0:00'));
  for (let step = 0; step < 2; step++) await button(page, 'Undo').click();
  await expect(page.getByRole('timer')).toHaveText(Array(9).fill('1:00'));
});

test('one session fills the screen either way up, and keeps it awake', async ({ page }) => {
  await page.addInitScript(() => {
    navigator.wakeLock.request = async () => (
      (window.awake = true),
      { release: async () => (window.awake = false) }
    );
  });
  await open(page, '', { records: new Device().start('Talk').records, time: NOON + 12 * MINUTE });
  await button(page, 'Edit Talk').click();
  await page.getByRole('link', { name: 'Full screen' }).click();
  await expect.poll(() => page.evaluate(() => window.awake)).toBe(true);
  for (const [width, height] of [
    [390, 844],
    [844, 390],
  ]) {
    await page.setViewportSize({ width, height });
    const share = (await timer(page, 'Talk').boundingBox()).width / width;
    expect([share > 0.7, share < 1]).toEqual([true, true]);
  }
  await page.keyboard.press('Escape');
  await expect.poll(() => page.evaluate(() => window.awake)).toBe(false);
});

test('a reminder rings and notifies once for two hidden tabs, and the badge shows', async ({
  page,
  context,
}) => {
  await context.addInitScript(() => {
    window.heard = [];
    window.Notification = Object.assign(
      function (title) {
        window.heard.push(title);
      },
      { permission: 'granted' },
    );
    OscillatorNode.prototype.start = () => window.heard.push('tone');
    OscillatorNode.prototype.stop = () => {};
    navigator.setAppBadge = navigator.clearAppBadge = async (count = 0) => (window.badge = count);
  });
  await open(page, '#/start?name=A');
  await button(page, 'Edit A').click();
  await page.getByText('Colour, order and more').click();
  await field(page, 'Remind me every').fill('60');
  await button(page, 'Save').click();
  await saved(page);
  const other = await context.newPage();
  await other.goto('./');
  await other.getByRole('heading').click();
  const tabs = [page, other];
  for (const tab of tabs) {
    await expect.poll(() => tab.evaluate(() => window.badge)).toBe(1);
    await tab.evaluate(() => {
      Object.defineProperty(document, 'hidden', { value: true });
      document.dispatchEvent(new Event('visibilitychange'));
    });
  }
  await page.clock.fastForward(HOUR + SECOND);
  for (const tab of tabs) await expect(tab.getByRole('status')).toContainText('running for 1 h');
  const heard = async () =>
    (await Promise.all(tabs.map((tab) => tab.evaluate(() => window.heard)))).flat().sort();
  await expect.poll(heard).toEqual(['tone', '“A” has been running for 1 h']);
  await button(page, 'Pause A').click();
  await expect.poll(() => page.evaluate(() => window.badge)).toBe(0);
});

test('a backup carries goals and the start of the day, and History takes times as typed', async ({
  page,
  browser,
  baseURL,
}) => {
  const device = new Device().add('Café').wait(400).start('Café').wait(HOUR).pause();
  saveForm(device, 'Café', { target: '2h', per: 'day' });
  await open(page, '#/settings', { records: device.records, time: NOON + 13 * HOUR });
  await field(page, 'Day starts at').fill('04:00');
  await page.goto('./#/history');
  await page.getByRole('searchbox').fill('cafe');
  await page.getByRole('button', { name: /^Café/ }).click();
  await field(page, 'End').fill('2026-03-02T13:30');
  await button(page, 'Save').click();
  await expect(page.locator('.day header')).toContainText('1:30:00');
  await page.goto('./#/data');
  const download = page.waitForEvent('download');
  await button(page, 'Export backup').click();

  const elsewhere = await browser.newContext({
    baseURL,
    timezoneId: 'UTC',
    serviceWorkers: 'block',
  });
  const other = await elsewhere.newPage();
  await open(other, '#/data', { time: NOON + 13 * HOUR });
  await field(other, 'Import file').setInputFiles(await (await download).path());
  await button(other, 'Import').click();
  await expect(other.getByRole('status')).toContainText('Imported');
  await other.goto('./#/sessions');
  await expect(card(other, 'Café')).toContainText(/Today 1:30:00.*30:00 left/s);
  await elsewhere.close();
});
