import { Device } from '../support/device.js';
import {
  addSessions,
  button,
  expect,
  HOUR,
  launchProfile,
  MINUTE,
  NOON,
  open,
  saved,
  SECOND,
  stopClock,
  test,
  timer,
} from './fixtures.js';

const START = '#/start?name=Work';

async function started(page) {
  await open(page, START);
  await expect(button(page, 'Pause Work')).toBeVisible();
  await saved(page);
}

test('time counts while the browser is closed, and a pause holds', async ({ baseURL }, info) => {
  const visit = async (time, act) => {
    const browser = await launchProfile(info.outputPath('profile'), baseURL);
    const [page] = browser.pages();
    await open(page, '', { time });
    await act(page);
    await saved(page);
    await browser.close();
  };
  await visit(NOON, async (page) => {
    await addSessions(page, 'Long', 'Short');
    await button(page, 'Start Short').click();
    await page.clock.fastForward(50 * MINUTE);
    await button(page, 'Start Long').click();
  });
  await visit(NOON + 50 * MINUTE + 25 * HOUR, async (page) => {
    await expect(timer(page, 'Long')).toHaveText('25:00:00');
    await expect(timer(page, 'Short')).toHaveText('50:00');
    await page.clock.runFor(SECOND);
    await expect(page).toHaveTitle('▶ 25:00:01 Long · Stopwatch');
    await expect(button(page, 'Pause Long')).toBeVisible();
  });
});

test('sleep counts although performance.now() stands still', async ({ page }) => {
  await started(page);
  await page.clock.runFor(9 * SECOND);
  await page.clock.setSystemTime(NOON + 69 * SECOND);
  await page.clock.runFor(SECOND);
  expect(await page.evaluate(() => performance.now())).toBeLessThan(71 * SECOND);
  await expect(timer(page, 'Work')).toHaveText('1:10');
});

