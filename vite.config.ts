import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { precompress } from './scripts/precompress.js';

const BUDGET = 35_000;

/** Publishes the manifest at the site's root. In `assets/`, its relative addresses would be wrong. */
const manifest: Plugin = {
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
const syncServer: Plugin = {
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

/** Fails the build if the page and what it loads for the first screen outgrow the budget. */
const budget: Plugin = {
  name: 'budget',
  writeBundle({ dir }) {
    const page = readFileSync(`${dir}/index.html`, 'utf8');
    const files = ['index.html', ...(page.match(/assets\/[^"]+/g) ?? [])];
    const size = files.reduce(
      (sum, file) => sum + gzipSync(readFileSync(`${dir}/${file}`)).length,
      0,
    );
    const report = `First screen: ${size} of ${BUDGET} bytes, gzipped`;
    if (size > BUDGET) this.error(report);
    this.info(report);
  },
};

/** Drops the indentation of multi-line templates, which the minifier has to leave alone. */
const templates: Plugin = {
  name: 'templates',
  apply: 'build',
  transform: (code, id) =>
    /\/src\/ui\/.*\.ts$/.test(id) ? { code: code.replace(/^[ \t]+/gm, ''), map: null } : null,
};

/**
 * Valibot is one module, so all that any screen uses of it would load with the first. The record
 * schema, which is all that start-up needs it for, gets a copy of its own.
 */
const schemas: Plugin = {
  name: 'schemas',
  apply: 'build',
  enforce: 'pre',
  async resolveId(source, importer) {
    if (source !== 'valibot' || !importer?.endsWith('/src/core/log/record.ts')) return null;
    const resolved = await this.resolve(source, importer);
    return resolved && { ...resolved, id: `${resolved.id}?records` };
  },
};

export default defineConfig({
  base: './',
  build: {
    target: ['es2022', 'safari16.4', 'chrome111', 'firefox121'],
    modulePreload: { polyfill: false },
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    rolldownOptions: {
      // One script for the first screen, however much of it the other screens share.
      output: { codeSplitting: { groups: [{ name: 'app', tags: ['$initial'] }] } },
    },
  },
  plugins: [
    templates,
    schemas,
    manifest,
    syncServer,
    VitePWA({
      strategies: 'injectManifest',
      srcDir: 'src/worker',
      filename: 'sw.ts',
      injectRegister: false,
      manifest: false,
      injectManifest: {
        globPatterns: ['**/*.{html,js,css,svg,png,webmanifest}'],
        rollupFormat: 'iife',
      },
    }),
    budget,
    precompress,
  ],
});
