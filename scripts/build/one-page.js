/**
 * A Vite plugin: puts the first screen's script and styles into the page, under hashes in its
 * policy, so that the board takes one round trip.
 *
 * An inline script cannot be imported. It leaves its exports in a global instead, and the chunks that
 * load later read them from there. So it may neither `export let` nor await at its top level, which
 * the linter holds.
 */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { build } from 'vite';
import { rewrite } from '../syntax.js';

const SHARED = 'self.stopwatch';

const nameOf = (node) => node.name ?? node.value;

/**
 * The entry's exports become an array, since only their places need to be known. What it imports
 * is held back until the rest of the catalogue is there: see `src/text/load.ts`.
 */
const inlined = ({ fileName, code, exports }) =>
  rewrite(fileName, code, {
    ImportExpression: ({ end }) => [[end, end, '.finally(()=>allMessages)']],
    ExportNamedDeclaration({ specifiers }) {
      const localOf = (name) => specifiers.find(({ exported }) => nameOf(exported) === name).local;
      return `${SHARED}=[${exports.map((name) => localOf(name).name)}];`;
    },
  });

function importFromGlobal({ fileName, code }, entry) {
  const isEntry = ({ value, quasis }) =>
    posix.join(posix.dirname(fileName), value ?? quasis?.[0].value.raw ?? '') === entry.fileName;
  const placeOf = (imported) => entry.exports.indexOf(nameOf(imported));
  const whole = entry.exports.map((name, place) => `${name}:${SHARED}[${place}]`);
  const names = [];
  const rest = rewrite(fileName, code, {
    ImportDeclaration({ source, specifiers }) {
      if (!isEntry(source)) return undefined;
      names.push(...specifiers.map(({ imported, local }) => `${placeOf(imported)}:${local.name}`));
      return '';
    },
    ImportExpression: ({ source }) => (isEntry(source) ? `Promise.resolve({${whole}})` : undefined),
  });
  return names.length > 0 ? `const{${names}}=${SHARED};${rest}` : rest;
}

const stylesOf = (chunk, bundle) =>
  [...(chunk.viteMetadata?.importedCss ?? [])]
    .map((file) => String(bundle[file].source).trim())
    .join('');

/** A chunk carries its styles, since a browser asks a host for only six files at a time. */
const adopting = (styles) =>
  styles &&
  `{let s=new CSSStyleSheet;s.replaceSync(${JSON.stringify(styles)});document.adoptedStyleSheets.push(s)}`;

/** The files that have to arrive before a module can run: none if it is in the page. */
function filesFor(module, chunks) {
  const files = new Set();
  const add = (chunk) => {
    if (!chunk || chunk.isEntry || files.has(chunk.fileName)) return;
    files.add(chunk.fileName);
    for (const file of chunk.imports) add(chunks.find(({ fileName }) => fileName === file));
  };
  const holders = chunks.filter(({ moduleIds, facadeModuleId }) =>
    [facadeModuleId, ...moduleIds].some((id) => id?.endsWith(module)),
  );
  if (holders.length === 0) throw new Error(`A link needs ${module}, which is not in the build.`);
  holders.forEach(add);
  return [...files].map((file) => posix.basename(file, '.js'));
}

async function bootScript(early, chunks) {
  const files = Object.entries(early)
    .map(([path, modules]) => [path, [...new Set(modules.flatMap((one) => filesFor(one, chunks)))]])
    .filter(([, names]) => names.length > 0);
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    define: { EARLY_FILES: JSON.stringify(files) },
    build: { write: false, lib: { entry: 'src/boot.ts', name: 'boot', formats: ['iife'] } },
  });
  return output[0].code.trim();
}

const allow = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

function assemble(page, { boot, styles, script }) {
  if (/<\/(script|style)|<!--/i.test(boot + styles + script)) {
    throw new Error('The first screen’s code has markup that would end its element early.');
  }
  return page
    .replace(/<script type="module"[^>]*><\/script>|<link rel="stylesheet"[^>]*>/g, '')
    .replace(/\s+/g, ' ')
    .replace(/ ?\/?> ?(?=<|$)/g, '>')
    .replace("script-src 'self'", `$& ${allow(boot)} ${allow(script)}`)
    .replace("style-src 'self'", `$& ${allow(styles)}`)
    .replace('</head>', () => `<script>${boot}</script><style>${styles}</style></head>`)
    .replace('</body>', () => `<script type="module">${script}</script></body>`);
}

/** `early` names, for a link's path, the modules to fetch beside the page. */
export const onePage = (early) => ({
  name: 'one-page',
  apply: 'build',
  enforce: 'post',
  // The page's head is part of a build too: with a change to it, open tabs should update.
  augmentChunkHash: ({ isEntry }) => (isEntry ? readFileSync('index.html', 'utf8') : undefined),
  generateBundle: {
    order: 'post',
    async handler(_, bundle) {
      const chunks = Object.values(bundle).filter(({ type }) => type === 'chunk');
      const entry = chunks.find(({ isEntry }) => isEntry);
      if (entry.imports.length > 0) {
        this.error(
          `The page would need ${entry.imports}. Is one of its modules also in an import()?`,
        );
      }
      const page = bundle['index.html'];
      page.source = assemble(String(page.source), {
        boot: await bootScript(early, chunks),
        styles: stylesOf(entry, bundle),
        script: inlined(entry).trim(),
      });
      for (const chunk of chunks.filter((other) => other !== entry)) {
        chunk.code = adopting(stylesOf(chunk, bundle)) + importFromGlobal(chunk, entry);
      }
      for (const file of Object.keys(bundle)) {
        if (file === entry.fileName || file.endsWith('.css')) delete bundle[file];
      }
    },
  },
});

/** Vite's helper for fetching a chunk's imports and styles has nothing left to do here. */
export const plainImports = {
  name: 'plain-imports',
  configResolved({ plugins }) {
    const index = plugins.findIndex(({ name }) => name === 'native:import-analysis-build');
    if (index >= 0) plugins.splice(index, 1);
  },
};
