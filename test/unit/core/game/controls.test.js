import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pause, resume } from '../../../../src/core/game/play/actions.ts';
import {
  digitsOf,
  formatCountdown,
  isLow,
  penaltyPoints,
  timeToChange,
} from '../../../../src/core/game/rules/face.ts';
import { elapse, moverOf } from '../../../../src/core/game/play/table.ts';
import { cueBetween } from '../../../../src/core/game/rules/cues.ts';
import { factsOf, flagMark } from '../../../../src/ui/game/table/facts.ts';
import { Players, started } from '../../../fixtures/clock-games.js';
import { VECTORS } from '../../../fixtures/clock-vectors.js';

const changeIn = (table) => timeToChange(table.dials, moverOf(table), table.rules);
const seeded = { seed: 3, numRuns: 150 };

describe('figures from other clocks and from tournaments', () => {
  const steps = {
    press: (game) => game.press(),
    undo: (game) => game.undo(),
    pause: (game) => game.do(pause),
    resume: (game) => game.do(resume),
  };

  it.each(VECTORS)('$name', ({ link, alone, turns = [], then = [], tolerance = 0, ...wanted }) => {
    const game = started(link);
    turns.forEach((ms, turn) => {
      const { mover } = game;
      game.turns(ms);
      if (alone) game.turns(0);
      if (!wanted.clocks) return;
      expect(Math.abs(game.times[mover] - wanted.clocks[turn])).toBeLessThanOrEqual(tolerance);
    });
    for (const step of then) (steps[step] ?? (() => game.wait(step)))(game);
    for (const field of ['time', 'count', 'period']) {
      wanted[field]?.forEach((value, seat) => {
        if (value !== null) expect(game.dials[seat][field], field).toBe(value);
      });
    }
    const { phase, table } = game.position;
    if ('flag' in wanted) expect(phase === 'flag' ? table.mover : null).toBe(wanted.flag);
    if ('points' in wanted) expect(penaltyPoints(game.dials[0])).toBe(wanted.points);
  });
});

describe('the clocks after some turns', () => {
  // The turns and the times left are in seconds.
  it.each([
    ['both get the first bonus', 'tc=180+2', [], [182, 182]],
    ['both wait for it', 'tc=180+2&bonus=after', [1, 1], [181, 181]],
    ['0+6 starts at 6', 'tc=0+6', [], [6, 6]],
    ['0+6 starts at 6 with the bonus after, too', 'tc=0+6&bonus=after', [1], [11, 6]],
    ['a cap holds the first bonus back', 'tc=60+5&cap=62', [], [62, 62]],
    ['a cap takes nothing away', 'tc=60+5&cap=30', [1], [59, 60]],
    ['a stage adds its own time, for the one who is through', 'tc=2/60:30', [5, 1, 5], [80, 59]],
    ['three stages come in order', 'tc=1/60:1/30:10', [1, 1, 1, 1, 1], [97, 98]],
    ['a last stage with a count repeats', 'tc=2/60', [1, 0, 1, 0, 1, 0, 1], [176, 120]],
    ['an increment in advance is the coming move’s', 'tc=1/60:30+10', [5], [95, 60]],
    ['an increment after is the finished move’s', 'tc=1/60+2:30+10&bonus=after', [5], [87, 60]],
    ['a cap leaves a stage’s time alone', 'tc=1/60+5:600+5&cap=65', [1], [665, 65]],
    ['at zero, the move count gives nothing', 'tc=1/60:30&stage=zero', [5, 5], [55, 55]],
    ['at zero, everybody gets the stage', 'tc=1/60:30&stage=zero', [5, 5, 65], [20, 85]],
    ['Bronstein is on the clock at the start', 'tc=300b5', [], [305, 305]],
    ['Bronstein gives back what was used, up to its delay', 'tc=300b5', [3, 8], [305, 302]],
    ['a US delay is not saved up', 'tc=300d5', [1, 0, 8], [297, 300]],
    ['time per move is not saved up', 'tc=m30', [10, 29], [30, 30]],
    ['odds give each their own control', 'tc=300+2,60d3', [10, 10], [294, 53]],
    ['an hourglass takes odds', 'tc=*180,*60', [10], [80, 40]],
    ['three take turns', 'tc=60+1&players=A,B,C', [1, 2, 3, 4], [58, 60, 59]],
    ['three get a stage at zero', 'tc=9/10:20&stage=zero&players=A,B,C', [1, 12], [29, 18, 30]],
  ])('%s', (_, link, turns, left) => {
    const game = started(link).turns(...turns.map((seconds) => seconds * 1000));
    expect(game.times).toEqual(left.map((seconds) => seconds * 1000));
    expect(game.position.phase).toBe('running');
  });
});