test('a clock set back leaves running time alone, in two tabs and after a reload', async ({
  page,
  context,
}) => {
  await started(page);
  const other = await context.newPage();
  await other.goto('./');
  await page.clock.fastForward(5 * MINUTE);
  await expect(timer(other, 'Work')).toHaveText('5:00');
  await page.clock.setSystemTime(NOON + 5 * MINUTE - HOUR);
  await page.clock.runFor(2 * SECOND);
  for (const tab of [page, other]) await expect(timer(tab, 'Work')).toHaveText('5:02');
  await saved(page);
  await page.reload();
  await expect(timer(page, 'Work')).toHaveText('5:02');
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('what Undo and Redo set running again follows a jump that it missed', async ({
  page,
  context,
}) => {
  await started(page);
  const other = await context.newPage();
  await other.goto('./#/start?name=Rest');
  await button(page, 'Start Work').click();
  await page.clock.fastForward(5 * MINUTE);
  await button(page, 'Start Rest').click();
  await page.clock.fastForward(MINUTE);
  await expect(timer(other, 'Rest')).toHaveText('1:00');
  await page.clock.setSystemTime(NOON + 6 * MINUTE - HOUR);
  await page.clock.runFor(SECOND);
  for (const [action, times] of [
    ['Undo', ['6:01', '0:00']],
    ['Redo', ['5:00', '1:01']],
    ['Undo', ['6:01', '0:00']],
  ]) {
    await button(page, action).click();
    await expect(page.getByRole('timer')).toHaveText(times);
  }
  await saved(page);
  await page.reload();
  await expect(timer(page, 'Work')).toHaveText('6:01');
});

test('a session that began after this clock’s present gets a warning', async ({ page }) => {
  await open(page, '', { records: new Device().start('Work').records, time: NOON - HOUR });
  await expect(page.getByRole('alert')).toContainText('began later than this device’s clock');
  await expect(timer(page, 'Work')).toHaveText('0:00');
});

test('a clock set back while closed gets a notice, and no time is negative', async ({
  page,
  context,
}) => {
  await started(page);
  await page.clock.fastForward(10 * MINUTE);
  await addSessions(page, 'Rest');
  await button(page, 'Start Rest').click();
  await page.clock.fastForward(5 * MINUTE);
  await page.goto('about:blank');
  await context.clock.setSystemTime(NOON - HOUR);
  await page.goto('./');
  await expect(page.getByRole('alert')).toContainText('set back at least 1 h 15 min');
  await expect(timer(page, 'Work')).toHaveText('10:00');
  await expect(timer(page, 'Rest')).toHaveText('5:00');
});

test('two tabs show the same, live', async ({ page, context }) => {
  await started(page);
  const other = await context.newPage();
  await other.goto('./');
  await page.clock.fastForward(MINUTE);
  await button(other, 'Pause Work').click();
  await expect(button(page, 'Start Work')).toBeVisible();
  await button(page, 'Undo').click();
  await page.clock.fastForward(MINUTE);
  await expect(timer(other, 'Work')).toHaveText('2:00');
});

test.describe('a tab that hears nothing from the other', () => {
  async function staleTab(context) {
    const tab = await context.newPage();
    await tab.addInitScript(() => {
      Object.defineProperty(BroadcastChannel.prototype, 'onmessage', { set() {} });
      addEventListener('focus', (event) => event.stopImmediatePropagation(), true);
    });
    await tab.goto('./');
    await expect(timer(tab, 'Work')).toBeVisible();
    return tab;
  }

  test('does not undo the first stop', async ({ page, context }) => {
    await started(page);
    const stale = await staleTab(context);
    await page.clock.fastForward(10 * MINUTE);
    await button(page, 'Pause Work').click();
    await page.clock.fastForward(20 * MINUTE);
    await expect(timer(stale, 'Work')).toHaveText('30:00');
    await button(stale, 'Pause Work').click();
    for (const tab of [stale, page]) await expect(timer(tab, 'Work')).toHaveText('10:00');
  });

  test('starts and adds a session only once', async ({ page, context }) => {
    await open(page);
    await addSessions(page, 'Work');
    await saved(page);
    const stale = await staleTab(context);
    await button(page, 'Start Work').click();
    await page.clock.fastForward(MINUTE);
    await button(stale, 'Start Work').click();
    await page.clock.fastForward(MINUTE);
    for (const tab of [stale, page]) await expect(timer(tab, 'Work')).toHaveText('2:00');
    for (const tab of [page, stale]) await addSessions(tab, 'Both');
    for (const tab of [stale, page]) await expect(tab.getByRole('timer')).toHaveCount(2);
  });
});

test.describe('failing storage', () => {
  /** Each makes IndexedDB fail its own way while `window.broken` is set. */
  const faults = {
    full: ['IDBObjectStore', 'put', 'QuotaExceededError'],
    denied: ['IDBFactory', 'open', 'SecurityError'],
    lost: ['IDBDatabase', 'transaction', 'InvalidStateError'],
    hanging: ['IDBFactory', 'open', null],
  };
  const breakStorage = ([type, method, error]) => {
    const real = window[type].prototype[method];
    window.broken = true;
    window[type].prototype[method] = function (...args) {
      if (!window.broken) return real.apply(this, args);
      if (error) throw new DOMException('Broken for the test', error);
      return {};
    };
  };

  for (const [kind, fault] of Object.entries(faults)) {
    test(`${kind}: timing goes on, and the writes land later`, async ({ page, context }) => {
      await page.addInitScript(breakStorage, fault);
      await open(page);
      const wait = async () => {
        await page.clock.runFor(2 * SECOND);
        await expect(page.getByRole('textbox')).toBeVisible({ timeout: 100 });
      };
      await expect(wait).toPass();
      await addSessions(page, 'Work');
      await button(page, 'Start Work').click();
      await page.clock.runFor(10 * SECOND);
      await expect(page.getByRole('alert')).toContainText('Not saved');
      await expect(timer(page, 'Work')).toHaveText('0:10');
      await button(page, 'Pause Work').click();

      await page.evaluate(() => (window.broken = false));
      await expect(async () => {
        await page.clock.runFor(2 * SECOND);
        await expect(page.getByText('Not saved')).toBeHidden({ timeout: 200 });
      }).toPass();
      await page.evaluate(() => localStorage.clear());
      const later = await context.newPage();
      await later.goto('./');
      await expect(timer(later, 'Work')).toHaveText('0:10');
    });
  }

  test('what could not be saved survives the page being closed', async ({ page, context }) => {
    await page.addInitScript(breakStorage, faults.full);
    await open(page, START);
    await expect(page.getByRole('alert')).toContainText('storage is full');
    await page.close();
    await context.clock.fastForward(MINUTE);
    const later = await context.newPage();
    await later.goto('./');
    await expect(timer(later, 'Work')).toHaveText('1:00');
  });

  test('an emptied database is filled again from the open page', async ({
    page,
    context,
    baseURL,
  }) => {
    await started(page);
    const devtools = await context.newCDPSession(page);
    const { origin } = new URL(baseURL);
    await devtools.send('Storage.clearDataForOrigin', { origin, storageTypes: 'indexeddb' });
    await page.clock.fastForward(MINUTE);
    await button(page, 'Pause Work').click();
    const later = await context.newPage();
    await later.goto('./');
    await expect(timer(later, 'Work')).toHaveText('1:00');
  });
});

test('with nothing running there are no timers and no frames', async ({ page }) => {
  await stopClock(page);
  await page.goto(`./${START}`);
  await button(page, 'Pause Work').click();
  await saved(page);
  await page.clock.runFor(10 * SECOND);
  await page.evaluate(() => {
    window.wakes = 0;
    for (const name of ['setTimeout', 'setInterval', 'requestAnimationFrame']) {
      const real = window[name];
      window[name] = (...args) => ((window.wakes += 1), real(...args));
    }
  });
  await page.clock.runFor(MINUTE);
  expect(await page.evaluate(() => window.wakes)).toBe(0);
  await button(page, 'Start Work').click();
  await page.clock.runFor(5 * SECOND);
  expect(await page.evaluate(() => window.wakes)).toBeGreaterThan(4);
});
