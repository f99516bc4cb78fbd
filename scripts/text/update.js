// `npm run text [-- TAG…]`: brings the template and every catalogue in line with the source, and
// starts a catalogue for each tag that has none.
import { writeFileSync } from 'node:fs';
import { faultsOf } from './check.js';
import { extractMessages } from './extract.js';
import { fileOf, readCatalogue, TEMPLATE, translatedLanguages, writeCatalogue } from './po.js';

const messages = extractMessages();
writeFileSync(TEMPLATE, writeCatalogue(messages));
console.log(`${TEMPLATE}: ${messages.length} messages`);

const known = translatedLanguages();
for (const tag of new Set([...known, ...Intl.getCanonicalLocales(process.argv.slice(2))])) {
  const translations = known.includes(tag) ? readCatalogue(tag) : new Map();
  writeFileSync(fileOf(tag), writeCatalogue(messages, tag, translations));
  console.log(`${fileOf(tag)}: ${faultsOf(messages, tag, translations).length} to translate`);
}
