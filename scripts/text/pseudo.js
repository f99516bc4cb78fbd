// A generated language, longer than English and right to left. It shows what was not translated.
import { splitContext } from './extract.js';

export const PSEUDO = 'en-XB';

const PLAIN = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const MARKED = 'áƀçðéƒĝĥîĵķļɱñöþǫŕšţûṽŵẋýžÅƁÇÐÉƑĜĤÎĴĶĻṀÑÖÞǪŔŠŢÛṼŴẊÝŽ';

/** No plain letter is left, and every other vowel is doubled. It is still readable. */
export function disguise(text) {
  let vowels = 0;
  const marked = text.replace(/\{\w+\}|[a-z]/gi, (found) => {
    if (found.length > 1) return found;
    const doubled = /[aeiou]/i.test(found) && vowels++ % 2 === 0;
    return MARKED[PLAIN.indexOf(found)].repeat(doubled ? 2 : 1);
  });
  return `‹${marked}›`;
}

export const pseudoCatalogue = (messages) =>
  new Map(
    messages.map(({ id, plural }) => [
      id,
      { forms: (plural ? [id, plural] : [id]).map((form) => disguise(splitContext(form).text)) },
    ]),
  );
