// A first visit on a slow network: the board, a game link, and the board in another language.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { build } from 'vite';
import { launchOptions } from '../../scripts/browser.js';
import { BUDGET } from '../../scripts/build/budget.js';
import { precompress } from '../../scripts/build/precompress.js';
import { PSEUDO } from '../../scripts/text/pseudo.js';
import { startServer } from '../support/server.js';
import { NAME_FIELD, timeToReady, watchFor } from './ready.js';
import { median, PHONE, row } from './rig.js';

const ROUNDS = Number(process.env.ROUNDS ?? 15);

const NETWORK = {
  offline: false,
  latency: 150,
  downloadThroughput: 200_000,
  uploadThroughput: 94_000,
};

const gzipped = (path) => gzipSync(readFileSync(`dist/${path}`)).length;

/** The baseline, served by a copy of the app's own command. */
async function serveBaseline() {
  const folder = '.cache/baseline';
  const outDir = join(process.cwd(), folder, 'dist');
  await build({
    root: 'test/bench/baseline',
    configFile: false,
    logLevel: 'error',
    base: './',
    plugins: [precompress],
    build: { outDir, emptyOutDir: true },
  });
  writeFileSync(join(outDir, 'sw.js'), '');
  cpSync('lib', join(folder, 'lib'), { recursive: true });
  return startServer([], { command: join(folder, 'lib/main.js') });
}

/** The language that takes longest to arrive. */
function largestCatalogue() {
  const size = (file) => gzipped(`assets/text/${file}`);
  const files = readdirSync('dist/assets/text').filter((file) => /rest.*json$/.test(file));
  const real = files.filter((file) => !file.startsWith(PSEUDO));
  return (real.length > 0 ? real : files).sort((a, b) => size(b) - size(a))[0].split('.')[0];
}

/** The time until the page works, and the files that had arrived by then. */
async function firstVisit(browser, { address, selector = NAME_FIELD, language }) {
  const page = await browser.newPage({ viewport: PHONE });
  await watchFor(page, selector);
  if (language) {
    await page.addInitScript(
      (tag) => origin !== 'null' && localStorage.setItem('stopwatch.language', tag),
      language,
    );
  }
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Network.enable');
  await devtools.send('Network.emulateNetworkConditions', NETWORK);
  const time = await timeToReady(page, address);
  const files = await page.evaluate(
    (ready) =>
      performance
        .getEntriesByType('resource')
        .filter(({ name, responseEnd }) => responseEnd <= ready && name.includes('/assets/'))
        .map(({ name }) => new URL(name).pathname),
    time,
  );
  await page.close();
  return { time, files };
}

const ratio = (figure, limit, against, ours, theirs) =>
  row(
    figure,
    `${limit} × ${against}`,
    `${(ours.time / theirs.time).toFixed(2)} × (${Math.round(ours.time)} and ${Math.round(theirs.time)} ms)`,
    ours.time / theirs.time <= limit,
  );

export default async function (url) {
  const server = await serveBaseline();
  const browser = await chromium.launch(launchOptions);
  const language = largestCatalogue();
  const cases = [
    { address: server.url },
    { address: url },
    { address: `${url}#/game?tc=300`, selector: '[role=timer]' },
    { address: url, language },
  ];
  const visits = cases.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, one] of cases.entries()) visits[index].push(await firstVisit(browser, one));
  }
  await browser.close();
  await server.stop();

  const [baseline, board, game, translated] = visits.map((all) => ({
    time: median(all.map(({ time }) => time)),
    files: ['index.html', ...all.at(-1).files],
  }));
  const size = ({ files }) => files.reduce((sum, path) => sum + gzipped(path), 0);
  const kB = (visit) => `${(size(visit) / 1000).toFixed(1)} kB`;
  return [
    row('Code before the first screen works', '35 kB gzipped', kB(board), size(board) <= BUDGET),
    ratio('Cold start', 1.2, 'the baseline', board, baseline),
    ratio(`Cold start of a game link, ${kB(game)}`, 1.5, 'the baseline', game, baseline),
    ratio(`Cold start in ${language}, ${kB(translated)}`, 1.15, 'English', translated, board),
  ];
}
