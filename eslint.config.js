import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import lit from 'eslint-plugin-lit';
import globals from 'globals';
import ts from 'typescript-eslint';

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
    rules: {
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
  layer('core', []),
  layer('platform', ['core'], ['text/active.ts']),
  layer('storage', ['core']),
  layer('transfer', ['core']),
  layer('sync', ['core', 'platform', 'storage', 'transfer']),
  layer('text', ['core']),
  layer('ui', ['core', 'platform', 'storage', 'transfer', 'sync', 'text']),
  layer('server', [], ['sync/protocol.ts']),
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
