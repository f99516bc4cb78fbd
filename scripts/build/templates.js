// A Vite plugin: drops the layout of Lit templates, which a minifier has to leave alone.
import { rewrite } from '../syntax.js';

/** Stands for a template's expression while its markup is worked on. */
export const HOLE = '\0';
export const TAG = /<[a-z/](?:"[^"]*"|[^">])*>/g;

const tighten = (tag) =>
  tag
    .replace(/="([\w-]+)"(?=\s|>)/g, '=$1')
    .replace(/^(<(?:input|br|hr|img)\b.*?)\s*\/>$/s, '$1>')
    .replace(/\s+>$/, '>');

/** The same markup in fewer bytes. White space between elements can show, so one space stays. */
const minifyMarkup = (markup) => markup.replace(/[ \t]*\n\s*/g, ' ').replace(TAG, tighten);

export const templates = {
  name: 'templates',
  apply: 'build',
  transform: {
    filter: { id: /\/src\/.*\.ts$/, code: /\b(html|svg)`/ },
    handler: (code) => ({
      map: null,
      code: rewrite('compiled.js', code, {
        TaggedTemplateExpression({ tag, quasi: { quasis } }) {
          if (tag.name !== 'html' && tag.name !== 'svg') return undefined;
          const markup = quasis.map(({ value }) => value.raw).join(HOLE);
          if (/<(pre|textarea)\b[^>]*>[^<]*\n/.test(markup)) return undefined;
          const parts = minifyMarkup(markup).split(HOLE);
          return quasis.map(({ start, end }, index) => [start, end, parts[index]]);
        },
      }),
    }),
  },
};
