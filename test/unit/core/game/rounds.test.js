import { describe, expect, it } from 'vitest';
import {
  dropOut,
  giveTurn,
  orderNextRound,
  pass,
  start,
} from '../../../../src/core/game/play/actions.ts';
import { roundsOf, turnRows, turnsOf } from '../../../../src/core/game/play/turns.ts';
import { started } from '../../../fixtures/clock-games.js';

const THREE = 'tc=-&rounds=on&players=A,B,C';

/** A moves, B passes, C passes, A moves again and passes: a second each. */
function firstRound(link = THREE) {
  const game = started(link).turns(1000);
  return game.wait(1000).do(pass).wait(1000).do(pass).turns(1000).wait(1000).do(pass);
}

const nextMovers = (game) => [game.mover, game.press().mover, game.press().mover];

describe('rounds', () => {
  it('let whoever passes sit out, and wait once all have', () => {
    const game = firstRound().wait(60_000);
    expect([game.position.phase, game.totals]).toEqual(['between', [3000, 1000, 1000]]);
    expect(game.do(start).position).toMatchObject({
      phase: 'running',
      table: { round: { number: 2 } },
    });
  });

  it.each([
    ['same', [0, 1, 2]],
    ['passed', [1, 2, 0]],
    ['rotated', [1, 2, 0]],
  ])('go on in the order %s', (order, movers) => {
    expect(nextMovers(firstRound(`${THREE}&order=${order}`).do(start))).toEqual(movers);
  });

  it('go on in an order that is picked by touch, and the seats stay', () => {
    const game = firstRound().do(orderNextRound('chosen')).press(0).press(2).press(0).press(1);
    expect(nextMovers(game.do(start))).toEqual([2, 1, 0]);
    expect(game.position.table.seating).toEqual([0, 1, 2]);
  });

  it('charge nobody for the wait when the last pass is undone', () => {
    const game = firstRound().wait(60_000).undo();
    expect([game.position.phase, game.totals]).toEqual(['paused', [3000, 1000, 1000]]);
  });

  it('take back a player who is given the turn, and end when the last drops out', () => {
    const game = started(THREE).do(pass).do(giveTurn(0)).press().do(pass).do(pass);
    expect([game.mover, game.do(dropOut(0)).position.phase]).toEqual([0, 'between']);
  });

  it('are listed afterwards with their order and the wait before them', () => {
    const game = firstRound().wait(60_000).press(2).turns(4000);
    const turns = turnsOf(game.match, game.now);
    expect(roundsOf(game.match, turns)).toEqual([
      { number: 1, order: [0, 1, 2], length: 5000, wait: 0 },
      { number: 2, order: [2], length: 4000, wait: 60_000 },
    ]);
    expect(turnRows(game.match, turns).at(-1)).toEqual([6, 'C', 1, 4, 5, 'move', 2]);
  });
});
