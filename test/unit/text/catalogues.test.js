// Mend a failure here with `npm run text`, and by translating what it then reports.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { faultsOf } from '../../../scripts/text/check.js';
import { extractMessages } from '../../../scripts/text/extract.js';
import {
  readCatalogue,
  TEMPLATE,
  translatedLanguages,
  writeCatalogue,
} from '../../../scripts/text/po.js';

const messages = extractMessages();

test('the template has the source’s messages', () => {
  expect(readFileSync(TEMPLATE, 'utf8')).toBe(writeCatalogue(messages));
});

for (const tag of translatedLanguages()) {
  test(`${tag} has every message, with the same placeholders, and no others`, () => {
    const translations = readCatalogue(tag);
    const faults = faultsOf(messages, tag, translations);
    expect(faults.map(({ id, fault }) => `“${id}” ${fault}`)).toEqual([]);
    expect(translations.size).toBe(messages.length);
  });
}
