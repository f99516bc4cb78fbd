// A lint rule: no file may import, by any path, a file that imports it. Types count too, which is
// why this is not eslint-plugin-import's `no-cycle`.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { parseSync } from 'vite';

const known = new Map();

const target = (file, source) =>
  /^\..*\.ts$/.test(source) ? resolve(dirname(file), source) : undefined;

function importsOf(file) {
  if (!existsSync(file)) return [];
  const { mtimeMs } = statSync(file);
  if (known.get(file)?.mtimeMs !== mtimeMs) {
    const { body } = parseSync(file, readFileSync(file, 'utf8')).program;
    const imports = body.flatMap(({ source }) => target(file, source?.value ?? '') ?? []);
    known.set(file, { mtimeMs, imports });
  }
  return known.get(file).imports;
}

/** The shortest chain of imports that leads from one file to the other. */
function chain(from, to) {
  const paths = new Map([[from, [from]]]);
  for (const [file, path] of paths) {
    if (file === to) return path;
    for (const next of importsOf(file)) if (!paths.has(next)) paths.set(next, [...path, next]);
  }
  return undefined;
}

export default {
  meta: { type: 'problem', messages: { circle: 'This import leads back here: {{path}}.' } },
  create(context) {
    const { filename } = context;
    const check = (node) => {
      const imported = target(filename, node.source?.value ?? '');
      const files = imported && chain(imported, filename);
      if (!files) return;
      const path = files.map((file) => relative(dirname(filename), file)).join(' → ');
      context.report({ node, messageId: 'circle', data: { path } });
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
