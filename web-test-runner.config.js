import { esbuildPlugin } from '@web/dev-server-esbuild';
import { playwrightLauncher } from '@web/test-runner-playwright';
import { shellOptions } from './scripts/browser.js';

/** Serves `import './x.css'` as Vite does: a module that adds the styles to the page. */
const cssImports = {
  name: 'css-imports',
  resolveMimeType: ({ path }) => (path.endsWith('.css') ? 'js' : undefined),
  transform: ({ path, body }) =>
    path.endsWith('.css')
      ? `document.head.appendChild(document.createElement('style')).textContent = ${JSON.stringify(body)};`
      : undefined,
};

export default {
  files: 'test/component/**/*.test.js',
  hostname: '127.0.0.1',
  nodeResolve: true,
  concurrency: 1,
  browsers: [playwrightLauncher({ product: 'chromium', launchOptions: shellOptions })],
  plugins: [cssImports, esbuildPlugin({ ts: true, tsconfig: 'tsconfig.json' })],
  testFramework: { config: { timeout: 20_000 } },
};
