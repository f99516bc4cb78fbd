// Installs Chromium when the machine has neither it nor Chrome.
import { spawnSync } from 'node:child_process';
import { findBrowser } from './browser.js';

const sudo = process.getuid?.() === 0 ? '' : 'sudo -n ';
const ways = [
  `${sudo}apt-get update && ${sudo}env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends chromium fonts-liberation`,
  'npx playwright install --no-shell chromium',
];

for (const way of ways) {
  if (!findBrowser()) spawnSync(way, { shell: true, stdio: 'inherit' });
}
if (!findBrowser()) {
  console.error('Chromium could not be installed. Install it or Chrome, or set CHROME_PATH.');
  process.exit(1);
}
