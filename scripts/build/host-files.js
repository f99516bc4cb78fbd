// Vite plugins for the files and settings that depend on how the site is hosted.
import { readFileSync } from 'node:fs';

/** Publishes the manifest at the site's root. In `assets/`, its relative addresses would be wrong. */
export const manifest = {
  name: 'manifest',
  generateBundle() {
    const fileName = 'manifest.webmanifest';
    this.emitFile({ type: 'asset', fileName, source: readFileSync(fileName) });
  },
};

/**
 * A static host answers that it has no sync, where `stopwatch --sync` answers for itself.
 * `STOPWATCH_SERVER` names a server on another host, and lets the page connect to it.
 */
export const syncServer = {
  name: 'sync-server',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'server.json', source: '{ "sync": false }\n' });
  },
  transformIndexHtml(page) {
    const named = process.env.STOPWATCH_SERVER;
    if (!named) return page;
    if (!/^https?:\/\//.test(named) || !URL.canParse(named)) {
      throw new Error('STOPWATCH_SERVER takes an address such as https://sync.example.com/');
    }
    const { origin, href } = new URL(named);
    return page
      .replace("connect-src 'self'", `connect-src 'self' ${origin}`)
      .replace('name="sync-server" content=""', `name="sync-server" content="${href}"`);
  },
};

/** For `npm run dev`. Vite adds scripts, styles and a socket that the page's policy forbids. */
export const developmentPage = {
  name: 'development-page',
  apply: 'serve',
  config: () => ({ define: { EARLY_FILES: '[]' } }),
  transformIndexHtml: (page) =>
    page
      .replace(/<meta\s+http-equiv="Content-Security[^>]+>/, '')
      .replace('</title>', '$&<script type="module" src="/src/boot.ts"></script>'),
};
