#!/usr/bin/env node
/** The `stopwatch` command. */
import { fileURLToPath } from 'node:url';
import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { readOptions, USAGE, type Options } from './options.ts';
import { site } from './site.ts';

const DEFAULT_PORT = 8080;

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

try {
  const options = readOptions(process.argv.slice(2));
  if (options.help) console.log(USAGE);
  else {
    const app = new Hono().route('/', site(fileURLToPath(new URL('../dist', import.meta.url))));
    listen(app, options, options.port ?? DEFAULT_PORT);
  }
} catch (error) {
  fail(error);
}
