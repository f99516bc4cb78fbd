// A lint rule: a message must be one that can be extracted, translated and filled in.

const isText = (node) => node?.type === 'Literal' && typeof node.value === 'string';

/** The names in an object literal. Undefined if they cannot be told from the source. */
function namesIn(node) {
  if (!node) return [];
  const names = node.properties?.map(({ key, computed }) => (computed ? undefined : key?.name));
  return names?.every(Boolean) ? names : undefined;
}

/** These all depend on the language, which is not known as a module loads and may change after. */
const WORDED = /^(t|plural|dateFormat|formatNumber|listOf|spellDuration)$/;

export default {
  meta: {
    type: 'problem',
    messages: {
      literal: 'A message has to be a plain string literal.',
      missing: 'The message has no value for {{name}}.',
      early: 'Call this when drawing. Here it would keep the language of the moment.',
    },
  },
  create: (context) => ({
    CallExpression(node) {
      const { name } = node.callee;
      if (
        WORDED.test(name) &&
        context.sourceCode.getScope(node).variableScope.type !== 'function'
      ) {
        context.report({ node, messageId: 'early' });
      }
      if (name !== 't' && name !== 'plural') return;
      const [first, second, third, fourth] = node.arguments;
      const [texts, values] = name === 't' ? [[first], second] : [[second, third], fourth];
      if (!texts.every(isText)) return context.report({ node, messageId: 'literal' });
      const given = namesIn(values)?.concat(name === 'plural' ? ['count'] : []);
      for (const [used, key] of texts.flatMap(({ value }) => [...value.matchAll(/\{(\w+)\}/g)])) {
        if (given && !given.includes(key)) {
          context.report({ node, messageId: 'missing', data: { name: used } });
        }
      }
    },
  }),
};
