// A language's words as its catalogue has them, for finding controls by name.
import { extractMessages, splitContext } from '../../scripts/text/extract.js';
import { readCatalogue } from '../../scripts/text/po.js';
import { disguise, PSEUDO } from '../../scripts/text/pseudo.js';
import { isRightToLeft } from '../../src/text/choose.ts';

const messages = new Set(extractMessages().map(({ id }) => id));

/** Returns a function like `t`, for texts without a count. */
export function translator(tag) {
  const catalogue = tag === 'en' || tag === PSEUDO ? undefined : readCatalogue(tag);
  const isolated = (value) => (isRightToLeft(tag) ? `\u2068${value}\u2069` : value);
  return (id, values) => {
    if (!messages.has(id)) throw new Error(`The app has no text “${id}”.`);
    const { text } = splitContext(id);
    const words = tag === PSEUDO ? disguise(text) : catalogue?.get(id)?.forms[0] || text;
    return words.replace(/\{(\w+)\}/g, (_, name) => isolated(values[name]));
  };
}

/** Sets the language of every page that the context opens, as Settings would have. */
export const chooseBeforehand = (page, tag) =>
  page.context().addInitScript((chosen) => {
    if (origin !== 'null' && !localStorage.getItem('chosen beforehand')) {
      localStorage.setItem('chosen beforehand', 'once');
      localStorage.setItem('stopwatch.language', chosen);
    }
  }, tag);
