import { defineConfig } from '@playwright/test';
import { shellOptions } from './scripts/browser.js';

export default defineConfig({
  testDir: 'test/e2e',
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  reporter: 'dot',
  use: {
    launchOptions: shellOptions,
    viewport: { width: 390, height: 844 },
    locale: 'en-GB',
    timezoneId: 'Europe/Berlin',
    // Precaching on every test's first visit is slow; the offline tests turn it back on.
    serviceWorkers: 'block',
  },
});
