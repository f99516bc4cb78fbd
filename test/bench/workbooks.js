// Importing workbooks: time and memory should grow in step with the rows.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { date, elapsed, time, workbook } from '../support/workbook.js';
import { openWith, row, scratchFolder, withPage } from './rig.js';

/** Twenty rows a day from 2012 on, each with a note of its own. */
function timesheet(count) {
  const rows = Array.from({ length: count }, (_, index) => {
    const start = (16 + (index % 20)) / 48;
    const day = date(40_909 + Math.floor(index / 20));
    return [
      day,
      `Task ${index % 12}`,
      time(start),
      time(start + 1 / 72),
      elapsed(1 / 72),
      `Note ${index}`,
    ];
  });
  return workbook([['Date', 'Task', 'Start', 'End', 'Duration', 'Note'], ...rows]);
}

/** Returns a function that gives the memory of the page's process, its worker included, in MB. */
async function memoryMeter(page) {
  const devtools = await page.context().browser().newBrowserCDPSession();
  const { processInfo } = await devtools.send('SystemInfo.getProcessInfo');
  const ids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  return () => {
    const sizes = String(execFileSync('ps', ['-o', 'rss=', '-p', ids.join()]))
      .trim()
      .split(/\s+/);
    return sizes.reduce((sum, size) => sum + Number(size), 0) / 1000;
  };
}

/** From choosing the file to the outcome, with the most that memory grew meanwhile. */
const measure = (url, content, finish) =>
  withPage(url, async (page) => {
    const file = join(scratchFolder(), 'long.xlsx');
    writeFileSync(file, content);
    await openWith(page, [], '#/data');
    const memory = await memoryMeter(page);
    const samples = [memory()];
    const sampler = setInterval(() => samples.push(memory()), 100);
    const start = performance.now();
    try {
      await page.getByLabel('Import file').setInputFiles(file);
      await finish(page);
    } finally {
      clearInterval(sampler);
    }
    return {
      seconds: (performance.now() - start) / 1000,
      grown: Math.max(...samples) - samples[0],
    };
  });

const importing = (url, count) =>
  measure(url, timesheet(count), async (page) => {
    await page.getByRole('button', { name: 'Import', exact: true }).click();
    await page.getByText(`Imported ${count.toLocaleString('en')} intervals`).waitFor();
  });

export default async function (url) {
  const [some, many] = [await importing(url, 10_000), await importing(url, 100_000)];
  const huge = workbook([], { parts: { 'xl/worksheets/sheet1.xml': ' '.repeat(210e6) } });
  const refusal = await measure(url, huge, (page) => page.getByText('unpacks to').waitFor());
  const text = ({ seconds, grown }) =>
    `${seconds.toFixed(1)} s, ${Math.round(grown)} MB more memory`;
  const linear = many.seconds <= 11 * some.seconds && many.grown <= 11 * some.grown;
  return [
    row('Import of a workbook of 10,000 rows', 'under 2 s', text(some), some.seconds < 2),
    row('Import of a workbook of 100,000 rows', 'at most about 10 × that', text(many), linear),
    row(
      'Refusal of a workbook that unpacks to 210 MB',
      'under 1 s',
      text(refusal),
      refusal.seconds < 1,
    ),
  ];
}