describe('a flag falls at its exact instant', () => {
  it.each([
    ['tc=60', 60_000],
    ['tc=0+6', 6000],
    ['tc=0b6&bonus=after', 6000],
    ['tc=0d5', 5000],
    ['tc=60d5', 65_000],
    ['tc=60b5', 65_000],
    ['tc=60b5&bonus=after', 60_000],
    ['tc=40/60:30', 60_000],
    ['tc=40/60:20/30:10&stage=zero', 100_000],
    ['tc=40/60&stage=zero', 60_000],
    ['tc=*180', 90_000],
    ['tc=m30', 30_000],
    ['tc=600y5x30', 750_000],
    ['tc=0y9999x0.001', 9999],
    ['tc=600c25x300', 900_000],
  ])('%s after %i ms', (link, ms) => {
    const game = started(link);
    expect(game.open.limit).toBe(ms);
    expect(game.wait(ms - 1).position.phase).toBe('running');
    expect(game.wait(1).position.phase).toBe('flag');
    expect(game.digits[0]).toBe('0:00.0');
  });

  it.each(['tc=-', 'tc=1500o'])('and never with %s', (link) => {
    expect(started(link).wait(1e10).position.phase).toBe('running');
  });

  it('the same for Bronstein as for a US delay', () => {
    const stage = fc.tuple(
      fc.integer({ min: 1, max: 4 }),
      fc.nat(20),
      fc.integer({ min: 1, max: 9 }),
    );
    const thinks = fc.array(fc.nat(12_000), { maxLength: 25 });
    const when = fc.constantFrom('moves', 'zero');
    fc.assert(
      fc.property(
        fc.array(stage, { minLength: 1, maxLength: 3 }),
        when,
        thinks,
        (stages, mode, turns) => {
          const limits = (sign) => {
            const tc = stages.map(([moves, time, delay]) => `${moves}/${time}${sign}${delay}`);
            const game = started(`tc=${tc.join(':')}&stage=${mode}`);
            return turns.map((ms) => [game.turns(ms).open.limit, game.position.phase]);
          };
          expect(limits('b')).toEqual(limits('d'));
        },
      ),
      seeded,
    );
  });
});

describe('overtime', () => {
  it('leaves 2 periods and 29 s after a think of 31 s in 3 × 30 s', () => {
    const [dial] = started('tc=0y3x30').wait(31_000).dials;
    expect([digitsOf(dial), factsOf(dial)]).toEqual(['0:29', ['2 periods left']]);
  });

  it('takes several periods for one long think, and renews the next', () => {
    const [dial] = started('tc=10y5x30').turns(105_000).dials;
    expect([dial.count, dial.period]).toEqual([2, 30_000]);
  });

  it('counts the move that enters Canadian overtime toward its block', () => {
    const [dial] = started('tc=10c5x60').turns(15_000).dials;
    expect([digitsOf(dial), factsOf(dial)]).toEqual(['0:55', ['4 moves left']]);
  });

  it('shows Scrabble’s time below zero, and its points', () => {
    const [dial] = started('tc=60o').wait(121_900).dials;
    expect([digitsOf(dial), factsOf(dial)]).toEqual(['-1:01', ['Penalty 20 points']]);
  });

  it('marks a zero that came before the stage’s moves were made', () => {
    const [dial] = started('tc=40/60:30&stage=zero').turns(61_000, 1000, 1000).dials;
    expect([factsOf(dial), flagMark(dial)]).toEqual([['Stage 2'], 'Flag fell before move 40']);
  });
});

