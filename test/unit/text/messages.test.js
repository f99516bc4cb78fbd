import { afterEach, describe, expect, test } from 'vitest';
import { compile } from '../../../scripts/build/catalogues.js';
import { faultsOf } from '../../../scripts/text/check.js';
import { messagesIn } from '../../../scripts/text/extract.js';
import { pluralForms, pluralHeader } from '../../../scripts/text/plurals.js';
import { parseCatalogue, writeCatalogue } from '../../../scripts/text/po.js';
import { activate, activeLanguage } from '../../../src/text/active.ts';
import { chooseLanguage, localeFor } from '../../../src/text/choose.ts';
import { keyOf } from '../../../src/text/key.ts';
import { plural, t } from '../../../src/text/message.ts';
import { LANGUAGES, speak } from '../../support/languages.js';

const english = activeLanguage();
afterEach(() => activate(english));

const ROWS = { id: '{count} row', plural: '{count} rows', files: ['a.ts'] };
const STARTED = { id: 'Started “{name}”', files: ['a.ts'] };
const START = [
  { id: 'verb|Start', files: ['a.ts'] },
  { id: 'Start', files: ['a.ts'] },
];
const translated = (forms) =>
  new Map(Object.entries(forms).map(([id, one]) => [id, { forms: one }]));

/** Takes translations the whole way: into a PO file, out of it, and into the message function. */
function use(tag, messages, forms) {
  const file = writeCatalogue(messages, tag, translated(forms));
  speak(tag, compile(messages, tag, parseCatalogue(file)));
}
const rows = (count) => plural(count, '{count} row', '{count} rows');

describe('the message function', () => {
  test('gives English without its context, and leaves a value’s braces alone', () => {
    expect([t('verb|Start'), rows(1), rows(1200)]).toEqual(['Start', '1 row', '1,200 rows']);
    expect(t('Started “{name}”', { name: '{name} $&' })).toBe('Started “{name} $&”');
  });

  test('tells contexts apart, and falls back to English', () => {
    use('de', [...START, STARTED, ROWS], {
      'verb|Start': ['Starten'],
      Start: ['Beginn'],
      '{count} row': ['{count} Zeile', '{count} Zeilen'],
    });
    expect([t('verb|Start'), t('Start'), rows(1200)]).toEqual([
      'Starten',
      'Beginn',
      '1.200 Zeilen',
    ]);
    expect(t('Started “{name}”', { name: 'A' })).toBe('Started “A”');
  });

  test.each([
    ['ru', 'one few many', { 1: 'one', 21: 'one', 3: 'few', 11: 'many', 0: 'many' }],
    ['pl', 'one few many', { 1: 'one', 21: 'many', 22: 'few', 12: 'many' }],
    ['fr', 'one other', { 0: 'one', 2: 'other', 1_000_000: 'other' }],
    ['ja', 'other', { 1: 'other', 2: 'other' }],
    [
      'ar',
      'zero one two few many other',
      { 0: 'zero', 2: 'two', 7: 'few', 11: 'many', 100: 'other' },
    ],
  ])('picks the plural forms of %s', (tag, names, expected) => {
    use(tag, [ROWS], { '{count} row': names.split(' ').map((name) => `${name}:{count}`) });
    for (const [count, name] of Object.entries(expected)) {
      expect(rows(Number(count)).split(':')[0]).toBe(name);
    }
  });

  test('isolates values in right-to-left text', () => {
    use('ar', [STARTED], { 'Started “{name}”': ['بدأت «{name}»'] });
    expect(t('Started “{name}”', { name: 'C++' })).toBe('بدأت «\u2068C++\u2069»');
  });

  test('keeps apart two texts that have one key', () => {
    const [a, b] = ['Bá', 'C^'];
    expect(keyOf(a)).toBe(keyOf(b));
    use('de', [{ id: a }, { id: b }], { [a]: ['eins'], [b]: ['zwei'] });
    expect([t(a), t(b)]).toEqual(['eins', 'zwei']);
  });
});

describe('catalogues', () => {
  test('messages are found in templates too', () => {
    const code =
      'html`<p title=${t("verb|Start")}>${plural(n as number, "A row", "{count} rows")}`';
    expect(messagesIn('a.ts', code)).toEqual([
      { id: 'verb|Start' },
      { id: 'A row', plural: '{count} rows' },
    ]);
  });

  test.each([
    ['de', STARTED, undefined, /not translated/],
    ['de', STARTED, ['„{Name}“ gestartet'], /placeholders/],
    ['de', STARTED, ['Gestartet'], /placeholders/],
    ['de', STARTED, ['{name} gestartet}'], /placeholders/],
    ['de', ROWS, ['{count} Zeile', ''], /not translated/],
    ['ru', ROWS, ['{count} строка', '{count} строк'], /3 forms/],
    // The first form is also that of 21.
    ['ru', ROWS, ['Одна строка', '{count} строки', '{count} строк'], /placeholders/],
  ])('the check refuses %s %j as %j', (tag, message, forms, fault) => {
    const translations = translated(forms ? { [message.id]: forms } : {});
    expect(faultsOf([message], tag, translations)[0].fault).toMatch(fault);
  });

  test('a form for a single count may say it in words', () => {
    const translations = translated({ [ROWS.id]: ['Eine Zeile', '{count} Zeilen'] });
    expect(faultsOf([ROWS], 'de', translations)).toEqual([]);
  });

  test.each(LANGUAGES)('the plural formula of %s agrees with Intl', (tag) => {
    const formula = new Function('n', `return Number${/plural=(.*);/.exec(pluralHeader(tag))[1]}`);
    for (const [index, { counts }] of pluralForms(tag).entries()) {
      expect(new Set(counts.map((count) => formula(count)))).toEqual(new Set([index]));
    }
  });
});

describe('the choice of language', () => {
  test.each([
    [null, ['de-AT'], 'de'],
    [null, ['nl', 'FR-be', 'de'], 'fr'],
    [null, ['en-GB', 'de'], 'en'],
    [null, ['pt-PT'], 'pt-BR'],
    [null, ['zh-CN'], 'zh-Hans'],
    [null, ['fil', 'C'], 'en'],
    [null, ['ar-EG'], 'ar'],
    [null, [], 'en'],
    ['ja', ['de'], 'ja'],
    ['gone', ['de'], 'de'],
  ])('%s chosen and %j preferred is %s', (chosen, preferred, tag) => {
    expect(chooseLanguage(['ar-XB', ...LANGUAGES], chosen, preferred)).toBe(tag);
  });

  test.each([
    ['de', 'de-AT', '5. Jänner'],
    ['en', 'de', '5 January'],
    ['ar', 'ar-SA', '5 يناير'],
    ['fr', 'C', '5 janvier'],
  ])('%s in a browser in %s writes “%s”', (tag, browser, date) => {
    const options = { day: 'numeric', month: 'long' };
    expect(new Date(2026, 0, 5).toLocaleDateString(localeFor(tag, browser), options)).toBe(date);
  });
});
