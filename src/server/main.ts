#!/usr/bin/env node
/** The `stopwatch` command. */
import { fileURLToPath } from 'node:url';
import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { readOptions, USAGE, type Options } from './options.ts';
import { site } from './site.ts';

const DEFAULT_PORT = 8080;
const DEFAULT_DATA = 'stopwatch-data';

function fail(error: unknown): never {
  console.error(`stopwatch: ${error instanceof Error ? error.message : String(error)}`);
  process.exit(1);
}

function listen(app: Hono, options: Options, port: number): void {
  const { host } = options;
  const server = serve({ fetch: app.fetch, hostname: host, port }, (address) => {
    const name = host.includes(':') ? `[${host}]` : host;
    console.log(`Stopwatch is at http://${name}:${address.port}/`);
  });
  server.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EADDRINUSE') fail(error);
    // Never another port unasked: the browser keeps the data by address, so it would seem gone.
    fail(`port ${port} is in use. Choose another with --port.`);
  });
}

async function start(options: Options): Promise<void> {
  const files = site(fileURLToPath(new URL('../dist', import.meta.url)));
  const app = new Hono();
  if (options.sync) {
    const { openSync } = await import('./sync.ts');
    const sync = await openSync(options.data ?? DEFAULT_DATA, process.env);
    console.log(`Sync keeps its data in ${sync.place}`);
    app.route('/', sync.app);
    // Closing leaves SQLite's data in one file, ready to be copied.
    const stop = (): void => void sync.close().then(() => process.exit(0), fail);
    process.once('SIGINT', stop).once('SIGTERM', stop);
  } else if (options.data !== undefined) {
    console.warn('stopwatch: --data does nothing without --sync.');
  }
  listen(app.route('/', files), options, options.port ?? DEFAULT_PORT);
}

try {
  const options = readOptions(process.argv.slice(2));
  if (options.help) console.log(USAGE);
  else await start(options);
} catch (error) {
  fail(error);
}
