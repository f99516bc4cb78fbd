// A Vite plugin: fails the build if the first screen outgrows its budget.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

export const BUDGET = 35_000;

/**
 * The page holds all that the first screen needs; `test/e2e/first-screen.spec.js` checks that the
 * board works with every other file refused.
 */
export const budget = {
  name: 'budget',
  writeBundle({ dir }) {
    const size = gzipSync(readFileSync(`${dir}/index.html`)).length;
    const report = `First screen: ${size} of ${BUDGET} bytes, gzipped`;
    if (size > BUDGET) this.error(report);
    this.info(report);
  },
};
