// Installs Chromium when the machine has neither it nor Chrome.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findBrowser, findShell } from './browser.js';

const isRoot = process.getuid?.() === 0;
const sudo = isRoot ? '' : 'sudo -n ';
const run = (command) => spawnSync(command, { shell: true, stdio: 'inherit' });
const apt = (packages) =>
  `${sudo}apt-get update && ${sudo}env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ${packages}`;

for (const way of [
  apt('chromium fonts-liberation'),
  'npx playwright install --no-shell chromium',
]) {
  if (!findBrowser()) run(way);
}
if (!findBrowser()) {
  console.error('Chromium could not be installed. Install it or Chrome, or set CHROME_PATH.');
  process.exit(1);
}
// In a Debian container, add the lighter build too. The tests also pass without it.
if (isRoot && existsSync('/usr/lib/chromium') && !findShell()) run(apt('chromium-headless-shell'));
