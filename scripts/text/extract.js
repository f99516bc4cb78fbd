// Finds the app's messages: the literals in calls of `t` and `plural`.
import { readdirSync, readFileSync } from 'node:fs';
import { visit } from '../syntax.js';

/** A message's `id` is its English text with any `context|`. One with a count has a `plural` too. */
export function messagesIn(file, code) {
  const found = [];
  visit(file, code, {
    CallExpression({ callee, arguments: [first, second, third] }) {
      if (callee.name === 't') found.push({ id: textOf(first) });
      if (callee.name === 'plural') found.push({ id: textOf(second), plural: textOf(third) });
    },
  });
  return found.filter(({ id }) => id !== undefined);
}

const textOf = (node) => (typeof node?.value === 'string' ? node.value : undefined);

/** Every message once, with the files that use it, in the order of the files. */
export function extractMessages(root = 'src') {
  const messages = new Map();
  const files = readdirSync(root, { recursive: true }).filter((file) => file.endsWith('.ts'));
  for (const file of files.map((name) => `${root}/${name.replaceAll('\\', '/')}`).sort()) {
    const code = readFileSync(file, 'utf8');
    if (!code.includes('message.ts')) continue;
    for (const { id, plural } of messagesIn(file, code)) {
      const known = messages.get(id) ?? { id, plural, files: [] };
      if (known.plural !== plural) {
        throw new Error(`“${id}” has another plural in ${file} than in ${known.files[0]}.`);
      }
      if (!known.files.includes(file)) known.files.push(file);
      messages.set(id, known);
    }
  }
  return [...messages.values()];
}

/** Splits `verb|Start` into its context and its text. */
export function splitContext(id) {
  const [, context = '', text] = /^(?:([a-z ]+)\|)?(.*)$/s.exec(id);
  return { context, text };
}
