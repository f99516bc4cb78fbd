import { describe, expect, it } from 'vitest';
import { followClock } from '../../../../src/core/sessions/clock-jumps.ts';
import { eraseOp, scrub, tombstones } from '../../../../src/core/log/erase.ts';
import * as actions from '../../../../src/core/game/play/actions.ts';
import { repeatsIn } from '../../../../src/core/game/play/repeats.ts';
import { adjust } from '../../../../src/core/game/play/adjust.ts';
import { countTurns } from '../../../../src/core/game/play/count-turns.ts';
import { reopen } from '../../../../src/core/game/play/lifecycle.ts';
import { pastGames } from '../../../../src/core/game/play/game.ts';
import { figuresOf, turnRows, turnsOf } from '../../../../src/core/game/play/turns.ts';
import { lengthOf, runs } from '../../../../src/core/sessions/state.ts';
import '../../../../src/ui/game/reasons.ts';
import { refusalOf } from '../../../support/reasons.js';
import { Players, started } from '../../../fixtures/clock-games.js';

const { pause, resume, playOn, pass, giveTurn, dropOut, rejoin, reorder } = actions;
const FOUR = 'tc=60+5&bonus=after&players=A,B,C,D';

const moves = (game) => game.dials.map((dial) => dial.moves);

describe('pressing', () => {
  it('your own side before the start starts your opponent, and is not a move', () => {
    const game = new Players().setUp('tc=60+2').press(0).wait(1000);
    expect([game.mover, game.times, moves(game)]).toEqual([1, [62_000, 61_000], [0, 0]]);
  });

  it('does nothing a second time, out of turn or while paused', () => {
    const game = started('tc=60+2').turns(1000);
    const written = game.records.length;
    expect(game.press(0).records).toHaveLength(written);
    expect(game.do(pause).press(1).records).toHaveLength(written + 1);
  });

  it('is undone as if it had never happened', () => {
    const game = started('tc=60+2').turns(5000).wait(3000).undo();
    expect([game.mover, game.times, moves(game)]).toEqual([0, [54_000, 62_000], [0, 0]]);
  });

  it('is known for a repeat when another device recorded it first, also through a pause', () => {
    const one = started('tc=300').turns(1000).wait(1000);
    const other = one.twin();
    expect(repeatsIn(one.press().match)).toBe(0);
    one.merge(other.wait(200).press()).wait(500).do(actions.pause);
    expect(repeatsIn(one.match)).toBe(1);
    expect(repeatsIn(one.do(actions.resume).wait(1000).press().match)).toBe(0);
  });

  it('counts once when two devices both record it', () => {
    const here = started('tc=60+2').wait(5000);
    const there = here.twin().wait(40).press();
    here.press().merge(there).wait(3000);
    expect([here.mover, here.times, moves(here)]).toEqual([1, [59_000, 59_000], [1, 0]]);
    expect(here.press().wait(1000).times).toEqual([58_000, 61_000]);
  });
});

describe('a flag', () => {
  it('stops the game, ends its interval, and no press adds time', () => {
    const game = started('tc=10+5').wait(3_600_000).press(0).press(1).do(resume);
    expect([game.position.phase, game.times]).toEqual(['flag', [0, 15_000]]);
    expect(lengthOf(game.open, game.now)).toBe(15_000);
    expect(runs(game.state, game.now)).toEqual([]);
  });

  it('stays down while the players play on, until the other falls too', () => {
    const game = started('tc=10+5').wait(20_000).do(playOn).turns(60_000);
    expect([game.position.phase, game.times]).toEqual(['running', [0, 15_000]]);
    expect(game.wait(15_000).position).toMatchObject({ phase: 'flag', table: { lastFlag: 1 } });
  });

  it.each([
    ['tc=m30', 30_000],
    ['tc=5y2x10', 10_000],
    ['tc=5c3x20', 20_000],
    ['tc=1/10:25', 25_000],
    ['tc=*20', 2000],
  ])('is a limit again after playing on, where %s gives time afresh', (link, ms) => {
    const game = started(link).wait(99_000).do(playOn).turns(40_000, 2000);
    expect(game.wait(ms - 1).position.phase).toBe('running');
    expect(game.wait(1).position.phase).toBe('flag');
  });

  it('lets the others go on when there are three', () => {
    const game = started('tc=10&players=A,B,C')
      .wait(60_000)
      .do(actions.goOnWithout)
      .turns(1000, 2000);
    expect([game.mover, game.times]).toEqual([1, [0, 9000, 8000]]);
  });

  it('of an abandoned 30 s game does not fall in the next 60 s one', () => {
    const game = started('tc=30').wait(10_000).setUp('tc=60').do(actions.start).wait(45_000);
    expect([game.position.phase, game.times]).toEqual(['running', [15_000, 60_000]]);
    expect(runs(game.state, game.now)).toHaveLength(1);
  });
});

