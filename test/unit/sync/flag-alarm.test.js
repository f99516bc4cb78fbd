import { expect, test } from 'vitest';
import { pause } from '../../../src/core/game/play/actions.ts';
import { flagAfter } from '../../../src/ui/game/flag-alarm.ts';
import { started } from '../../fixtures/clock-games.js';

const secondsToFlag = ({ state, now }) => flagAfter(state, now).map(({ at }) => (at - now) / 1000);

test.each([
  ['tc=300', [290]],
  ['tc=300d5', [295]],
  ['tc=600y5x30', [740]],
  ['tc=300&flag=soft', [290]],
  ['tc=5', []],
  ['tc=5&flag=soft', []],
  ['tc=-', []],
  ['tc=1500o', []],
])('ten seconds into %s, a flag is pushed in %j seconds', (query, seconds) => {
  expect(secondsToFlag(started(query).wait(10_000))).toEqual(seconds);
});

test('the flag follows the turn, and a pause cancels it', () => {
  const game = started('tc=300,60&players=Ann,Bob').wait(10_000).press(0);
  expect(flagAfter(game.state, game.now)).toMatchObject([
    { at: game.now + 60_000, title: 'Bob’s flag has fallen' },
  ]);
  expect(secondsToFlag(game.wait(1000).do(pause))).toEqual([]);
});
