// Size, cold start on a slow network, and start from the cache with a long history.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { build } from 'vite';
import { launchOptions } from '../../scripts/browser.js';
import { precompress } from '../../scripts/build/precompress.js';
import { startServer } from '../support/server.js';
import { median, openWith, PHONE, row, withPage } from './rig.js';
import { imported, tapped } from './years.js';

const NETWORK = {
  offline: false,
  latency: 150,
  downloadThroughput: 200_000,
  uploadThroughput: 94_000,
};

/** Notes when the first screen works: the moment its name field exists. */
function noteReady() {
  window.ready = new Promise((resolve) => {
    new MutationObserver((_, observer) => {
      if (!document.querySelector('[aria-label="Session name"]')) return;
      resolve(performance.now());
      observer.disconnect();
    }).observe(document, { childList: true, subtree: true });
  });
}

async function timeToReady(page, url) {
  await page.goto('about:blank');
  await page.goto(url);
  return page.evaluate(() => window.ready);
}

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

async function coldStart(url) {
  const baseline = await serveBaseline();
  const browser = await chromium.launch(launchOptions);
  const times = { [url]: [], [baseline.url]: [] };
  let requests = [];
  for (let round = 0; round < 15; round++) {
    for (const address of Object.keys(times)) {
      const page = await browser.newPage({ viewport: PHONE });
      await page.addInitScript(noteReady);
      const devtools = await page.context().newCDPSession(page);
      await devtools.send('Network.enable');
      await devtools.send('Network.emulateNetworkConditions', NETWORK);
      times[address].push(await timeToReady(page, address));
      if (address === url) {
        requests = await page.evaluate(async () => {
          const ready = await window.ready;
          const early = performance
            .getEntriesByType('resource')
            .filter((one) => one.responseEnd <= ready);
          return early
            .map(({ name }) => new URL(name).pathname)
            .filter((path) => /\.(js|css)$/.test(path));
        });
      }
      await page.close();
    }
  }
  await browser.close();
  await baseline.stop();
  const [ours, theirs] = Object.values(times).map(median);
  const size = ['/index.html', ...requests].reduce(
    (sum, path) => sum + gzipSync(readFileSync(`dist${path}`)).length,
    0,
  );
  return [
    row(
      'Code before the first screen works',
      '35 kB gzipped',
      `${(size / 1000).toFixed(1)} kB`,
      size <= 35_000,
    ),
    row(
      'Cold start',
      '1.35 × the baseline',
      `${(ours / theirs).toFixed(2)} × (${Math.round(ours)} and ${Math.round(theirs)} ms)`,
      ours / theirs <= 1.35,
    ),
  ];
}

/** Alternates between an empty app and a full one, so that both meet the same machine. */
const cachedStart = (url, figure, batches) =>
  withPage(url, (empty) =>
    withPage(url, async (full) => {
      await openWith(empty, []);
      await openWith(full, batches);
      const times = [[], []];
      for (const page of [empty, full]) await page.addInitScript(noteReady);
      for (let round = 0; round < 21; round++) {
        for (const [index, page] of [empty, full].entries()) {
          times[index].push(await timeToReady(page, url));
          await page.waitForTimeout(100);
        }
      }
      const [few, many] = times.map(median);
      return row(
        figure,
        '1.25 × an empty app',
        `${(many / few).toFixed(2)} × (${Math.round(many)} and ${Math.round(few)} ms)`,
        many / few <= 1.25,
      );
    }),
  );

export default async (url) => [
  ...(await coldStart(url)),
  await cachedStart(url, 'Cached start, 100,000 imported intervals', imported(100_000)),
  await cachedStart(url, 'Cached start, 1,000,000 imported intervals', imported(1_000_000)),
  await cachedStart(url, 'Cached start, 100,000 tapped intervals', tapped(100_000)),
];