describe('three or more', () => {
  it('whoever is touched first begins', () => {
    expect(new Players().setUp(FOUR).press(2).wait(1000).times[2]).toBe(59_000);
  });

  it('a pass is no move, and earns no increment', () => {
    const game = started(FOUR).wait(2000).do(pass);
    expect([game.mover, game.times[0], moves(game)[0]]).toEqual([1, 58_000, 0]);
  });

  it('the turn can be given to anyone, running or paused', () => {
    const game = started(FOUR).wait(1000).do(giveTurn(2)).wait(2000).do(pause).do(giveTurn(1));
    expect([game.mover, game.wait(9000).times]).toEqual([1, [59_000, 60_000, 58_000, 60_000]]);
  });

  it('whoever drops out is skipped until they rejoin, and two always stay', () => {
    const game = started(FOUR).do(dropOut(1)).do(dropOut(0)).do(dropOut(3));
    expect([game.mover, game.press().mover, game.press().mover]).toEqual([2, 3, 2]);
    expect(game.do(rejoin(1)).turns(0, 0).mover).toBe(1);
  });

  it('a new order leaves the mover running, and decides who is next', () => {
    const game = started(FOUR).wait(1000).do(reorder(2, -1)).do(reorder(0, -1)).turns(1000);
    expect([game.position.table.order, game.mover]).toEqual([[0, 2, 1, 3], 2]);
    expect(game.times[0]).toBe(63_000);
  });
});

describe('corrections', () => {
  const paused = (link, ms = 1234) => started(link).wait(ms).do(pause);

  it('set what was changed, and leave the rest to the millisecond', () => {
    const game = paused('tc=60').adjust(0, { time: '0:58.7', moves: '12' });
    expect([game.times[0], moves(game)[0]]).toEqual([58_766, 12]);
    expect(game.adjust(1, { time: '2:30' }).undo().times[1]).toBe(60_000);
  });

  it('add a bonus and take a penalty, and the flag moves with them', () => {
    const game = paused('tc=60', 0).adjust(1, { bonus: '2' }).adjust(0, { penalty: '45 s' });
    expect(game.times).toEqual([15_000, 180_000]);
    expect(game.do(resume).open.limit).toBe(15_000);
  });

  it('give the stage that a corrected move count has reached, once', () => {
    const game = paused('tc=40/60:30', 0).adjust(0, { moves: '40' });
    expect(game.adjust(0, { moves: '39' }).do(resume).press().times[0]).toBe(90_000);
  });

  it('set periods, and take a penalty from overtime', () => {
    const game = paused('tc=0y3x30', 0).adjust(0, { count: '5', penalty: '40 s' });
    expect(game.dials[0]).toMatchObject({ count: 4, period: 20_000 });
  });

  it.each([
    ['tc=10', { bonus: '5 s' }, 5000],
    ['tc=0y2x10', { count: '1' }, 10_000],
    ['tc=0c5x10', { period: '0:04' }, 4000],
  ])('raise a fallen flag with %s', (link, typed, left) => {
    const game = started(link).wait(60_000).adjust(0, typed);
    expect(game.position.phase).toBe('paused');
    expect(game.do(resume).open.limit).toBe(left);
  });

  it('take Scrabble time below zero, and a count-up’s time used', () => {
    expect(paused('tc=60o').adjust(0, { time: '-1:10' }).digits[0]).toBe('-1:10');
    expect(paused('tc=-').adjust(0, { time: '5:00', penalty: '1' }).digits[0]).toBe('6:00');
  });

  it.each([
    [{ time: 'soon' }, /time left\. “soon”/],
    [{ moves: '-1' }, /“-1”.*number of moves/],
    [{ penalty: '5' }, /no time/],
    [{ time: '0' }, /no time/],
    [{ bonus: '20000h' }, /bonus\. It is too long/],
  ])('refuse %j', (typed, message) => {
    expect(refusalOf(() => paused('tc=60').adjust(0, typed))).toMatch(message);
  });

  it('change several clocks as one step', () => {
    const game = paused('tc=60', 0);
    const typed = new Map([
      [0, { time: '2:00' }],
      [1, { penalty: '10 s' }],
    ]);
    expect(game.do(adjust(game.match.players, typed)).times).toEqual([120_000, 50_000]);
    expect(game.undo().times).toEqual([60_000, 60_000]);
  });

  it.each([
    ['tc=10c5x60', 25_000, '0:55', 5],
    ['tc=10c5x60', 99_000, '0:10', 5],
    ['tc=10y3x30', 45_000, '0:35', 2],
    ['tc=10y3x30', 200_000, '0:10', 1],
  ])('add a bonus to the period in hand: %s after %i ms', (link, ms, digits, count) => {
    const game = paused(link, ms).adjust(0, { bonus: '10 s' });
    expect([game.digits[0], game.dials[0].count, game.times[0]]).toEqual([digits, count, 0]);
  });

  it('are refused while a clock runs', () => {
    expect(refusalOf(() => started('tc=60').adjust(0, { bonus: '1' }))).toMatch(/Pause/);
  });
});

