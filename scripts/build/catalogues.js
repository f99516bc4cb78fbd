// A Vite plugin: publishes each language's catalogue as JSON, and lists them in the page.
import { createHash } from 'node:crypto';
import { keyOf } from '../../src/text/key.ts';
import { faultsOf } from '../text/check.js';
import { extractMessages } from '../text/extract.js';
import { pluralForms } from '../text/plurals.js';
import { readCatalogue, translatedLanguages } from '../text/po.js';
import { PSEUDO, pseudoCatalogue } from '../text/pseudo.js';

/** What the message function looks the `wanted` texts up in. A faulty one is left to English. */
export function compile(messages, tag, translations, wanted = messages) {
  const uses = new Map();
  for (const { id } of messages) {
    for (const key of [id, keyOf(id)]) uses.set(key, (uses.get(key) ?? 0) + 1);
  }
  const faulty = new Set(faultsOf(messages, tag, translations).map(({ id }) => id));
  // The last form also serves the categories that only fractions and millions have.
  const categories = pluralForms(tag).map(({ category }) => category);
  categories[categories.length - 1] = 'other';
  const entryOf = ({ id, plural }) => {
    const { forms } = translations.get(id);
    const byCategory = forms.map((form, index) => [categories[index], form]);
    return [
      uses.get(keyOf(id)) > 1 ? id : keyOf(id),
      plural ? Object.fromEntries(byCategory) : forms[0],
    ];
  };
  return Object.fromEntries(wanted.filter(({ id }) => !faulty.has(id)).map(entryOf));
}

/** Each language's two parts, by names such as `de.first`. `isFirst` tells the first screen's files. */
function compileAll(isFirst) {
  const messages = extractMessages();
  const first = messages.filter(({ files }) => files.some(isFirst));
  const rest = messages.filter((message) => !first.includes(message));
  const languages = translatedLanguages().map((tag) => [tag, readCatalogue(tag)]);
  languages.push([PSEUDO, pseudoCatalogue(messages)]);
  const files = languages.flatMap(([tag, translations]) =>
    Object.entries({ first, rest }).map(([part, wanted]) => [
      `${tag}.${part}`,
      JSON.stringify(compile(messages, tag, translations, wanted)),
    ]),
  );
  return { version: createHash('sha256').update(files.join()).digest('hex').slice(0, 8), files };
}

export function catalogues() {
  let compiled = { version: 'development' };
  return {
    name: 'catalogues',
    // Through the entry's hash, a changed translation makes a new build.
    augmentChunkHash({ isEntry, moduleIds }) {
      if (!isEntry) return undefined;
      compiled = compileAll((file) => moduleIds.some((id) => id.endsWith(`/${file}`)));
      return compiled.version;
    },
    generateBundle() {
      for (const [name, source] of compiled.files) {
        const fileName = `assets/text/${name}.${compiled.version}.json`;
        this.emitFile({ type: 'asset', fileName, source });
      }
    },
    transformIndexHtml(page) {
      const tags = [...translatedLanguages(), PSEUDO].join(' ');
      const listing = `content="${tags}" data-version="${compiled.version}"`;
      return page.replace(/(?<=name="catalogues" )content=""/, listing);
    },
    configureServer({ middlewares }) {
      middlewares.use('/assets/text', ({ url }, response) => {
        const { files } = compileAll(() => true);
        response.end(files.find(([name]) => url.startsWith(`/${name}.`))?.[1]);
      });
    },
  };
}
