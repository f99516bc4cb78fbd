import { Device } from '../support/device.js';
import {
  addSessions,
  button,
  expect,
  expectAccessible,
  MINUTE,
  open,
  saved,
  SECOND,
  test,
  timer,
} from './fixtures.js';

const order = (page) =>
  page.getByRole('timer').evaluateAll((all) => all.map((one) => one.ariaLabel).join(' '));
const card = (page, name) => page.getByRole('listitem').filter({ has: timer(page, name) });
const field = (page, name) => page.getByRole('dialog').getByLabel(name, { exact: true });

async function edit(page, name, action) {
  await button(page, `Edit ${name}`).click();
  await button(page, action).click();
}

test('sessions run one at a time, with total, share and stretch', async ({ page }) => {
  await open(page);
  await addSessions(page, 'A', '');
  await button(page, 'Start A').click();
  await page.clock.fastForward(MINUTE);
  await button(page, 'Start Session 2').click();
  await page.clock.fastForward(MINUTE);
  await card(page, 'A').click({ position: { x: 60, y: 60 } });
  await page.clock.fastForward(2 * MINUTE);
  await expect(card(page, 'A')).toContainText(/3:00\s+75% of the total\s+Running 2:00/);
  await expect(card(page, 'Session 2')).toContainText(/1:00\s+25%/);
  await expect(page.locator('.summary')).toContainText('4:00');
});

test('boards: add, run in parallel, switch, rename, pause all, delete', async ({ page }) => {
  await open(page, '#/start?name=Home');
  await button(page, 'Board menu').click();
  await button(page, 'New board').click();
  await page.getByRole('dialog', { name: 'New board' }).getByLabel('Board name').fill('Kitchen');
  await page.getByRole('dialog', { name: 'New board' }).getByLabel('In parallel').check();
  await button(page, 'Add board').click();
  await addSessions(page, 'Rice', 'Eggs');
  await button(page, 'Start Rice').click();
  await button(page, 'Start Eggs').click();
  await page.clock.fastForward(MINUTE);
  await expect(page.getByRole('timer')).toHaveText(['1:00', '1:00']);
  await button(page, 'Running on Sessions: Home').click();
  await expect(button(page, 'Running on Kitchen: 2 sessions')).toBeVisible();

  await page.getByRole('combobox', { name: 'Board' }).selectOption('Kitchen');
  await button(page, 'Pause all').click();
  await expect(page).toHaveTitle('▶ 1:00 Home · Stopwatch');
  await button(page, 'Board menu').click();
  await field(page, 'Board name').fill('sessions');
  await button(page, 'Save').click();
  await expect(page.getByRole('alert')).toContainText('already exists');
  await field(page, 'Board name').fill('Stove');
  await button(page, 'Save').click();
  await saved(page);
  await page.reload();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Stove');
  await button(page, 'Board menu').click();
  await button(page, 'Delete board').click();
  await expect(timer(page, 'Home')).toBeVisible();
  await button(page, 'Undo').click();
  await expect(timer(page, 'Rice')).toHaveText('1:00');
});

test('every change can be undone and redone, across a reload', async ({ page }) => {
  await open(page, '', {
    records: new Device().add('A', 'B', 'C').wait(-MINUTE).start('A').records,
  });
  await button(page, 'Edit C').click();
  await page.getByText('Colour, order and more').click();
  await button(page, 'To top').click();
  await field(page, 'Name').fill('Z');
  await field(page, 'red').check();
  await button(page, 'Save').click();
  await edit(page, 'A', 'Reset');
  await expect(timer(page, 'A')).toHaveText('0:00');
  await edit(page, 'B', 'Archive');
  await edit(page, 'A', 'Delete');
  await expect.poll(() => order(page)).toBe('Z');
  await expect(card(page, 'Z')).toHaveAttribute('data-color', 'red');
  await saved(page);
  await page.reload();

  for (let step = 0; step < 5; step++) await button(page, 'Undo').click();
  await expect.poll(() => order(page)).toBe('A B C');
  await expect(timer(page, 'A')).toHaveText('1:00');
  await saved(page);
  await page.reload();
  for (let step = 0; step < 4; step++) await button(page, 'Redo').click();
  await expect.poll(() => order(page)).toBe('Z A');
  await button(page, 'Board menu').click();
  await button(page, 'Archived (1)').click();
  await button(page, 'Bring back B').click();
  await expect.poll(() => order(page)).toBe('Z A B');
});

test('a target shows progress and time left, and rings once', async ({ page }) => {
  await page.addInitScript(() => {
    const { start } = OscillatorNode.prototype;
    window.tones = 0;
    OscillatorNode.prototype.start = function (at) {
      window.tones += 1;
      start.call(this, at);
    };
  });
  await open(page, '#/start?name=Tea');
  await button(page, 'Edit Tea').click();
  await field(page, 'Target').fill('a while');
  await button(page, 'Save').click();
  await expect(page.getByRole('alert')).toContainText('target “a while”');
  await field(page, 'Target').fill('4 min');
  await button(page, 'Save').click();
  await page.clock.fastForward(MINUTE);
  await expect(card(page, 'Tea')).toContainText('3:00 left');
  await expect(page.getByRole('progressbar')).toHaveAttribute('value', '25');
  await page.clock.fastForward(3 * MINUTE - 1);
  expect(await page.evaluate(() => window.tones)).toBe(0);
  await page.clock.runFor(5 * SECOND);
  await expect(page.getByRole('status')).toHaveText('“Tea” reached its target');
  expect(await page.evaluate(() => window.tones)).toBe(3);
});