describe('on the records', () => {
  const firstInterval = (game) => [...game.state.intervals.values()][0];
  const edit = (game, changes) => {
    const { id, session } = firstInterval(game);
    return game.commit({ ops: [{ op: 'edit', session, interval: id, ...changes }] }).tidy();
  };

  it('a clock set back leaves the times as they are', () => {
    const game = started('tc=60').turns(5000).wait(7000).wait(-3_600_000);
    game.commit(followClock([...game.state.running.values()], 3_600_000, game.now));
    expect(game.turns(1000).wait(1000).times).toEqual([54_000, 52_000]);
  });

  it('a clock set back does not raise a fallen flag', () => {
    const game = started('tc=60').wait(61_000).wait(-3_600_000);
    game.commit(followClock([...game.state.running.values()], 3_600_000, game.now));
    expect([game.position.phase, game.times]).toEqual(['flag', [0, 60_000]]);
  });

  it('a turn that History edits or deletes changes the clock, and the game goes on', () => {
    const game = started('tc=60').turns(5000, 1000, 1000);
    const { start } = firstInterval(game);
    expect(edit(game, { end: start + 20_000 }).times).toEqual([39_000, 59_000]);
    expect(edit(game, { end: start + 90_000 }).position.phase).toBe('running');
    expect([edit(game, { deleted: true }).times, game.mover]).toEqual([[59_000, 59_000], 1]);
  });

  it('time that an edit gives the mover moves the flag, and the game goes on', () => {
    const game = edit(started('tc=60').turns(5000, 1000), { deleted: true }).wait(58_000);
    expect([game.position.phase, game.times[0]]).toEqual(['running', 2000]);
    expect([game.wait(9000).position.phase, game.totals[0]]).toEqual(['flag', 60_000]);
  });

  it('unknown and malformed events are skipped', () => {
    const game = started('tc=60').wait(1000);
    const events = [
      { kind: 'teleport' },
      { kind: 'move' },
      { kind: 'correct', seat: 0, time: 'lots' },
      { kind: 'award', seat: 7, ms: 5 },
      { kind: 'pass', turn: 0, to: 9 },
      { kind: 'order', seats: [1, 1] },
    ];
    game.commit({
      ops: events.map((event) => ({ op: 'play', board: game.match.board.id, event })),
    });
    expect(game.turns(1000).position).toEqual(started('tc=60').turns(2000).position);
  });

  it('a game whose set-up cannot be read is passed over', () => {
    const game = started('tc=60');
    const { id } = game.match.board;
    const unread = [{}, { rules: { tc: 'new' }, seats: ['a', 'b'] }];
    game.commit({ ops: unread.map((setup, n) => ({ op: 'board', board: `x${n}`, game: setup })) });
    expect([game.match.board.id, pastGames(game.state)]).toEqual([id, []]);
  });

  it('erasing a player leaves nothing of the name', () => {
    const game = started('tc=60&players=Zelda,Bob').turns(1000, 1000);
    game.commit({ ops: [eraseOp(game.state, [game.match.seats[0]])] });
    expect(
      JSON.stringify(game.records.map((one) => scrub(one, tombstones(game.records)))),
    ).not.toContain('Zelda');
    expect(game.match.players.map(({ name }) => name)).toEqual(['Player 1', 'Bob']);
  });

  it('a replaced game is kept under a name of its own, unless it never began', () => {
    const game = started('tc=60').wait(5000).setUp('tc=60').do(actions.start).setUp('tc=30');
    const past = pastGames(game.setUp('tc=90').state);
    expect(past.map(({ board }) => board.name)).toEqual([
      'Game (1+0), today, no. 2',
      'Game (1+0), today',
    ]);
    game.wait(9000).commit(reopen(game.state, past[1].board.id, game.moment));
    expect([game.position.phase, game.times]).toEqual(['paused', [55_000, 60_000]]);
  });
});

describe('afterwards', () => {
  const game = started('tc=20+1&players=Ann,Bob').turns(2000, 5500);
  game.wait(1000).do(pause).wait(60_000).do(resume).turns(3000).wait(99_000);
  const turns = turnsOf(game.match, game.now);

  it('lists each turn without its pauses', () => {
    expect(turnRows(game.match, turns)).toEqual([
      ['turn', 'player', 'move', 'seconds', 'clock', 'ended'],
      [1, 'Ann', 1, 2, 20, 'move'],
      [2, 'Bob', 1, 5.5, 16.5, 'move'],
      [3, 'Ann', 2, 4, 17, 'move'],
      [4, 'Bob', 2, 16.5, 0, 'flag'],
    ]);
  });

  it('gives each player’s average and longest think', () => {
    expect(figuresOf(turns, 0)).toMatchObject({ total: 6000, average: 3000, longest: 4000 });
  });

  it('gives each player’s share', () => {
    expect(figuresOf(turns, 0).share).toBeCloseTo(6 / 28);
  });

  it('counts a turn that was paused once', () => {
    const intervals = [...game.state.intervals.values()];
    expect([intervals.length, countTurns(game.match.board.game, intervals)]).toEqual([5, 4]);
  });
});
