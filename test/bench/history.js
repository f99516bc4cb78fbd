// What History, its corrections and a late record cost with a short, a long and a very long history.
import { longestTask, longWork, median, openWith, row, watchTasks, withPage } from './rig.js';
import { tapped } from './years.js';

const SIZES = [1000, 100_000, 1_000_000];
const ROUNDS = 5;

/** Clicks, and gives the time until the frame in which `done` matches, or its text has changed, has been drawn. */
const timeClick = (target, done) =>
  target.evaluate(async (element, selector) => {
    const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const text = () => document.querySelector(selector)?.textContent;
    const [before, start] = [text(), performance.now()];
    element.click();
    do await frame();
    while (text() === undefined || text() === before);
    return performance.now() - start;
  }, done);

/** Stores a record as another tab's sync would, and gives the time until the totals have it. */
const timeLateRecord = (page, round) =>
  page.evaluate(async (id) => {
    const { store } = document.querySelector('sw-shell');
    const start = new Date(new Date().getFullYear(), 0, 9).getTime() + id * 1e7;
    const op = { op: 'edit', session: 's0', interval: `late.${id}`, start, end: start + 3_600_000 };
    const record = { v: 1, id: `late.r${id}`, n: 500, by: 'offline', ops: [op] };
    const [before, began] = [store.state.sessions.get('s0').finished, performance.now()];
    await store.log.append(new Map([[`new:late${id}`, [record]]]), 10);
    await store.refresh();
    if (store.state.sessions.get('s0').finished === before) throw new Error('It did not arrive.');
    return performance.now() - began;
  }, round);

const button = (page, name) => page.getByRole('button', { name, exact: true });
const LIST = 'sw-days ul';

const costs = (url, count) =>
  withPage(url, async (page) => {
    await watchTasks(page);
    const seconds = await openWith(page, tapped(count, { stopped: true }));
    const upgrade = { seconds, stall: await longestTask(page) };
    const times = {};
    const note = (name, ms) => (times[name] ??= []).push(ms);
    for (let round = 0; round < ROUNDS; round++) {
      await page.goto('about:blank');
      await page.goto('./#/sessions');
      await page.getByRole('textbox').waitFor();
      await page.waitForTimeout(500);
      note('History opens', await timeClick(page.getByRole('link', { name: 'History' }), LIST));
      await page.locator('sw-days li button').nth(2).click();
      await page.getByLabel('Note', { exact: true }).fill(`Round ${round}`);
      note('An interval is edited', await timeClick(button(page, 'Save'), LIST));
      note('An undo in History', await timeClick(button(page, 'Undo'), LIST));
      await button(page, 'Add interval').click();
      await page.getByLabel('Note', { exact: true }).fill(`Added ${round}`);
      note('An interval is added', await timeClick(button(page, 'Add'), 'sw-days header strong'));
      await button(page, 'Undo').click();
      await page.getByLabel('Reports').check();
      await page.locator('.report-total').waitFor();
      const year = page.getByLabel('Year', { exact: true });
      note('A year’s report', await timeClick(year, '[aria-label="Time by month"]'));
      await page.goto('./#/sessions');
      note('One late record', await timeLateRecord(page, round));
    }
    return { upgrade, times: Object.entries(times).map(([name, all]) => [name, median(all)]) };
  });

export default async function (url) {
  const [rows, measured] = [[], []];
  for (const size of SIZES) measured.push(await costs(url, size));
  const [short, ...long] = measured;
  short.times.forEach(([name, base], index) => {
    const times = long.map(({ times }) => times[index][1]);
    rows.push(
      row(
        `${name}: 1,000, 100,000 and 1,000,000 tapped intervals`,
        '1.25 × the first, or under 100 ms',
        `${[base, ...times].map(Math.round).join(', ')} ms`,
        times.every((ms) => ms < 100 || ms <= 1.25 * base),
      ),
    );
  });
  for (const [index, size] of SIZES.slice(1).entries()) {
    const count = size.toLocaleString('en');
    rows.push(longWork(`Upgrade or rebuild, ${count} tapped intervals`, long[index].upgrade));
  }
  return rows;
}
