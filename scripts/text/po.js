// Reads and writes the gettext files. Translations are a map from a message's id to its forms.
import { readdirSync, readFileSync } from 'node:fs';
import { po } from 'gettext-parser';
import { splitContext } from './extract.js';
import { pluralForms, pluralHeader } from './plurals.js';

export const FOLDER = 'src/text/catalogues';
export const TEMPLATE = `${FOLDER}/messages.pot`;

export const fileOf = (tag) => `${FOLDER}/${tag}.po`;

/** The tags of the languages that have a catalogue. */
export const translatedLanguages = () =>
  readdirSync(FOLDER)
    .flatMap((name) => /^(.+)\.po$/.exec(name)?.[1] ?? [])
    .sort();

/** Each translation has its `forms`, and the `note` and `fuzzy` mark that a translator gave it. */
export function parseCatalogue(source) {
  const entries = Object.values(po.parse(source).translations).flatMap(Object.values);
  return new Map(
    entries
      .filter(({ msgid }) => msgid !== '')
      .map(({ msgctxt, msgid, msgstr, comments }) => [
        msgctxt ? `${msgctxt}|${msgid}` : msgid,
        { forms: msgstr, note: comments?.translator, fuzzy: /fuzzy/.test(comments?.flag) },
      ]),
  );
}

export const readCatalogue = (tag) => parseCatalogue(readFileSync(fileOf(tag), 'utf8'));

function entryOf({ id, plural, files }, formCount, { forms = [], note, fuzzy } = {}, isTemplate) {
  const { context, text } = splitContext(id);
  return {
    msgctxt: context || undefined,
    msgid: text,
    msgid_plural: plural && splitContext(plural).text,
    msgstr: Array.from({ length: plural ? formCount : 1 }, (_, index) => forms[index] ?? ''),
    comments: {
      translator: note,
      reference: isTemplate ? files.join('\n') : undefined,
      flag: fuzzy ? 'fuzzy' : undefined,
    },
  };
}

/** A PO file with these messages and no others. Without a language, the template. */
export function writeCatalogue(messages, tag, translations = new Map()) {
  const formCount = pluralForms(tag ?? 'en').length;
  const entries = messages.map((message) =>
    entryOf(message, formCount, translations.get(message.id), !tag),
  );
  const byContext = {};
  for (const entry of entries) (byContext[entry.msgctxt ?? ''] ??= {})[entry.msgid] = entry;
  const headers = {
    'Project-Id-Version': 'Stopwatch',
    'MIME-Version': '1.0',
    'Content-Type': 'text/plain; charset=UTF-8',
    'Content-Transfer-Encoding': '8bit',
    ...(tag && { Language: tag.replace('-', '_'), 'Plural-Forms': pluralHeader(tag) }),
  };
  const order = new Map(entries.map((entry, index) => [entry, index]));
  const sort = (a, b) => order.get(a) - order.get(b);
  const file = po.compile({ headers, translations: byContext }, { foldLength: 0, sort });
  return `${String(file).trimEnd()}\n`;
}
