/** `stopwatch`: serves the app, and with `--sync` its API, until a signal stops it. */
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { fail, log } from '../log.ts';
import { addressAt, DEFAULT_PORT, folderOf, type Options } from '../options.ts';
import { site } from '../site.ts';
import type { SyncServer } from '../sync.ts';

/** How long requests that are under way get to finish. */
const DRAIN_MS = 4000;
/** A container is killed 10 s after its SIGTERM. */
const STOP_MS = 9000;
/** Longer than proxies keep an idle connection, so that none is closed as they reuse it. */
const KEEP_ALIVE_MS = 130_000;

/** Returns the address that it listens at. */
async function listen(server: Server, { host, port = DEFAULT_PORT }: Options): Promise<string> {
  await once(server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EADDRINUSE') throw error;
    // Never another port unasked: the browser keeps the data by address, so it would seem gone.
    throw new Error(`port ${port} is in use. Choose another with --port.`);
  });
  const bound = server.address();
  return addressAt(host, typeof bound === 'object' && bound ? bound.port : port);
}

/** Closing the database leaves SQLite's data in one file, ready to be copied. */
async function stop(server: Server, sync: SyncServer | undefined): Promise<void> {
  setTimeout(() => fail('the database did not close in time.'), STOP_MS);
  const drained = once(server.close(), 'close');
  sync?.hangUp();
  // A connection stays open for reuse when its request has been answered.
  setInterval(() => server.closeIdleConnections(), 20);
  await Promise.race([drained, sleep(DRAIN_MS)]);
  server.closeAllConnections();
  await sync?.close();
  console.log('Stopwatch has stopped');
  process.exit(0);
}

export async function serveApp(options: Options, root: string): Promise<void> {
  const files = site(root);
  const app = new Hono();
  let sync: SyncServer | undefined;
  if (options.sync) {
    sync = await (await import('../sync.ts')).openSync(folderOf(options), process.env);
    console.log(`Sync keeps its data in ${sync.place}`);
    app.route('/', sync.app);
  } else {
    if (options.data !== undefined) log('--data does nothing without --sync.');
    app.get('/api/health', (context) => context.json({ ok: true }));
  }
  const answer = getRequestListener(app.route('/', files).fetch, { hostname: options.host });
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    void answer(request, response);
  });
  const address = await listen(server, options);
  await sync?.listening(address);
  let stopping: Promise<void> | undefined;
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, () => void (stopping ??= stop(server, sync).catch(fail)));
  }
  console.log(`Stopwatch is at ${address}`);
}
