// Every screen at its narrowest and with its largest text, and by keyboard in forced colours.
import { Device, HOUR, NOON } from '../support/device.js';
import { button, expect, open, test } from './fixtures.js';

const LONG = 'Donaudampfschifffahrtsgesellschaftskapitänsmütze';
const { records } = new Device()
  .start('A')
  .wait(100 * HOUR)
  .start(LONG);
const time = NOON + 113 * HOUR;

/** Each screen or dialog, and how to get there from the one before. */
const TOUR = {
  board: (page) => button(page, 'Keep it').waitFor(),
  'session dialog': (page) => openDialog(page, button(page, 'Edit A')),
  'session dialog, unfolded': async (page) => {
    await openDialog(page, button(page, 'Edit A'));
    await page.getByLabel('Target').fill('100 h');
    await page.getByLabel('Per', { exact: true }).selectOption('Day');
    await page.getByLabel('Focus cycles').check();
    await page.getByText('Colour, order and more').click();
  },
  'board dialog': (page) => openDialog(page, button(page, 'Board menu')),
  'compact board': async (page) => {
    await openDialog(page, button(page, 'Board menu'));
    await page.getByLabel('Compact view').check();
    await page.keyboard.press('Escape');
  },
  large: (page) => visit(page, 'large', 'Full screen'),
  history: (page) => visit(page, 'history', 'Filter and export').then((filter) => filter.click()),
  'interval dialog': (page) => openDialog(page, page.locator('sw-days li button').first()),
  reports: (page) => page.getByLabel('Reports').check(),
  data: (page) => visit(page, 'data', 'Export backup'),
  settings: (page) => visit(page, 'settings', 'Keyboard shortcuts'),
  sync: (page) => visit(page, 'sync', 'This copy of Stopwatch has no sync server.'),
  'game set-up': (page) => visit(page, 'game', 'Add a player'),
  table: async (page) => {
    await visit(page, `game?tc=5400+30&players=Ann,${LONG}`, 'Moves first');
    // An unseen sheet takes the second half of a double tap.
    await expect(page.locator('.settling.screen')).toBeHidden();
  },
};

async function visit(page, path, text) {
  await page.goto(`./#/${path}`);
  const found = page.getByText(text, { exact: true });
  await found.waitFor();
  return found;
}

async function openDialog(page, opener) {
  await opener.click();
  await page.getByRole('dialog').waitFor();
}

async function tour(page, check) {
  await open(page, '', { records, time });
  for (const [name, go] of Object.entries(TOUR)) {
    await go(page);
    await check(name);
    await page.keyboard.press('Escape');
  }
}

/** Runs in the page: what sticks out sideways, is cut off, or is too small to tap. */
function layoutFaults() {
  const root = document.querySelector('dialog[open]') ?? document.documentElement;
  const faults = root.scrollWidth > root.clientWidth ? ['scrolls sideways'] : [];
  for (const one of root.querySelectorAll('button, .button, select, input, nav a, [role=timer]')) {
    const { width, height, right } = (one.closest('label') ?? one).getBoundingClientRect();
    const name = one.ariaLabel ?? one.textContent.trim();
    if (width === 0) continue;
    if (right > innerWidth) faults.push(`${name} is off the screen`);
    if (one.role === 'timer') {
      if (one.scrollWidth > width + 1) faults.push(`${name} is cut off`);
    } else if (Math.min(width, height) < 43.5) faults.push(`${name} is ${width} by ${height}`);
  }
  return faults;
}

for (const size of [100, 200]) {
  test(`everything fits 320 px with text at ${size}%`, async ({ page }) => {
    await page.setViewportSize({ width: 320, height: 640 });
    await page.emulateMedia({ reducedMotion: 'reduce' });
    const devtools = await page.context().newCDPSession(page);
    await devtools.send('Page.setFontSizes', { fontSizes: { standard: 0.16 * size } });
    await tour(page, async (name) =>
      expect.soft(await page.evaluate(layoutFaults), name).toEqual([]),
    );
    await expect(page.locator('html')).toHaveCSS('font-size', `${0.16 * size}px`);
  });
}

/** Runs in the page: the controls that show nothing, or are hidden, when they have the focus. */
function focusFaults() {
  const root = document.querySelector('dialog[open]') ?? document.body;
  return [...root.querySelectorAll('a, button, select, input, textarea, summary')].flatMap(
    (one) => {
      one.focus();
      if (document.activeElement !== one) return [];
      const rings = [one, one.parentElement].map((box) => getComputedStyle(box).outlineStyle);
      const { x, y, width, height } = one.getBoundingClientRect();
      const top = document.elementFromPoint(x + width / 2, y + height / 2);
      const covered = !one.parentElement.contains(top);
      return covered || rings.every((ring) => ring === 'none') ? [one.outerHTML.slice(0, 80)] : [];
    },
  );
}

test('the focus shows on every control in forced colours, and nothing moves', async ({ page }) => {
  await page.emulateMedia({ forcedColors: 'active', reducedMotion: 'reduce' });
  await tour(page, async (name) => {
    await page.keyboard.press('Tab');
    expect.soft(await page.evaluate(focusFaults), name).toEqual([]);
    const moving = await page.evaluate(() =>
      document.getAnimations().map((one) => one.animationName),
    );
    expect
      .soft(
        moving.filter((animation) => animation !== 'expire'),
        name,
      )
      .toEqual([]);
  });
});