describe('the digits', () => {
  it.each([
    [0, '0:00.0'],
    [4, '0:00.1'],
    [9900, '0:09.9'],
    [9999, '0:10.0'],
    [10_000, '0:10'],
    [10_001, '0:11'],
    [59_001, '1:00'],
    [3_599_001, '1:00:00'],
    [360_000_000, '100:00:00'],
  ])('show %i ms left as %s', (ms, text) => expect(formatCountdown(ms)).toBe(text));

  it('truncate when counting up', () => {
    expect(started('tc=-').turns(1999).wait(61_000).digits).toEqual(['0:01', '1:01']);
  });

  it('are never stale before the next change is due', () => {
    const links = [
      '-',
      '25+1.5',
      '20d2.5',
      '*45',
      'm12',
      '3y3x11',
      '4c2x15',
      '5o',
      '*6&flag=soft',
      '2d2&flag=soft',
      '1y2x2&flag=soft',
      '9/7:20&stage=zero',
    ];
    const faces = ({ dials, rules }) =>
      dials.map((dial) => [
        digitsOf(dial),
        factsOf(dial),
        isLow(dial, rules),
        Math.floor(dial.spent / 1000),
      ]);
    fc.assert(
      fc.property(fc.constantFrom(...links), fc.nat(4000), fc.nat(70_000), (tc, first, ms) => {
        const { table, phase } = started(`tc=${tc}`)
          .turns(first)
          .wait(ms % 30_000).position;
        fc.pre(phase === 'running');
        const wait = changeIn(table);
        expect(wait).toBeGreaterThan(0);
        expect(faces(elapse(table, wait - 1))).toEqual(faces(table));
      }),
      { ...seeded, numRuns: 600 },
    );
  });

  it('need drawing once a second while whole seconds show', () => {
    expect(changeIn(started('tc=300').wait(4000).position.table)).toBe(1000);
  });

  it.each([
    ['tc=60', 40_000],
    ['tc=600', 570_000],
    ['tc=600y3x30', 680_000],
    ['tc=40/600:300&stage=zero', 570_000],
  ])('are low with %s from %i ms on', (link, ms) => {
    const game = started(link);
    const low = () => isLow(game.dials[0], game.match.rules);
    expect([low(game.wait(ms - 1)), low(game.wait(1))]).toEqual([false, true]);
  });
});

describe('cues', () => {
  /** What is heard in each second of a think, as `second:cue`. */
  function heard(game, seconds) {
    return Array.from({ length: seconds }, (_, index) => {
      const before = moverOf(game.position.table);
      const cue = cueBetween(before, moverOf(game.wait(1000).position.table), game.match.rules);
      return cue && cue.kind !== 'second' ? `${index + 1}:${cue.kind}` : [];
    }).flat();
  }

  it.each([
    ['tc=2/60:30&stage=zero', [], ['40:low', '60:flag', '80:low', '90:flag']],
    ['tc=1/60:30&stage=zero', [0, 0], ['80:low', '90:flag']],
    ['tc=10y3x30', [], ['10:overtime', '40:period', '70:period', '90:low', '100:flag']],
    ['tc=30d5&flag=soft', [], ['24:low', '35:flag']],
    ['tc=30d5&flag=soft', [40_000, 0], []],
  ])('with %s after the turns %j', (link, turns, cues) => {
    expect(heard(started(link).turns(...turns), 110)).toEqual(cues);
  });
});

describe('a soft flag', () => {
  it.each([
    ['tc=10', '-0:05', '-0:05'],
    ['tc=10+20&bonus=after', '-0:05', '0:15'],
    ['tc=m10', '-0:05', '0:10'],
    ['tc=4y2x3', '-0:05', '0:03.0'],
    ['tc=4c2x6', '-0:05', '-0:05'],
    ['tc=*20', '-0:05', '-0:05'],
  ])('lets %s run below zero, and stays marked', (link, during, after) => {
    const game = started(`${link}&flag=soft`).wait(15_000);
    expect([game.position.phase, game.digits[0], game.totals[0]]).toEqual([
      'running',
      during,
      15_000,
    ]);
    expect([game.press().digits[0], flagMark(game.dials[0])]).toEqual([after, 'Flag fell']);
  });
});

it('has no error after 10,000 turns', () => {
  const game = new Players().setUp('tc=3600+1.001').press(1);
  const left = [3_601_001, 3_601_001];
  for (let turn = 0; turn < 10_000; turn += 1) {
    const ms = (turn * 7919) % 1999;
    game.wait(ms).press(turn % 2);
    left[turn % 2] += 1001 - ms;
  }
  expect(game.times).toEqual(left);
  expect(new Players().merge(game).wait(game.now - new Players().now).times).toEqual(left);
}, 60_000);
