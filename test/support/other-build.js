// A second real build, in which every script differs from those in dist/, as after a release.
import { execFileSync } from 'node:child_process';

const script = (outDir) => `
  import { build } from 'vite';
  const mark = { name: 'mark', transform: (code, id) =>
    id.endsWith('/src/main.ts') ? code + ';document.documentElement.dataset.build = "next";' : null };
  await build({ logLevel: 'error', plugins: [mark], build: { outDir: ${JSON.stringify(outDir)}, emptyOutDir: true } });`;

/** Its pages have `data-build="next"` on their root element. */
export function buildNext(outDir) {
  execFileSync(process.execPath, ['--input-type=module', '--eval', script(outDir)]);
  return outDir;
}
