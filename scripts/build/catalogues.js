// A Vite plugin: publishes each language's catalogue as JSON, and lists them in the page.
import { createHash } from 'node:crypto';
import { keyOf } from '../../src/text/key.ts';
import { faultsOf } from '../text/check.js';
import { extractMessages } from '../text/extract.js';
import { pluralForms } from '../text/plurals.js';
import { readCatalogue, translatedLanguages } from '../text/po.js';
import { PSEUDO, pseudoCatalogue } from '../text/pseudo.js';

/** What the message function looks texts up in. A translation with a fault is left to English. */
export function compile(messages, tag, translations) {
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
  return Object.fromEntries(messages.filter(({ id }) => !faulty.has(id)).map(entryOf));
}

function compileAll() {
  const messages = extractMessages();
  const sources = translatedLanguages().map((tag) => [tag, readCatalogue(tag)]);
  const files = [...sources, [PSEUDO, pseudoCatalogue(messages)]].map(([tag, translations]) => [
    tag,
    JSON.stringify(compile(messages, tag, translations)),
  ]);
  const version = createHash('sha256').update(files.join()).digest('hex').slice(0, 8);
  return { version, files: new Map(files) };
}

export function catalogues() {
  let compiled;
  return {
    name: 'catalogues',
    buildStart: () => void (compiled = compileAll()),
    augmentChunkHash: ({ isEntry }) => (isEntry ? compiled.version : undefined),
    transformIndexHtml: (page) =>
      page.replace(
        'name="catalogues" content=""',
        `name="catalogues" content="${[...compiled.files.keys()].join(' ')}" data-version="${compiled.version}"`,
      ),
    generateBundle() {
      for (const [tag, source] of compiled.files) {
        const fileName = `assets/text/${tag}.${compiled.version}.json`;
        this.emitFile({ type: 'asset', fileName, source });
      }
    },
    configureServer({ middlewares }) {
      middlewares.use('/assets/text', ({ url }, response) =>
        response.end(compileAll().files.get(/[\w-]+/.exec(url)?.[0])),
      );
    },
  };
}