test('the keyboard runs the board, except while typing', async ({ page }) => {
  await open(page, '', { records: new Device().add('A', 'B').records });
  await button(page, 'Start A').click();
  await page.keyboard.press('2');
  await page.clock.fastForward(SECOND);
  await page.keyboard.press('Space');
  await expect(page).toHaveTitle('Stopwatch');
  await page.keyboard.press('Space');
  await expect(button(page, 'Pause B')).toBeVisible();
  await page.keyboard.type('n1 n?\n');
  await expect.poll(() => order(page)).toBe('A B 1 n?');
  await expect(button(page, 'Pause B')).toBeVisible();
  await page.keyboard.press('Escape');
  await page.keyboard.press('Control+z');
  await expect.poll(() => order(page)).toBe('A B');
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toBeVisible();
});

test('bad names are refused with the cause, and odd ones stay text', async ({ page }) => {
  const odd = ['<img src=x onerror=alert(1)>', 'שלום 🎉', '$& "x"'];
  await open(page);
  await addSessions(page, ...odd, 'x'.repeat(201));
  await expect(page.getByRole('alert')).toContainText('201 characters');
  await expect(page.getByRole('textbox')).toHaveValue('x'.repeat(201));
  await addSessions(page, ' $& "X" ');
  await expect(page.getByRole('alert')).toContainText('“$& "x"” already exists');
  await expect(page.getByRole('listitem').locator('bdi')).toHaveText(odd);
});

test('a long board draws what is near the screen, and finds the rest', async ({ page }) => {
  const names = Array.from({ length: 200 }, (_, index) => `S${index + 1}`);
  await open(page, '', { records: new Device().add(...names).records });
  await expect(timer(page, 'S1')).toBeVisible();
  await expect.poll(() => page.getByRole('timer').count()).toBeLessThan(20);
  await addSessions(page, 'Last');
  await expect(timer(page, 'Last')).toBeInViewport();
  await page.getByRole('searchbox').fill('s15');
  await expect(page.getByRole('timer')).toHaveCount(11);
});

test('a dialog takes over from an old failure, and goes with its screen', async ({ page }) => {
  await open(page, '#/settings');
  await page.getByRole('link', { name: 'Sessions' }).click();
  await addSessions(page, 'A', 'a');
  await expect(page.getByRole('alert')).toContainText('already exists');
  await button(page, 'Edit A').click();
  await expect(page.getByRole('dialog')).toBeVisible();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await page.goBack();
  await expect(page.getByRole('dialog')).toHaveCount(0);
});

test('settings take effect and are kept', async ({ page }) => {
  await page.addInitScript(() => {
    window.locks = 0;
    navigator.wakeLock.request = async () => {
      window.locks += 1;
      return { released: false, release: async () => (window.locks -= 1) };
    };
  });
  await open(page, '#/settings');
  for (const name of ['Dark', 'Hundredths', 'Keep the screen awake'])
    await page.getByLabel(name).check();
  await expect(page.getByText(/Persistent storage is/)).toBeVisible();
  await page.goto('./');
  await expect(page).toHaveURL(/#\/settings$/);
  await expect(page.locator('html')).toHaveCSS('background-color', 'rgb(14, 15, 17)');
  await page.goto('./#/start?name=A');
  await expect(timer(page, 'A')).toHaveText('0:00.00');
  await page.clock.fastForward(1239);
  await expect(timer(page, 'A')).toHaveText('0:01.23');
  expect(await page.evaluate(() => window.locks)).toBe(1);
  await button(page, 'Pause A').click();
  expect(await page.evaluate(() => window.locks)).toBe(0);
});

test('the board, its dialogs and Settings are accessible', async ({ page }) => {
  await page.goto('./');
  await expect(page.getByRole('textbox')).toBeVisible();
  await expectAccessible(page);
  await addSessions(page, 'A', 'B');
  await button(page, 'Start A').click();
  await button(page, 'Edit A').click();
  await field(page, 'Target').fill('10');
  await expectAccessible(page);
  await button(page, 'Save').click();
  await addSessions(page, 'A');
  await expectAccessible(page);
  await edit(page, 'B', 'Delete');
  await expect(page.getByRole('main')).toBeFocused();
  await button(page, 'Board menu').click();
  await expect(page.getByRole('dialog')).toBeVisible();
  await expectAccessible(page);
  await page.goto('./#/settings');
  await expect(page.getByRole('heading', { name: 'Bookmarklets' })).toBeVisible();
  await expectAccessible(page);
});
