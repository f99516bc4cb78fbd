// What running costs: one clock, none, and a thousand.
import { boardOf, mainThreadLoad, median, openWith, row, withPage } from './rig.js';

const load = (figure, limit, percent) =>
  row(figure, `under ${limit}%`, `${percent.toFixed(2)}%`, percent < limit);

const oneSession = (url) =>
  withPage(url, async (page) => {
    await openWith(page, [boardOf(3, 1)]);
    return load('Main thread, one session running', 1, await mainThreadLoad(page));
  });

const hundredths = (url) =>
  withPage(url, async (page) => {
    await page.addInitScript(() => localStorage.setItem('stopwatch.decimals', '2'));
    await openWith(page, [boardOf(3, 1)]);
    await page
      .getByRole('timer')
      .filter({ hasText: /:\d\d\.\d\d$/ })
      .first()
      .waitFor();
    return load('Main thread, hundredths showing', 6, await mainThreadLoad(page));
  });

const oneGame = (url) =>
  withPage(url, async (page) => {
    await openWith(page, [], '#/game?tc=600');
    await page.getByRole('button', { name: 'Start game' }).click();
    return load('Main thread, a game running', 1, await mainThreadLoad(page));
  });

const idle = (url) =>
  withPage(url, async (page) => {
    await openWith(page, [boardOf(3, 1)]);
    await page.getByRole('button', { name: 'Pause S0' }).click();
    await page.waitForTimeout(2000);
    const devtools = await page.context().newCDPSession(page);
    const events = [];
    devtools.on('Tracing.dataCollected', ({ value }) => events.push(...value));
    await devtools.send('Tracing.start', {
      traceConfig: { includedCategories: ['devtools.timeline'] },
    });
    await new Promise((resolve) => setTimeout(resolve, 5000));
    const ended = new Promise((resolve) => devtools.once('Tracing.tracingComplete', resolve));
    await devtools.send('Tracing.end');
    await ended;
    const count = (...names) => events.filter(({ name }) => names.includes(name)).length;
    const [timers, frames] = [count('TimerFire'), count('FireAnimationFrame', 'Paint')];
    return row(
      'Nothing running',
      'no timers, no frames',
      `${timers} timers, ${frames} frames in 5 s`,
      timers + frames === 0,
    );
  });

/** Frames a second while scrolling 40 px a frame. */
const scrollRate = (page) =>
  page.evaluate(async () => {
    const start = await new Promise(requestAnimationFrame);
    let now = start;
    for (let frame = 0; frame < 240; frame++) {
      scrollBy(0, 40);
      now = await new Promise(requestAnimationFrame);
    }
    return 240_000 / (now - start);
  });

const tapTime = (page) =>
  page.evaluate(async () => {
    const start = performance.now();
    document.querySelector('.toggle-session').click();
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - start;
  });

const crowd = (url, count) =>
  withPage(url, async (page) => {
    await openWith(page, [boardOf(count, count)]);
    const resting = await mainThreadLoad(page);
    const rate = await scrollRate(page);
    const taps = [];
    for (let tap = 0; tap < 9; tap++) {
      taps.push(await tapTime(page));
      await page.waitForTimeout(200);
    }
    return { resting, rate, tap: median(taps) };
  });

export default async function (url) {
  const [some, many] = [await crowd(url, 1000), await crowd(url, 10_000)];
  return [
    await oneSession(url),
    await hundredths(url),
    await oneGame(url),
    await idle(url),
    row(
      '1,000 running: scrolling',
      '60 frames a second',
      `${some.rate.toFixed(1)}`,
      some.rate >= 59,
    ),
    load('1,000 running: at rest', 3, some.resting),
    row(
      '10,000 running',
      'usable: a tap within 100 ms',
      `tap ${Math.round(many.tap)} ms; ${many.rate.toFixed(1)} frames a second; ${many.resting.toFixed(1)}% at rest`,
      many.tap < 100,
    ),
  ];
}
