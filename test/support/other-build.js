// A second real build, as a later release would be: every script has another name, its pages have
// `data-build="next"` on their root element, and it has an index of its own.
import { execFileSync } from 'node:child_process';

function change(code, id) {
  if (id.endsWith('/src/main.ts'))
    return `${code};document.documentElement.dataset.build = 'next';`;
  return id.endsWith('/storage/log.ts') ? code.replace(/index\d+:/, 'index99:') : null;
}

export function buildNext(outDir) {
  const script = `import { build } from 'vite';
    await build({
      logLevel: 'error',
      plugins: [{ name: 'next', transform: ${change} }],
      build: ${JSON.stringify({ outDir, emptyOutDir: true })},
    });`;
  execFileSync(process.execPath, ['--input-type=module', '--eval', script]);
  return outDir;
}
