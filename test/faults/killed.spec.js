// The browser is killed at seeded moments. Nothing that the page had as saved may be missing.
import { appendFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { addSessions, button, expect, launchProfile, saved, test } from '../e2e/fixtures.js';
import { numbers } from '../support/random-actions.js';
import { expectRebuilt, intervalsOf } from './profile.js';

const ROWS = 6000;

/** Runs in the page: reports each write, which is what a kill is timed from. */
function reportWrites() {
  const { put } = IDBObjectStore.prototype;
  IDBObjectStore.prototype.put = function (value, key) {
    const imports = value[0]?.did === 'import';
    console.log(key.startsWith('old:') ? 'packing' : imports ? 'import' : 'tap');
    return put.call(this, value, key);
  };
}

/** Runs in the page: switches sessions in bursts, and reports how many taps are saved. */
async function tapAway() {
  const { store } = document.querySelector('sw-shell');
  for (let taps = 1; taps <= 2000; taps++) {
    document.querySelector('[aria-label="Start A"], [aria-label="Start B"]').click();
    await new Promise((resolve) => setTimeout(resolve));
    if (taps % 4 > 0) continue;
    while (!store.saved) await new Promise((resolve) => setTimeout(resolve));
    console.log(`saved ${taps}`);
  }
}

async function importRows(page, name) {
  const at = (minute) => new Date(Date.UTC(2025, 0, 1, 0, minute)).toISOString();
  const rows = Array.from(
    { length: ROWS },
    (_, row) => `Past,${name},${at(2 * row)},${at(2 * row + 1)}`,
  );
  const buffer = Buffer.from(['board,session,start,end', ...rows].join('\n'));
  await page.goto('./#/data');
  await page
    .getByLabel('Import file')
    .setInputFiles({ name: 'rows.csv', mimeType: 'text/csv', buffer });
  await button(page, 'Import').click();
  await page.getByRole('status').filter({ hasText: 'Imported' }).waitFor();
}

for (const seed of [1, 2]) {
  test(`25 kills across taps, imports and packing (seed ${seed})`, async ({ baseURL }, info) => {
    const next = numbers(seed);
    let expected = { taps: 0, imports: [] };

    for (let round = 0; round <= 25; round++) {
      const context = await launchProfile(info.outputPath('profile'), baseURL);
      const [page] = context.pages();
      await page.addInitScript(reportWrites);
      await page.goto('./#/sessions');
      await page.getByRole('textbox').waitFor();
      if (round === 0) await addSessions(page, 'A', 'B');
      await saved(page);

      const state = await expectRebuilt(page);
      const taps = intervalsOf(state, 'A').length + intervalsOf(state, 'B').length;
      expect(taps).toBeGreaterThanOrEqual(expected.taps);
      for (const { name, finished } of expected.imports) {
        expect(finished ? [ROWS] : [0, ROWS]).toContain(intervalsOf(state, name).length);
      }
      await expect(page.getByRole('alert')).toHaveCount(0);
      if (round === 25) return context.close();

      const during = ['tap', 'import', 'tap', 'packing', 'import'][round % 5];
      let writes = during === 'tap' ? 1 + (next() % 60) : 1;
      expected = { ...expected, taps };
      const due = new Promise((resolve) => {
        page.on('console', (message) => {
          const [kind, count] = message.text().split(' ');
          if (kind === 'saved') expected.taps = taps + Number(count);
          if (kind === during && --writes === 0) resolve();
        });
      });
      const devtools = await context.browser().newBrowserCDPSession();
      const { processInfo } = await devtools.send('SystemInfo.getProcessInfo');

      let work;
      if (during === 'import') {
        const entry = { name: `Round ${round}`, finished: false };
        expected.imports.push(entry);
        work = importRows(page, entry.name).then(() => (entry.finished = true));
      } else {
        await page.evaluate(() => document.querySelector('sw-shell').board.choose('main'));
        work = page.evaluate(tapAway);
      }
      await Promise.race([due, work.then(() => due)]);
      await delay(next() % (during === 'import' ? 200 : 20));
      // The browser leads a process group, so this takes all its processes at once.
      process.kill(-processInfo.find(({ type }) => type === 'browser').id, 'SIGKILL');
      await Promise.allSettled([work, context.close()]);
    }
  });
}

test('a write torn by a kill does not cost the database two starts later', async ({
  baseURL,
}, info) => {
  const profile = info.outputPath('profile');
  const journal = () => {
    const files = readdirSync(join(profile, 'Default/IndexedDB'), { recursive: true });
    return join(
      profile,
      'Default/IndexedDB',
      files
        .filter((file) => /\d\.log$/.test(file))
        .sort()
        .at(-1),
    );
  };
  const names = ['A', 'B', 'C'];
  let torn;
  for (const name of names) {
    const context = await launchProfile(profile, baseURL);
    const [page] = context.pages();
    await page.goto('./');
    await addSessions(page, name);
    await saved(page);
    await expect(page.getByRole('timer')).toHaveCount(names.indexOf(name) + 1);
    await expect.poll(journal).not.toBe(torn);
    await context.close();
    // The seven-byte header of a LevelDB record whose 200 bytes never came.
    appendFileSync((torn = journal()), Buffer.from([1, 2, 3, 4, 200, 0, 1]));
  }
});
