// What the measurements share: a browser, data to fill it with, and ways to read its meters.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { launchOptions } from '../../scripts/browser.js';
import { writeDatabase } from '../support/database.js';

/** So many of the last batches are loose, if they hold one record each. */
export const LOOSE = 40;

export const PHONE = { width: 390, height: 844 };

export const percentile = (values, share) =>
  [...values].sort((a, b) => a - b)[Math.ceil(values.length * share) - 1];
export const median = (values) => percentile(values, 0.5);

export const row = (figure, goal, measured, met) => ({ figure, goal, measured, met });

const scratch = mkdtempSync(join(tmpdir(), 'stopwatch-bench-'));
process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const scratchFolder = () => mkdtempSync(join(scratch, 'run-'));

/** Runs work with a page in a new browser whose profile is on disk, as a person's is. */
export async function withPage(baseURL, work) {
  const options = { ...launchOptions, baseURL, viewport: PHONE, timezoneId: 'Europe/Berlin' };
  const context = await chromium.launchPersistentContext(scratchFolder(), options);
  context.setDefaultTimeout(300_000);
  try {
    return await work(context.pages()[0]);
  } finally {
    await context.close();
  }
}

/**
 * Opens the app on these batches of records, as the first release would have left them, and waits until
 * it has indexed and precached. Gives the seconds until it was open.
 */
export async function openWith(page, batches, hash = '#/sessions') {
  await page.goto('icon.svg');
  const entries = batches.map((one, index) => [
    `${index < batches.length - LOOSE || one.length > 1 ? 'old' : 'new'}:${index}`,
    one,
  ]);
  for (let from = 0; from < entries.length; from += 50) {
    await writeDatabase(page, Object.fromEntries(entries.slice(from, from + 50)));
  }
  await page.goto('about:blank');
  const start = performance.now();
  await page.goto(`./${hash}`);
  await page.waitForFunction(() => document.querySelector('sw-shell')?.store.opened, null, {
    polling: 100,
  });
  const seconds = (performance.now() - start) / 1000;
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.evaluate(() => document.querySelector('sw-shell').store.refresh());
  return seconds;
}

export const watchTasks = (page) =>
  page.addInitScript(() => {
    window.longest = 0;
    new PerformanceObserver((tasks) => {
      for (const { duration } of tasks.getEntries())
        window.longest = Math.max(window.longest, duration);
    }).observe({ type: 'longtask' });
  });

/** The longest task since the page loaded or this was last asked, or 0 if all were under 50 ms. */
export const longestTask = (page) =>
  page.evaluate(() => {
    const { longest } = window;
    window.longest = 0;
    return longest;
  });

/** One record that creates so many sessions, with the first `running` of them started. */
export function boardOf(count, running = 0) {
  const ops = [{ op: 'board', board: 'main', parallel: running > 1 }];
  for (let index = 0; index < count; index++) {
    const session = `s${index}`;
    ops.push({ op: 'session', session, board: 'main', name: `S${index}`, color: 'blue' });
    const at = Date.now() - 60_000 - index * 137;
    if (index < running) ops.push({ op: 'start', session, interval: `i${index}`, at });
  }
  return [{ v: 1, id: 'board', n: 1, ops }];
}

/** The share of the time that the main thread is busy, in percent: the median of five spells. */
export async function mainThreadLoad(page) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable');
  const read = async () => {
    const { metrics } = await devtools.send('Performance.getMetrics');
    return Object.fromEntries(metrics.map(({ name, value }) => [name, value]));
  };
  const loads = [];
  await page.waitForTimeout(1000);
  for (let spell = 0; spell < 5; spell++) {
    const before = await read();
    await page.waitForTimeout(3000);
    const after = await read();
    loads.push(
      (100 * (after.TaskDuration - before.TaskDuration)) / (after.Timestamp - before.Timestamp),
    );
  }
  return median(loads);
}

/** The row for work that takes long, and must not hold the page. */
export const longWork = (figure, { seconds, stall }) =>
  row(
    figure,
    'no task over 100 ms',
    `${seconds.toFixed(1)} s; longest task ${stall ? `${Math.round(stall)} ms` : 'under 50 ms'}`,
    stall <= 100,
  );
