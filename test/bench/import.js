// Importing a long CSV file.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { longestTask, longWork, openWith, scratchFolder, watchTasks, withPage } from './rig.js';
import { csv } from './years.js';

/** From choosing the file to “Imported”, with the longest time the page did not answer. */
const importing = (url, count) =>
  withPage(url, async (page) => {
    const file = join(scratchFolder(), 'long.csv');
    writeFileSync(file, csv(count));
    await watchTasks(page);
    await openWith(page, [], '#/data');
    await longestTask(page);
    const start = performance.now();
    await page.getByLabel('Import file').setInputFiles(file);
    await page.getByRole('button', { name: 'Import', exact: true }).click();
    await page
      .getByRole('status')
      .filter({ hasText: /^\s*Imported/ })
      .waitFor();
    return { seconds: (performance.now() - start) / 1000, stall: await longestTask(page) };
  });

export default async (url) => [
  longWork('Import of 100,000 rows', await importing(url, 100_000)),
  longWork('Import of 1,000,000 rows', await importing(url, 1_000_000)),
];
