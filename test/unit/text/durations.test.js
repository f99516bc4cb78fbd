import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDuration } from '../../../src/core/typed-duration.ts';
import { listOf, spellDuration } from '../../../src/text/format.ts';
import { LANGUAGES, speak } from '../../support/languages.js';

test.each([
  ['en', '1 h 30 min'],
  ['de', '1 Std. 30 Min.'],
  ['ru', '1 ч 30 мин'],
  ['ko', '1시간 30분'],
])('an hour and a half in %s is %s', (tag, text) => {
  speak(tag);
  expect(spellDuration(5_400_000)).toBe(text);
});

test.each(LANGUAGES)('what is spelt in %s reads back', (tag) => {
  speak(tag);
  const lengths = fc.oneof(
    fc.nat(),
    fc.nat(100_000).map((tenths) => tenths * 100),
  );
  fc.assert(
    fc.property(lengths, (ms) => readDuration(spellDuration(ms)) === ms),
    { seed: 7, numRuns: 100 },
  );
});

test.each(LANGUAGES)('every name that Intl has for a unit in %s is read', (tag) => {
  for (const [unit, ms] of Object.entries({ hour: 3_600_000, minute: 60_000, second: 1000 })) {
    for (const unitDisplay of ['long', 'short']) {
      for (const amount of [1, 1.5, 2, 3, 5, 11, 21]) {
        const text = amount.toLocaleString(tag, { style: 'unit', unit, unitDisplay });
        expect(readDuration(text), text).toBe(amount * ms);
      }
    }
  }
});

test.each([
  '1,5 Std',
  '1 Stunde und 30 Minuten',
  '1 Std., 30 Min.',
  '1Std.30Min.',
  '1 hora y 30 minutos',
  '1h30',
  '１時間３０分',
  '１：３０：００',
  '1个小时30分钟',
  '١٫٥ ساعة',
  '١ س و٣٠ د',
  '۹۰',
  '\u200f90 د',
])('%s is an hour and a half', (text) => expect(readDuration(text)).toBe(5_400_000));

test.each(['1 Tag', '2 дня', '1 und 2', '30分1時間', '1,500 Std', 'Std', '1 h und'])(
  '%s is refused',
  (text) => expect(readDuration(text)).toEqual({ kind: 'not-a-duration', typed: text }),
);

test('lists are joined as the language does it', () => {
  speak('es');
  expect([listOf(['Ana', 'Bea', 'Inés']), listOf(['1', '2'], 'or')]).toEqual([
    'Ana, Bea e Inés',
    '1 o 2',
  ]);
});
