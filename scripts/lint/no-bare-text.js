// A lint rule: what a person sees or hears has to come from the message function.
import { HOLE, TAG } from '../build/templates.js';

const PRODUCT = 'Stopwatch';
const SPOKEN =
  /^(?:title|placeholder|alt|label|aria-(?:label|\w*description|valuetext|placeholder))$/;
const ATTRIBUTE = /([\w.?@-]+)=(?:"([^"]*)"|([^\s>]+))/g;
/** What these hold is typed or read as it stands. */
const VERBATIM = /<(code|kbd)\b[^>]*>[^<]*<\/\1\s*>|<!--.*?-->/gs;

const hasWords = (text) => /\p{L}/u.test(text.replace(/&#?\w+;/g, ''));
/** Outside a template there is only the look of a string to go by. */
const looksLikeSentence = (text) =>
  /(?:^|[\s“])\p{Lu}\p{Ll}+,? \p{Ll}{2}|(?: \p{Ll}{2,}){3}/u.test(text);
const looksLikeLabel = (text) => /^\p{Lu}\p{Ll}+(?:[ .…:]|$)/u.test(text);

/** The stretches of markup that show or are spoken, each with its offset. */
function* shownParts(markup) {
  const blanked = markup.replace(VERBATIM, (all) => `<i${' '.repeat(all.length - 3)}>`);
  let end = 0;
  for (const { 0: tag, index } of blanked.matchAll(TAG)) {
    yield [blanked.slice(end, index), end];
    end = index + tag.length;
    for (const { 0: all, 1: name, 2: quoted, 3: bare, index: at } of tag.matchAll(ATTRIBUTE)) {
      if (SPOKEN.test(name)) yield [quoted ?? bare, index + at + all.indexOf('=') + (bare ? 1 : 2)];
    }
  }
  yield [blanked.slice(end), end];
}

const textOf = (node) =>
  node.type === 'TemplateLiteral'
    ? node.quasis.map(({ value }) => value.cooked).join('0')
    : typeof node.value === 'string'
      ? node.value
      : '';

/** The parts of an expression that may become its value. */
function outcomes(node) {
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].flatMap(outcomes);
  if (node.type === 'LogicalExpression' || node.operator === '+') {
    return [node.left, node.right].flatMap(outcomes);
  }
  return [node, ...(node.type === 'TemplateLiteral' ? node.expressions.flatMap(outcomes) : [])];
}

/** Strings that are compared, looked up, translated or meant for a programmer. */
function isNoText(node) {
  const { parent } = node;
  if (
    parent.key === node ||
    /^(Import|Export|TS(?!As|Satisfies)|SwitchCase|Tagged)/.test(parent.type)
  )
    return true;
  if (parent.type === 'BinaryExpression') return parent.operator !== '+';
  if (parent.type === 'ArrayExpression') return parent.parent.property?.name === 'includes';
  const called = parent.callee?.name ?? parent.callee?.property?.name ?? '';
  return (
    /^(t|plural|\w*Error|startsWith|endsWith|includes|querySelector(All)?|closest|matches)$/.test(
      called,
    ) || parent.callee?.object?.name === 'console'
  );
}

export default {
  meta: {
    type: 'problem',
    schema: [{ type: 'object', properties: { labels: { type: 'boolean' } } }],
    messages: { bare: '“{{text}}” has to go through t() or plural(), in src/ui.' },
  },
  create(context) {
    const reported = new Set();
    const report = (node, text) => {
      if (reported.has(node) || text.trim() === PRODUCT) return;
      reported.add(node);
      const shown = text.replaceAll(HOLE, '…').replace(/\s+/g, ' ').trim().slice(0, 50);
      context.report({ node, messageId: 'bare', data: { text: shown } });
    };
    const checkString = (node) => {
      const text = textOf(node);
      const isText =
        looksLikeSentence(text) || (context.options[0]?.labels && looksLikeLabel(text));
      if (isText && !isNoText(node)) report(node, text);
    };
    return {
      TaggedTemplateExpression({ tag, quasi: { quasis, expressions } }) {
        if (tag.name !== 'html' && tag.name !== 'svg') return;
        const markup = quasis.map(({ value }) => value.cooked).join(HOLE);
        const holesBefore = (offset) => markup.slice(0, offset).split(HOLE).length - 1;
        for (const [text, offset] of shownParts(markup)) {
          const first = holesBefore(offset);
          if (hasWords(text)) report(quasis[first], text);
          const values = expressions.slice(first, holesBefore(offset + text.length));
          for (const value of values.flatMap(outcomes)) {
            if (hasWords(textOf(value))) report(value, textOf(value));
          }
        }
      },
      Literal: checkString,
      TemplateLiteral: checkString,
    };
  },
};
