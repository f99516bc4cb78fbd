import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { describe as inWords } from '../../../../src/ui/game/describe.ts';
import { formOf, readForm } from '../../../../src/core/game/rules/form.ts';
import {
  PRESETS,
  recentPlayers,
  savedPresets,
  usualSetup,
  savePreset,
  withPlayers,
} from '../../../../src/core/game/rules/presets.ts';
import { linkTo, swapSides } from '../../../../src/core/game/rules/setup.ts';
import { Problem } from '../../../../src/core/problem.ts';
import '../../../../src/ui/game/reasons.ts';
import '../../../../src/ui/parts/reasons.ts';
import { refusalOf } from '../../../support/reasons.js';
import { isRecord } from '../../../../src/core/log/record.ts';
import { Players, setupOf, started } from '../../../fixtures/clock-games.js';

const queryOf = (setup) => linkTo(setup).replace('#/game?', '');

const SENTENCES = [
  ['tc=-', 'No limit: the clock counts up.'],
  ['tc=90', '1 minute 30 seconds for the game.'],
  ['tc=100', '1 minute 40 seconds for the game.'],
  ['tc=180+2', '3 minutes for the game. Each move adds 2 seconds.'],
  ['tc=0+0.5', 'No main time. Each move adds 0.5 seconds.'],
  ['tc=300d5', '5 minutes for the game. The clock waits 5 seconds before it runs.'],
  [
    'tc=300b5&bonus=after',
    '5 minutes for the game. Up to 5 seconds is given back after each move. The first bonus comes after the first move.',
  ],
  [
    'tc=40/5400+30:1800+30&stage=zero',
    '90 minutes for 40 moves. Each move adds 30 seconds. Then 30 minutes for the rest of the game. Each move adds 30 seconds. A new stage begins when a clock reaches zero.',
  ],
  ['tc=40/14400', '4 hours for every 40 moves.'],
  [
    'tc=60+1&cap=100.125',
    '1 minute for the game. Each move adds 1 second. Increments stop at 1 minute 40.125 seconds.',
  ],
  ['tc=*180', '1 minute 30 seconds, and the time used goes to the opponent.'],
  ['tc=m30&flag=soft', '30 seconds for every move. At zero the clock rings and runs on.'],
  ['tc=600y5x30', '10 minutes of main time. Then 5 periods of 30 seconds.'],
  ['tc=600c25x300', '10 minutes of main time. Then 5 minutes for every 25 moves.'],
  ['tc=1500o', '25 minutes of main time. Then 10 points off for each minute started.'],
  [
    'tc=-&rounds=on&order=passed',
    'No limit: the clock counts up. Whoever passes sits out until the round ends. The next round goes in the order of passing.',
  ],
];

