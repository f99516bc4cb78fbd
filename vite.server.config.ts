import { defineConfig } from 'vite';

/** Builds the `stopwatch` command. Its dependencies stay external. */
export default defineConfig({
  publicDir: false,
  build: { ssr: 'src/server/main.ts', outDir: 'lib', target: 'node20' },
});
