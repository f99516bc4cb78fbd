// Pressing the game clock: how soon it is drawn, whether it stays exact, and whether memory leaks.
import { median, openWith, percentile, row, withPage } from './rig.js';

const MOVER = '[data-phase=running]';
const FRAME = 1000 / 60;

async function startGame(page, control) {
  await openWith(page, [], `#/game?tc=${control}`);
  await page.getByRole('button', { name: 'Start game' }).click();
  await page.locator(MOVER).waitFor();
}

/** Presses Space so many times from inside the page, each after the last was saved. */
const pressMany = (page, count) =>
  page.evaluate(async (presses) => {
    const { store } = document.querySelector('sw-shell');
    for (let press = 1; press <= presses; press++) {
      document.body.dispatchEvent(
        new KeyboardEvent('keydown', { key: ' ', code: 'Space', bubbles: true }),
      );
      await null;
      if (press % 10 === 0) while (!store.saved) await store.refresh();
    }
  }, count);

/** Real presses with the CPU slowed. For each: the frames until it showed, and the milliseconds. */
async function pressToPaint(page) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Emulation.setCPUThrottlingRate', { rate: 4 });
  const results = [];
  for (let press = 0; press < 60; press++) {
    const { x, y, width, height } = await page.locator(MOVER).boundingBox();
    await page.evaluate((selector) => {
      const mover = document.querySelector(selector);
      const measure = async (resolve) => {
        const start = performance.now();
        let frames = 0;
        do await new Promise(requestAnimationFrame).then(() => (frames += 1));
        while (mover.matches(selector));
        // A message posted in a frame's callback arrives once that frame is painted.
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve({ frames, ms: performance.now() - start });
        port2.postMessage(null);
      };
      window.painted = new Promise((resolve) => {
        addEventListener('pointerdown', () => measure(resolve), { once: true, capture: true });
      });
    }, MOVER);
    await page.mouse.click(x + width / 2, y + height / 2);
    results.push(await page.evaluate(() => window.painted));
    await page.waitForTimeout(150);
  }
  await devtools.send('Emulation.setCPUThrottlingRate', { rate: 1 });
  return results;
}

const paint = (url) =>
  withPage(url, async (page) => {
    await startGame(page, '3600+2');
    const rows = [];
    for (const [move, before] of [
      [1, 0],
      [500, 940],
    ]) {
      await pressMany(page, before);
      const results = await pressToPaint(page);
      const frames = percentile(
        results.map((one) => one.frames),
        0.95,
      );
      const times = results.map((one) => one.ms);
      const ms = percentile(times, 0.95);
      const measured = `frame ${frames}; painted in ${Math.round(ms)} ms (median ${Math.round(median(times))})`;
      // The next frame begins within one frame's time, and has to be painted within another.
      rows.push(
        row(
          `Press to paint from move ${move}, CPU slowed 4 ×, 95th percentile`,
          'the next frame',
          measured,
          frames === 1 && ms <= 2 * FRAME,
        ),
      );
    }
    return rows;
  });

async function heap(devtools) {
  for (let round = 0; round < 3; round++) await devtools.send('HeapProfiler.collectGarbage');
  const { usedSize } = await devtools.send('Runtime.getHeapUsage');
  const { nodes, jsEventListeners } = await devtools.send('Memory.getDOMCounters');
  return { megabytes: usedSize / 1e6, nodes, listeners: jsEventListeners };
}

const changeScreens = (page, count) =>
  page.evaluate(async (changes) => {
    const screens = ['sessions', 'history', 'data', 'settings', 'game'];
    for (let change = 0; change < changes; change++) {
      location.replace(`#/${screens[change % screens.length]}`);
      await new Promise((resolve) => setTimeout(resolve, 60));
    }
  }, count);

const marathon = (url) =>
  withPage(url, async (page) => {
    await startGame(page, '-');
    const devtools = await page.context().newCDPSession(page);
    await pressMany(page, 10_000);
    await changeScreens(page, 200);
    await page.getByRole('button', { name: 'Pause game' }).click();
    const used = await heap(devtools);

    const { turns, error } = await page.evaluate(() => {
      const { intervals, sessions } = document.querySelector('sw-shell').store.state;
      const all = [...intervals.values()];
      const timed = [...sessions.values()].reduce((sum, { finished }) => sum + finished, 0);
      return { turns: all.length - 1, error: timed - (all.at(-1).end - all[0].start) };
    });

    // A fresh page that has seen each screen holds the same data, and nothing left over.
    await page.reload();
    await changeScreens(page, 20);
    // Playwright adds 13 listeners with its first action on a page, and 13 with its first script.
    const resume = page.getByRole('button', { name: 'Resume game' });
    await resume.hover();
    await resume.evaluate(() => undefined);
    const fresh = await heap(devtools);
    const pair = (name, digits = 0) =>
      `${used[name].toFixed(digits)} and ${fresh[name].toFixed(digits)}`;
    return [
      row(
        'Heap after 10,000 presses and 200 screen changes',
        'no growth beyond the data',
        `against a fresh page on the same data: ${pair('megabytes', 1)} MB, ${pair('nodes')} nodes, ${pair('listeners')} listeners`,
        used.megabytes <= 1.1 * fresh.megabytes && used.listeners <= 1.1 * fresh.listeners,
      ),
      row(
        'Timing error after 10,000 turns',
        '0 ms',
        `${error} ms in ${turns} turns`,
        error === 0 && turns === 10_000,
      ),
    ];
  });

export default async (url) => [...(await paint(url)), ...(await marathon(url))];
