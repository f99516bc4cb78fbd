import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/engines/*.test.js'],
    testTimeout: 120_000,
    expect: { poll: { timeout: 20_000, interval: 100 } },
  },
});
