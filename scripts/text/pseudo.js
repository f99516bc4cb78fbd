// A generated language, longer than English and right to left. It shows what was not translated.
import { splitContext } from './extract.js';
import { pluralForms } from './plurals.js';

/** As on Android. `Intl` takes it for Arabic, so a date that ignores the language stands out too. */
export const PSEUDO = 'ar-XB';

const PLAIN = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const MARKED = 'áƀçðéƒĝĥîĵķļɱñöþǫŕšţûṽŵẋýžÅƁÇÐÉƑĜĤÎĴĶĻṀÑÖÞǪŔŠŢÛṼŴẊÝŽ';

/** No plain letter is left, and every other vowel is doubled. It is still readable. */
export function disguise(text) {
  let vowels = 0;
  return text.replace(/\{\w+\}|[a-z]/gi, (found) => {
    if (found.length > 1) return found;
    const doubled = /[aeiou]/i.test(found) && vowels++ % 2 === 0;
    return MARKED[PLAIN.indexOf(found)].repeat(doubled ? 2 : 1);
  });
}

export function pseudoCatalogue(messages) {
  const categories = pluralForms(PSEUDO).map(({ category }) => category);
  const formsOf = ({ id, plural }) =>
    plural ? categories.map((category) => (category === 'one' ? id : plural)) : [id];
  return new Map(
    messages.map((message) => [
      message.id,
      { forms: formsOf(message).map((form) => disguise(splitContext(form).text)) },
    ]),
  );
}
