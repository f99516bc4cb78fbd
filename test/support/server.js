// Runs the built `stopwatch` command on a free loopback port.
import { spawn } from 'node:child_process';
import { once } from 'node:events';

export async function startServer(args = [], { env = {}, command = 'lib/main.js' } = {}) {
  const child = spawn(process.execPath, [command, '--port', '0', ...args], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const kill = () => child.kill('SIGKILL');
  process.once('exit', kill);
  const exited = once(child, 'exit').then(() => process.off('exit', kill));
  let output = '';
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk;
        const address = /is at (http\S+)/.exec(output);
        if (address) resolve(address[1]);
      });
    }
    child.on('close', () => reject(new Error(`The server ended: ${output}`)));
  });
  return {
    url,
    /** All that it has printed. */
    output: () => output,
    exitCode: () => child.exitCode,
    stop: (signal = 'SIGTERM') => (child.kill(signal), exited),
  };
}
