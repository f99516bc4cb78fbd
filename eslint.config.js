import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import lit from 'eslint-plugin-lit';
import globals from 'globals';
import ts from 'typescript-eslint';
import literalMessages from './scripts/lint/literal-messages.js';
import noBareText from './scripts/lint/no-bare-text.js';
import noCircles from './scripts/lint/no-circles.js';

const own = {
  rules: {
    'literal-messages': literalMessages,
    'no-bare-text': noBareText,
    'no-circles': noCircles,
  },
};

const layers = ['core', 'platform', 'storage', 'transfer', 'sync', 'text', 'ui', 'server'];

/** Lets the files of one layer import from the named layers only. */
function layer(name, allowed, exceptions = []) {
  const others = layers.filter((other) => other !== name && !allowed.includes(other));
  const unless = exceptions.map((path) => `(?!${path}$)`).join('');
  const pattern = {
    regex: `^(\\.\\./)+${unless}(${others.join('|')})/`,
    message: `${name} may import from: ${[...allowed, ...exceptions].join(', ') || 'itself'}.`,
  };
  return {
    files: [`src/${name}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [pattern] }] },
  };
}

/** The first screen's script is inlined, and hands on its exports once, as it ends. */
const NOT_INLINABLE = [
  {
    selector: 'ExportNamedDeclaration > VariableDeclaration[kind=let]',
    message: 'Other chunks would not see it change. Export a function.',
  },
  {
    selector: 'AwaitExpression:not(:function *)',
    message: 'Other chunks could run before this module has ended.',
  },
];

const BROWSERS_LOCALE = {
  selector:
    ':matches(CallExpression[callee.property.name=/^toLocale\\w*String$/], NewExpression[callee.object.name=Intl]):matches([arguments.length=0], [arguments.0.name=undefined])',
  message: 'This ignores the chosen language. Use text/format.ts or platform/locale.ts.',
};

export default defineConfig(
  { ignores: ['dist', 'lib', 'test-results', '.cache'] },
  js.configs.recommended,
  ts.configs.recommended,
  lit.configs['flat/recommended'],
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ['test/component/**'], languageOptions: { globals: globals.mocha } },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { own },
    rules: {
      'own/no-circles': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      // Lit calls a template's event listeners with the element as `this`.
      '@typescript-eslint/unbound-method': 'off',
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/server/**'],
    rules: {
      'own/no-bare-text': 'error',
      'no-restricted-syntax': ['error', ...NOT_INLINABLE],
    },
  },
  {
    files: ['src/ui/**/*.ts'],
    rules: {
      'own/no-bare-text': ['error', { labels: true }],
      'no-restricted-syntax': ['error', ...NOT_INLINABLE, BROWSERS_LOCALE],
    },
  },
  { files: ['src/{ui,text}/**/*.ts', 'src/main.ts'], rules: { 'own/literal-messages': 'error' } },
  layer('core', []),
  layer('platform', ['core'], ['text/active.ts']),
  layer('storage', ['core']),
  layer('transfer', ['core']),
  layer('sync', ['core', 'platform', 'storage', 'transfer']),
  layer('text', ['core']),
  layer('ui', ['core', 'platform', 'storage', 'transfer', 'sync', 'text']),
  layer('server', [], ['sync/protocol.ts', 'sync/alarms-protocol.ts', 'sync/rooms-protocol.ts']),
  {
    files: ['src/core/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...['window', 'document', 'navigator', 'indexedDB', 'localStorage', 'performance'],
      ],
      'no-restricted-properties': ['error', { object: 'Date', property: 'now' }],
    },
  },
);
