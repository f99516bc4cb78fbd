import { describe, expect, it } from 'vitest';
import { giveTurn, pause, resume } from '../../../../src/core/game/play/actions.ts';
import { readMatch } from '../../../../src/core/game/play/game.ts';
import { endGame, undoEnd } from '../../../../src/core/game/play/lifecycle.ts';
import { positionAt } from '../../../../src/core/game/play/position.ts';
import { runs } from '../../../../src/core/sessions/state.ts';
import { Players, started } from '../../../fixtures/clock-games.js';

const shown = (game) => [game.position.phase, ...game.digits];

describe('undo', () => {
  const pressedAndPaused = () => started('tc=180').turns(10_000).wait(2000).do(pause).wait(200_000);

  it('takes back the press before a pause, and stays paused', () => {
    const game = pressedAndPaused().undo().wait(9000);
    expect([...shown(game), game.mover]).toEqual(['paused', '2:48', '3:00', 0]);
    expect(game.totals).toEqual([12_000, 0]);
    expect(shown(game.redo())).toEqual(['paused', '2:50', '2:58']);
  });

  it('leaves the pause to nobody when play has been resumed since', () => {
    const game = pressedAndPaused().do(resume).wait(3000).undo().wait(1000);
    expect([...shown(game), game.totals]).toEqual(['running', '2:44', '3:00', [16_000, 0]]);
    game.redo();
    expect([...shown(game), game.totals]).toEqual(['running', '2:50', '2:54', [10_000, 6000]]);
  });

  it('charges nobody for the wait after a flag fall', () => {
    const game = started('tc=180,5').turns(10_000).wait(300_000).undo().wait(1000);
    expect([...shown(game), game.totals]).toEqual(['paused', '2:45', '0:05.0', [15_000, 0]]);
  });

  it('of a penalty lets the game go on past where the flag would have fallen', () => {
    const game = started('tc=60').do(pause).adjust(0, { penalty: '50 s' }).do(resume).undo();
    expect([...shown(game.wait(30_000)), game.totals[0]]).toEqual([
      'running',
      '0:30',
      '1:00',
      30_000,
    ]);
  });

  it('of a turn given in a pause starts the right clock', () => {
    const game = started('tc=60').do(pause).do(giveTurn(1)).do(resume).wait(5000).undo();
    expect([...shown(game), game.totals]).toEqual(['running', '0:55', '1:00', [5000, 0]]);
  });

  it.each([
    ['running', (game) => game],
    ['paused', (game) => game.do(pause)],
  ])('of the ending brings back a %s game as it was', (phase, prepare) => {
    const game = prepare(started('tc=60').turns(5000).wait(2000));
    const { id } = game.match.board;
    game.commit(endGame(game.state, game.moment)).wait(300_000);
    const ended = readMatch(game.state, game.state.boards.get(id));
    game.commit(undoEnd(game.state, ended, game.moment)).tidy();
    expect(shown(game)).toEqual([phase, '0:55', '0:58']);
  });
});

// Which of two records that know nothing of each other comes first depends on their devices' ids.
describe.each(['0', 'z'])('a late event from device %s', (other) => {
  it.each([
    ['before', -2000, [5000, 2000]],
    ['after', 2000, [7000, 0]],
  ])('leaves a game paused: a press made %s the pause', (_, by, totals) => {
    const here = started('tc=60').wait(7000);
    const there = here.twin(other).wait(by).press();
    here.do(pause).wait(30_000).merge(there);
    const times = totals.map((ms) => 60_000 - ms);
    expect([here.position.phase, here.times]).toEqual(['paused', times]);
    expect([here.tidy().totals, runs(here.state, here.now)]).toEqual([totals, []]);
    expect(here.do(resume).wait(1000).times).toEqual([times[0], times[1] - 1000]);
  });

  it('leaves a game ended', () => {
    const here = started('tc=60').wait(7000);
    const there = here.twin(other).wait(-2000).press();
    const { id } = here.match.board;
    here.commit(endGame(here.state, here.moment)).wait(30_000).merge(there);
    const { phase, table } = positionAt(readMatch(here.state, here.state.boards.get(id)), here.now);
    expect([here.match, phase]).toEqual([undefined, 'ended']);
    // The turn that the press began has no end in an ended game, and so counts nothing.
    expect(table.dials.map(({ time }) => time)).toEqual([55_000, 60_000]);
  });

  it('does not stop the clock of a game that has moved on', () => {
    const here = started('tc=60');
    const there = here.twin(other);
    here.turns(1000, 2000, 3000, 4000).wait(5000);
    there.wait(14_000).commit({ ops: [{ op: 'preset', preset: 'p', value: null }] });
    here.merge(there.press()).tidy().wait(1000);
    expect(shown(here)).toEqual(['running', '0:50', '0:54']);
  });

  it('lifts the end that a merge has implied for the clock that runs', () => {
    const here = started('tc=60').wait(5000);
    const { id: interval, session } = here.open;
    here.commit({ ops: [{ op: 'stop', session, interval, at: here.now, weak: true }] });
    expect(here.tidy().wait(2000).totals).toEqual([7000, 0]);
  });

  it('counts a resume that both made once', () => {
    const here = started('tc=60').wait(1000).do(pause).wait(9000);
    const there = here.twin(other).wait(40).do(resume);
    here.do(resume).wait(3000).merge(there).tidy().press();
    expect([here.times[0], here.totals[0]]).toEqual([56_000, 4000]);
  });

  it('keeps the turns that were played without knowing of a pause', () => {
    const here = started('tc=60').wait(1000);
    const there = here.twin(other).turns(1000, 5000, 7000);
    here.do(pause).wait(20_000).merge(there).tidy();
    expect([here.position.phase, here.totals]).toEqual(['paused', [8000, 5000]]);
  });
});

it('a game whose pauses were stored as plain stops replays as it did', () => {
  const game = new Players().setUp('tc=60+2');
  const { board, seats } = game.match;
  const play = (event) => ({ op: 'play', board: board.id, event });
  const run = (interval, turn, seat, at) => [
    { op: 'start', session: seats[seat], interval, at: game.now + at, limit: 62_000 },
    play({ kind: 'run', turn, seat, interval }),
  ];
  const stop = (interval, seat, at) => ({
    op: 'stop',
    session: seats[seat],
    interval,
    at: game.now + at,
  });
  const ops = [
    ...[play({ kind: 'begin', seat: 0 }), ...run('i', 0, 0, 0), stop('i', 0, 3000)],
    ...[...run('j', 0, 0, 50_000), stop('j', 0, 54_000), play({ kind: 'move', turn: 0 })],
    ...[...run('k', 1, 1, 54_000), stop('k', 1, 55_000)],
  ];
  game.commit({ ops }).wait(90_000);
  expect(shown(game)).toEqual(['paused', '0:57', '1:01']);
  expect(shown(game.do(resume).wait(5000))).toEqual(['running', '0:57', '0:56']);
});
