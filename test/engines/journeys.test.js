// The main journeys in the two other engines. Chromium has them in test/e2e.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { MINUTE } from '../support/device.js';
import { staticHost } from '../support/static-host.js';
import { launchFirefox } from './firefox.js';
import { launchWebKit } from './webkit.js';

describe.each([
  ['Firefox', launchFirefox],
  ['WebKit', launchWebKit],
])('%s', (_, launch) => {
  let folder, browser, host;
  const hosts = [];

  /** Each host is another origin, and so has storage of its own. */
  async function newHost() {
    hosts.push(await staticHost({ path: '/app/' }));
    return hosts.at(-1);
  }

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'stopwatch-engines-'));
    browser = await launch(join(folder, 'profile'));
  }, 120_000);
  beforeEach(async () => (host = await newHost()));
  afterEach(() => hosts.splice(0).forEach((one) => one.stop()));
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true });
  }, 60_000);

  test('time, close, reopen', async () => {
    let tab = await browser.open(host.url);
    await tab.fill('Session name', 'reading');
    await tab.press('Add session');
    await tab.press('Start reading');
    await tab.saved();
    await browser.restart();

    tab = await browser.open(host.url);
    await tab.find('Pause reading');
    await tab.skip(50 * MINUTE);
    await tab.press('Pause reading');
    await tab.find('Start reading');
    const paused = await tab.time('reading');
    expect(paused).toMatch(/^5[01]:\d\d$/);
    await tab.close();

    tab = await browser.open(host.url);
    expect(await tab.time('reading')).toBe(paused);
    await tab.find('Start reading');
    await tab.close();
  });

  test('every screen works offline after one visit', async () => {
    const first = await browser.open(`${host.url}#/start?name=A`);
    await first.until(() => navigator.serviceWorker.controller?.state === 'activated');
    host.stop();
    const tab = await browser.open(host.url);
    await tab.press('Pause A');
    for (const [screen, control] of [
      ['History', 'Reports'],
      ['Data', 'Passphrase'],
      ['Settings', 'Hundredths'],
    ]) {
      await tab.press(screen);
      await tab.press(control);
    }
    await tab.press('Sessions');
    expect(await tab.time('A')).toMatch(/^0:\d\d\.\d\d$/);
    for (const one of [first, tab]) await one.close();
  });

  test('two tabs show the same', async () => {
    const one = await browser.open(`${host.url}#/start?name=A`);
    await one.find('Pause A');
    const two = await browser.open(`${host.url}#/start?name=B`);
    await two.find('Pause B');
    await one.press('Pause B');
    await two.find('Start B');
    expect([await two.time('A'), await two.time('B')]).toEqual([
      await one.time('A'),
      await one.time('B'),
    ]);
    await two.press('Undo');
    await one.find('Pause B');
    for (const tab of [one, two]) await tab.close();
  });

  test('a game takes turns, survives closing, and ends at the flag', async () => {
    let tab = await browser.open(`${host.url}#/game?tc=m300&players=Ann,Bob`);
    await tab.press('Start game');
    await tab.find('Pause game');
    await tab.press('Ann');
    await expect.poll(() => tab.time('Bob')).toMatch(/^4:/);
    await tab.saved();
    await tab.close();

    tab = await browser.open(`${host.url}#/game`);
    expect(await tab.time('Ann')).toBe('5:00');
    await tab.skip(5 * MINUTE);
    await expect.poll(() => tab.text()).toContain('Out of time');
    expect(await tab.time('Bob')).toMatch(/^0:00(\.0)?$/);
    await tab.close();
  });

  test('an encrypted backup moves everything to another storage', async () => {
    const old = await browser.open(`${host.url}#/start?name=Done`);
    await old.find('Pause Done');
    await old.skip(7 * MINUTE);
    await old.press('Pause Done');
    await old.find('Start Done');
    const total = await old.time('Done');
    await old.press('Data');
    await old.fill('Passphrase', 'three blind mice');
    // The file is taken as it is offered, before the browser's own download window.
    await old.call(() => {
      URL.createObjectURL = (blob) => (blob.text().then((text) => (window.offered = text)), '');
      HTMLAnchorElement.prototype.click = () => {};
    });
    await old.press('Export backup');
    const file = join(folder, 'backup.json');
    writeFileSync(file, await old.until(() => window.offered));
    await old.close();

    const fresh = await browser.open(`${(await newHost()).url}#/data`);
    await fresh.fill('Passphrase', 'three blind mice');
    await fresh.upload(file);
    await fresh.press('Import');
    await expect.poll(() => fresh.text()).toContain('Imported');
    await fresh.press('Sessions');
    expect(await fresh.time('Done')).toBe(total);
    await fresh.close();
  });
});
