// Installs the package outside the checkout, from `npm pack` and from its git URL, and runs it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { startServer } from '../test/support/server.js';

const npm = (args, cwd) => String(execFileSync('npm', [...args, '--loglevel=error'], { cwd }));
const scratch = mkdtempSync(join(tmpdir(), 'stopwatch-package-'));

try {
  const tarball = npm(['pack', '--pack-destination', scratch]).trim().split('\n').at(-1);
  for (const source of [join(scratch, tarball), `git+${pathToFileURL(process.cwd())}`]) {
    const folder = mkdtempSync(join(scratch, 'install-'));
    writeFileSync(join(folder, 'package.json'), '{}');
    npm(['install', '--no-audit', source], folder);
    const command = join(folder, 'node_modules/.bin/stopwatch');
    const server = await startServer(['--sync', '--data', join(folder, 'data')], { command });
    const script = /assets\/[\w.-]+\.js/.exec(await (await fetch(server.url)).text())[0];
    const response = await fetch(server.url + script);
    await server.stop();
    assert.match(response.headers.get('content-type'), /javascript/);
    console.log(`The command serves the app when installed from ${source}`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
