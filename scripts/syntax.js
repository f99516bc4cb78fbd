// Reading and rewriting source code by its syntax tree.
import { parseSync, Visitor } from 'vite';

/** Calls the visitors, which are named for ESTree node types, on the code of a file. */
export function visit(file, code, visitors) {
  const { program, errors } = parseSync(file, code);
  if (errors.length > 0) throw new Error(`${file}: ${errors[0].message}`);
  new Visitor(visitors).visit(program);
}

/** Replaces what the visitors return text for: a node, or `[start, end, text]` stretches. */
export function rewrite(file, code, visitors) {
  const edits = [];
  const collect = (visitor) => (node) => {
    const edit = visitor(node) ?? [];
    edits.push(...(typeof edit === 'string' ? [[node.start, node.end, edit]] : edit));
  };
  const entries = Object.entries(visitors).map(([type, visitor]) => [type, collect(visitor)]);
  visit(file, code, Object.fromEntries(entries));
  return edits
    .sort(([a], [b]) => b - a)
    .reduce((text, [start, end, edit]) => text.slice(0, start) + edit + text.slice(end), code);
}
