import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatDuration } from '../../../src/core/duration.ts';
import { parseDuration } from '../../../src/core/typed-duration.ts';
import { parseLink } from '../../../src/core/link.ts';
import { shortenName } from '../../../src/core/sessions/names.ts';
import { Problem } from '../../../src/core/problem.ts';
import '../../../src/ui/parts/duration-reasons.ts';
import '../../../src/ui/parts/reasons.ts';
import { spellDuration } from '../../../src/text/format.ts';
import { refusalOf } from '../../support/reasons.js';

const settings = { seed: 7, numRuns: 2000 };

/** Runs a parser on strings made of these pieces. It must give a value or a clear error. */
function fuzz(pieces, parse, check) {
  const piece = fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: 'binary', maxLength: 1 }));
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (parts) => {
      let value;
      try {
        value = parse(parts.join(''));
      } catch (error) {
        return error instanceof Problem;
      }
      return check(value);
    }),
    settings,
  );
}

describe('durations', () => {
  test.each([
    [0, 0, '0:00'],
    [59_999, 0, '0:59'],
    [3_599_999, 1, '59:59.9'],
    [3_600_000, 0, '1:00:00'],
    [360_000_000, 0, '100:00:00'],
    [1059, 2, '0:01.05'],
    [-61_000, 0, '-1:01'],
  ])('%d ms with %d decimals is %s', (ms, decimals, text) => {
    expect(formatDuration(ms, decimals)).toBe(text);
  });

  test.each([
    ['25', 1500],
    ['25:00', 1500],
    ['90:00', 5400],
    ['1:30:00', 5400],
    ['1h30', 5400],
    [' 1 H 30 min ', 5400],
    ['1,5 hours', 5400],
    ['45s', 45],
    ['2m 5s', 125],
  ])('%s is %d s', (text, seconds) => expect(parseDuration(text, 'target')).toBe(seconds * 1000));

  test.each(['', 'h', '1 2', '1:5', '1:75:00', '1,000', '1e3', '5 days', '9'.repeat(30)])(
    '"%s" is refused',
    (text) => expect(refusalOf(() => parseDuration(text, 'target'))).toMatch(/target/),
  );

  test('what is spelt reads back', () => {
    fc.assert(
      fc.property(fc.nat(), (ms) => parseDuration(spellDuration(ms), 'target') === ms),
      settings,
    );
  });

  test('any text gives whole milliseconds or a clear error', () => {
    const pieces = ['1', '30', '9999999', ':', '.', ',', 'h', 'm', 's', ' ', '-'];
    const parse = (text) => parseDuration(text, 'target');
    fuzz(pieces, parse, (ms) => Number.isSafeInteger(ms) && ms >= 0);
  });
});

describe('links', () => {
  test.each([
    ['', '', {}],
    ['#/History/', 'history', {}],
    ['#/start?name=a%26b+c%2B=?', 'start', { name: 'a&b c+=?' }],
  ])('%s', (hash, path, params) => {
    expect(parseLink(hash)).toEqual({ path, params: new Map(Object.entries(params)) });
  });

  test.each(['#/start?name=100%', '#/start?name=%E0%A4', '#/start?name=a&name=b'])(
    '%s names the bad part',
    (hash) => expect(refusalOf(() => parseLink(hash))).toMatch(/“name”/),
  );

  test('any text gives a link or a clear error', () => {
    const pieces = ['#', '/', '?', '&', '=', '%', '%2', '%FF', 'name', '__proto__', '\n'];
    fuzz(pieces, parseLink, ({ path }) => typeof path === 'string');
  });
});

test('an overlong name is shortened between characters', () => {
  expect(shortenName('🎉'.repeat(300))).toBe(`${'🎉'.repeat(199)}…`);
});
