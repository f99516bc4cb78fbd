import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/unit/**/*.test.js'],
    maxWorkers: '100%',
    isolate: false,
    setupFiles: ['test/support/fresh-file.js'],
    testTimeout: 30_000,
    hookTimeout: 30_000,
  },
});
