// Finds the Chrome or Chromium that the tests and the benchmark drive.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const commands = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

const onPath = (command) =>
  (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, command));

/** Chromium without its windows and menus, in which a test costs a third less. */
export const findShell = () => onPath('chromium-headless-shell').find(existsSync);

export function findBrowser() {
  return [
    process.env.CHROME_PATH,
    ...commands.flatMap(onPath),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    chromium.executablePath(),
  ].find((path) => path && existsSync(path));
}

const disabledFeatures = [
  // Each new window would load these pages of Chromium's own, which costs more than most tests.
  ...['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'SpareRendererForSitePerProcess'],
  // The flag replaces Playwright's, so these repeat what the tests need of its list.
  ...['DestroyProfileOnBrowserClose', 'PaintHolding', 'HttpsUpgrades', 'LensOverlay'],
  ...['HttpsFirstBalancedModeAutoEnable', 'AvoidUnnecessaryBeforeUnloadCheckSync', 'AimEnabled'],
  ...['MediaRouter', 'OptimizationHints', 'NetworkTimeServiceQuerying', 'PreconnectToSearch'],
];

/** Playwright's launch options for that browser. */
export const launchOptions = {
  executablePath: findBrowser(),
  args: ['--disable-gpu', '--disable-quic', `--disable-features=${disabledFeatures.join()}`],
};

/** For tests that need no installing, notifications or second kind of window. */
export const shellOptions = {
  ...launchOptions,
  executablePath: (!process.env.CHROME_PATH && findShell()) || launchOptions.executablePath,
};
