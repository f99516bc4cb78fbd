// A plain static host on loopback: any folder at any path, with headers of the test's choosing.
import { once } from 'node:events';
import { serve } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono } from 'hono';

/** Set `host.root` to deploy another folder. `pages` are extra HTML pages by path. */
export async function staticHost({ root = 'dist', path = '/', pages = {}, headers = {} } = {}) {
  const app = new Hono().get('*', (context, next) => {
    const page = pages[context.req.path];
    if (page !== undefined) return context.html(page, 200, headers);
    if (!context.req.path.startsWith(path)) return next();
    const rewriteRequestPath = (asked) => asked.slice(path.length - 1);
    return serveStatic({ root: host.root, rewriteRequestPath })(context, next);
  });
  const server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  const host = {
    root,
    url: `http://127.0.0.1:${server.address().port}${path}`,
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
  return host;
}
