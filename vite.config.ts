import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { budget } from './scripts/build/budget.js';
import { catalogues } from './scripts/build/catalogues.js';
import { groups, LINKS } from './scripts/build/chunks.js';
import { developmentPage, manifest, syncServer } from './scripts/build/host-files.js';
import { onePage, plainImports } from './scripts/build/one-page.js';
import { precompress } from './scripts/build/precompress.js';
import { templates } from './scripts/build/templates.js';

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
  server: { host: '127.0.0.1' },
  worker: { format: 'es' },
  build: {
    target: ['es2022', 'safari16.4', 'chrome111', 'firefox121'],
    modulePreload: false,
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    rolldownOptions: {
      output: {
        // The entry ends up in the page, so its addresses have to start from there.
        entryFileNames: 'page-[hash].js',
        chunkFileNames: 'assets/[name]-[hash:7].js',
        codeSplitting: { groups },
      },
    },
  },
  plugins: [
    templates,
    schemas,
    manifest,
    syncServer,
    catalogues(),
    developmentPage,
    plainImports,
    onePage(LINKS),
    VitePWA({
      strategies: 'injectManifest',
      srcDir: 'src/worker',
      filename: 'sw.ts',
      injectRegister: false,
      manifest: false,
      injectManifest: {
        globPatterns: ['**/*.{html,js,svg,png,webmanifest}', 'assets/text/*.json'],
        rollupFormat: 'iife',
      },
    }),
    budget,
    precompress,
  ],
});