describe('a link', () => {
  it.each(SENTENCES)('%s reads as a sentence, and survives the editor', (query, sentence) => {
    const setup = setupOf(query);
    expect(inWords(setup)).toBe(sentence);
    expect(queryOf({ ...setup, rules: readForm(formOf(setup.rules), []) })).toBe(query);
  });

  it('takes a plus in any of three spellings', () => {
    for (const plus of ['%2B', '%20', ' '])
      expect(setupOf(`tc=180${plus}2`)).toEqual(setupOf('tc=180+2'));
  });

  it('carries any names and colours', () => {
    const players = [
      { name: 'Tal, Mikhail \\ 100% +&#', color: 'red' },
      { name: '<b>李</b>', color: 'teal' },
    ];
    expect(setupOf(queryOf({ ...setupOf('tc=60'), players })).players).toEqual(players);
  });

  it.each([
    ['tc=abc', /“abc” cannot be read/],
    ['tc=40/5400:oops', /“oops” cannot be read/],
    ['tc=-5', /“-5” cannot be read/],
    ['tc=180+', /“180\+” cannot be read/],
    ['tc=60,', /A part is empty/],
    ['tc=', /\(tc\) is missing/],
    ['tc=0', /“0”.*time must be more than zero/],
    ['tc=0+0', /time must be more than zero/],
    ['tc=m0.0001', /time must be more than zero/],
    ['tc=0/60', /number of moves/],
    ['tc=300:60', /Stage 1 needs a number of moves/],
    ['tc=600y0x30', /number of periods/],
    ['tc=600y1.5x30', /number of periods/],
    ['tc=600y5x0', /period must be more than zero/],
    ['tc=600c99999999999x30', /number of moves/],
    [`tc=${'9'.repeat(400)}`, /too long/],
    ['tc=60&bonus=never', /“bonus” is before or after, not “never”/],
    ['tc=60&flag=hard', /“flag” is stop or soft/],
    ['tc=60&rounds=3', /“rounds”/],
    ['tc=60&first=3', /“first” is 1 or 2, not “3”/],
    ['tc=60&stage=x', /“stage”/],
    ['tc=60+1&cap=-1', /“cap”/],
    ['tc=60,60,60', /3 time controls \(tc\) for 2 players/],
    ['tc=*60&players=A,B,C', /hourglass is for two/],
    ['tc=*60,60', /both must use it/],
    ['tc=60&players=Ann', /2 to 12 players, not 1/],
    [`tc=60&players=${[...'ABCDEFGHIJKLM']}`, /not 13/],
    ['tc=60&players=Ann,,Bob', /number 2 has no name/],
    ['tc=60&players=Ann,%20ann', /Two players have the name “Ann”/],
    ['tc=60&colors=mauve', /“mauve”/],
  ])('%s is refused, naming the part', (query, message) => {
    expect(refusalOf(() => setupOf(query))).toMatch(message);
  });

  it('of any text is refused, or gives a game that can be stored and played', () => {
    const number = fc.constantFrom('0', '1', '40', '0.001', '.5', '9999', '35999999', '1e9', '');
    const sign = fc.constantFrom(...'+db/:,yxco', '', '*', 'm', '-');
    const shape = fc.constantFrom(
      '#',
      '#+#',
      '#/#b#',
      '#/#d#:#+#',
      '*#',
      'm#',
      '#y#x#',
      '#c#x#',
      '#o',
    );
    const tc = fc.oneof(
      fc
        .tuple(shape, fc.infiniteStream(number))
        .map(([text, numbers]) => text.replace(/#/g, () => numbers.next().value)),
      fc.array(fc.tuple(sign, number), { maxLength: 6 }).map((parts) => parts.flat().join('')),
      fc.string({ unit: 'binary' }).map(encodeURIComponent),
    );
    const option = fc.oneof(
      fc.constantFrom(
        '',
        '&bonus=after',
        '&stage=zero',
        '&cap=0.001',
        '&flag=soft',
        '&players=a,b,c',
      ),
      fc
        .tuple(fc.constantFrom('players', 'colors', 'cap'), fc.string())
        .map(([name, text]) => `&${name}=${text}`),
    );
    let played = 0;
    fc.assert(
      fc.property(tc, option, (control, extra) => {
        const query = `tc=${control}${extra}`;
        let setup;
        try {
          setup = setupOf(query);
        } catch (error) {
          return void expect(error).toBeInstanceOf(Problem);
        }
        expect(setupOf(queryOf(setup))).toEqual(setup);
        const game = started(query);
        expect(game.position.phase).toBe('running');
        game.turns(0, 0, 1, 700, 1e11);
        for (const digits of game.digits) expect(digits).toMatch(/^-?\d+(:\d\d){1,2}(\.\d)?$/);
        expect(game.records.every(isRecord)).toBe(true);
        played += 1;
      }),
      { seed: 3, numRuns: 3000 },
    );
    expect(played).toBeGreaterThan(200);
  });
});

describe('the editor', () => {
  const typed = (changes) => {
    const form = formOf(setupOf('tc=60,60').rules);
    Object.assign(form.controls[1], changes);
    return () => readForm(form, ['Ann', 'Bob']);
  };

  it.each([
    [{ minutes: 'ten' }, /^Bob: Check the time\. “ten”/],
    [{ method: 'increment', seconds: '' }, /increment\. “” is not a number of seconds/],
    [{ method: 'byoyomi', periods: 'x' }, /number of periods/],
    [{ method: 'canadian', blockMinutes: '0' }, /period must be more than zero/],
  ])('refuses %j, naming the field', (changes, message) =>
    expect(refusalOf(typed(changes))).toMatch(message),
  );

  it('takes a decimal comma', () => {
    const rules = typed({ method: 'delay', minutes: '1,5', seconds: '2,5' })();
    expect(rules).toEqual(setupOf('tc=60,90d2.5').rules);
  });
});

describe('a rematch', () => {
  it('keeps the odds, which follow their player when sides are swapped', () => {
    const { match } = started('tc=300+2,60+2&players=Ann,Bob&bonus=after').turns(1000);
    expect(queryOf(match)).toBe('tc=300+2,60+2&bonus=after&players=Ann,Bob');
    const swapped = started(queryOf(swapSides(match)));
    expect([swapped.match.players, swapped.times]).toEqual([match.players, [300_000, 60_000]]);
    expect([swapped.mover, swapSides(swapped.match).first]).toEqual([1, 0]);
  });

  it.each([
    ['tc=60', 'White'],
    ['tc=60y3x10&players=Black,White', 'Black'],
  ])('with sides swapped, %s is still begun by %s, from the other end', (link, side) => {
    const { match, mover } = started(queryOf(swapSides(setupOf(link))));
    expect([mover, match.players[mover].name]).toEqual([1, side]);
  });

  it('leaves White to move first in later games, also after a swap that was stored as Black, White', () => {
    const last = setupOf('tc=60&players=Black,White&colors=orange,blue');
    for (const { players, first } of [usualSetup(last), withPlayers(PRESETS[0].setup, last)]) {
      expect(players[first].name).toBe('White');
    }
  });
});

describe('presets', () => {
  const preset = (name) => PRESETS.find((one) => one.pace === name).setup;

  it('seat the people who have been named, else their own', () => {
    expect(queryOf(withPlayers(preset('go'), setupOf('tc=1')))).toContain('Black,White');
    const party = setupOf('tc=1&players=Ann,Bob');
    expect(withPlayers(preset('group'), party).players).toEqual(party.players);
  });

  it('offer the people who played lately, in their latest colours', () => {
    const games = ['tc=1&players=Bob,White&colors=red', 'tc=1&players=Ann,bob'].map(setupOf);
    expect(recentPlayers(games)).toEqual([
      { name: 'Bob', color: 'red' },
      { name: 'Ann', color: 'blue' },
    ]);
  });

  it('are saved under a name of their own, and unreadable ones are passed over', () => {
    const device = new Players();
    const saved = { name: 'Club night', setup: setupOf('tc=300,60&players=Ann,Bob') };
    device.commit(savePreset(device.state, saved, 'p'));
    const values = [7, { name: 'Newer', setup: { tc: '?' } }];
    device.commit({ ops: values.map((value, n) => ({ op: 'preset', preset: `x${n}`, value })) });
    expect(savedPresets(device.state)).toEqual([{ id: 'p', ...saved }]);
    expect(refusalOf(() => savePreset(device.state, saved, 'q'))).toMatch(/already exists/);
  });
});
