// `npm run bench [-- PART…]`: measures the built app and prints a table. See docs/performance.md.
import { startServer } from '../support/server.js';

const PARTS = [
  'cold-start',
  'start-up',
  'running',
  'presses',
  'history',
  'import',
  'workbooks',
  'sync',
  'alarms',
  'sharing',
];

const asked = process.argv.slice(2);
const unknown = asked.find((part) => !PARTS.includes(part));
if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${PARTS.join(', ')}.`);

const server = await startServer();
try {
  console.log('| Figure | Goal | Measured | Met |\n| --- | --- | --- | --- |');
  for (const part of asked.length > 0 ? asked : PARTS) {
    const { default: measure } = await import(`./${part}.js`);
    for (const { figure, goal, measured, met } of await measure(server.url)) {
      console.log(`| ${figure} | ${goal} | ${measured} | ${met ? 'yes' : 'no'} |`);
    }
  }
} finally {
  await server.stop();
}
