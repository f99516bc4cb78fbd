/** Serves the built app. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono } from 'hono';
import { compress } from 'hono/compress';

export function site(root: string): Hono {
  if (!existsSync(join(root, 'index.html'))) {
    throw new Error('the app is not built. Run "npm run build".');
  }
  return new Hono().get(
    '*',
    async (context, next) => {
      await next();
      const hashed = context.res.ok && context.req.path.startsWith('/assets/');
      context.header('Cache-Control', hashed ? 'max-age=31536000, immutable' : 'no-cache');
      context.header('X-Content-Type-Options', 'nosniff');
      context.header('Vary', 'Accept-Encoding');
    },
    compress(),
    serveStatic({ root, precompressed: true }),
  );
}
