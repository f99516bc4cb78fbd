// Importing, and opening History and a year's report, with a long history.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median, openWith, row, scratchFolder, withPage } from './rig.js';
import { csv, imported, tapped } from './years.js';

/** Clicks, and gives the time until the frame in which `done` matches has been drawn. */
const timeClick = (target, done) =>
  target.evaluate(async (element, selector) => {
    const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const start = performance.now();
    element.click();
    do await frame();
    while (!document.querySelector(selector));
    await frame();
    return performance.now() - start;
  }, done);

const opening = (url, kind, batches) =>
  withPage(url, async (page) => {
    await openWith(page, batches);
    const [lists, reports] = [[], []];
    for (let round = 0; round < 5; round++) {
      await page.goto('about:blank');
      await page.goto('./#/sessions');
      await page.getByRole('textbox').waitFor();
      await page.waitForTimeout(500);
      lists.push(await timeClick(page.getByRole('link', { name: 'History' }), 'sw-days li'));
      await page.getByLabel('Reports').check();
      const year = page.getByLabel('Year', { exact: true });
      reports.push(await timeClick(year, '[aria-label="Time by month"]'));
    }
    const figure = (name, ms) =>
      row(`${name}, 100,000 ${kind} intervals`, 'under 500 ms', `${Math.round(ms)} ms`, ms < 500);
    return [
      figure('History opens', median(lists)),
      figure('A year’s report draws', median(reports)),
    ];
  });

/** From choosing the file to “Imported”, with the longest time the page did not answer. */
const importing = (url, count) =>
  withPage(url, async (page) => {
    const file = join(scratchFolder(), 'long.csv');
    writeFileSync(file, csv(count));
    await openWith(page, [], '#/data');
    await page.evaluate(() => {
      window.longest = 0;
      new PerformanceObserver((tasks) => {
        for (const { duration } of tasks.getEntries())
          window.longest = Math.max(window.longest, duration);
      }).observe({ type: 'longtask' });
    });
    const start = performance.now();
    await page.getByLabel('Import file').setInputFiles(file);
    await page.getByRole('button', { name: 'Import', exact: true }).click();
    await page
      .getByRole('status')
      .filter({ hasText: /^\s*Imported/ })
      .waitFor();
    const seconds = (performance.now() - start) / 1000;
    const stall = await page.evaluate(() => window.longest);
    return { seconds, text: `${seconds.toFixed(1)} s; longest stall ${Math.round(stall)} ms` };
  });

export default async function (url) {
  const [some, many] = [await importing(url, 100_000), await importing(url, 1_000_000)];
  const ratio = many.seconds / some.seconds;
  return [
    row('Import of 100,000 intervals', 'under 10 s', some.text, some.seconds < 10),
    row(
      'Import of 1,000,000',
      'about 10 × that',
      `${ratio.toFixed(1)} ×: ${many.text}`,
      ratio <= 11,
    ),
    ...(await opening(url, 'imported', imported(100_000))),
    ...(await opening(url, 'tapped', tapped(100_000))),
  ];
}
