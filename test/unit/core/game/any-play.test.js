// Random sequences of table actions under every kind of control.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as actions from '../../../../src/core/game/play/actions.ts';
import { endGame } from '../../../../src/core/game/play/lifecycle.ts';
import { lastStep, runs } from '../../../../src/core/sessions/state.ts';
import { Players, started } from '../../../fixtures/clock-games.js';

const { pause, resume, playOn, goOnWithout, pass, start } = actions;

const link = fc
  .tuple(
    fc.constantFrom('19+1', '2/9b2:5d1', '2/9:15&stage=zero', '3y2x6', '3c2x9', 'm5', '5o', '-'),
    fc.constantFrom('', '&flag=soft'),
    fc.constantFrom('', '&rounds=on', '&rounds=on&order=chosen'),
    fc.constantFrom('', '&players=A,B,C,D'),
  )
  .map((parts) => `tc=${parts.join('')}`);

const does = (gesture) => (game) => game.do(gesture);
const ofSeat = (make) => (seat) => (game) => game.do(make(seat % game.dials.length));
const withSeat = [
  actions.press,
  actions.giveTurn,
  actions.dropOut,
  actions.rejoin,
  (seat) => actions.reorder(seat, 1),
];
const giveBonus = (game) => game.do(pause).adjust(game.mover, { bonus: '4 s' });

const gesture = fc.oneof(
  { weight: 3, arbitrary: fc.constant((game) => game.press()) },
  { weight: 2, arbitrary: fc.constantFrom(pause, resume).map(does) },
  { weight: 2, arbitrary: fc.constantFrom(playOn, goOnWithout, pass, start).map(does) },
  fc.tuple(fc.constantFrom(...withSeat), fc.nat(3)).map(([make, seat]) => ofSeat(make)(seat)),
  fc.constant(giveBonus),
);
const revision = fc.constantFrom(
  (game) => game.undo(),
  (game) => game.redo(),
);
const action = fc.oneof({ weight: 4, arbitrary: gesture }, revision);
const sequence = (item) => fc.array(fc.tuple(fc.nat(4000), item), { maxLength: 30, size: 'max' });
const seeded = { seed: 12, numRuns: 100 };

const shown = ({ position: { phase, table }, digits }) => {
  const { mover, order, out, round, dials } = table;
  return {
    phase,
    mover,
    order,
    out,
    round,
    digits,
    counts: dials.map(({ moves, count, flag }) => [moves, count, flag]),
  };
};

/** At most the mover's clock runs, on the table and among the sessions alike. */
function expectOneClock(game) {
  const { phase } = game.position;
  const running = runs(game.state, game.now).map(({ session }) => session.id);
  expect(running).toEqual(phase === 'running' ? [game.match.seats[game.mover]] : []);
  const [before, { now }] = [game.dials, game];
  const moved = game
    .wait(700)
    .dials.flatMap(({ spent }, seat) => (spent === before[seat].spent ? [] : seat));
  expect(moved).toEqual(phase === 'running' ? [game.mover] : []);
  game.now = now;
}

it('runs one clock at most, none when stopped or ended, and the same after a reload', () => {
  fc.assert(
    fc.property(link, sequence(action), (query, steps) => {
      const game = started(query);
      for (const [ms, act] of steps) expectOneClock(act(game.wait(ms)));
      const reloaded = Object.assign(new Players('b'), {
        records: game.records.toReversed(),
        now: game.now,
      });
      expect(reloaded.position).toEqual(game.position);
      expect(reloaded.state.sessions).toEqual(game.state.sessions);
      expect(game.totals.reduce((sum, ms) => sum + ms)).toBe(game.position.played);
      expect(runs(game.commit(endGame(game.state, game.moment)).state, game.now)).toEqual([]);
    }),
    seeded,
  );
});

it('restores what was shown when a step is undone, also from a long pause', () => {
  fc.assert(
    fc.property(link, sequence(gesture), (query, steps) => {
      const game = started(query);
      const last = () => lastStep(game.state.done, game.match.board.id)?.step;
      for (const [ms, act] of steps) {
        const [before, step] = [shown(game.wait(ms)), last()];
        act(game);
        if (last() === step) continue;
        const probe = game.twin().do(pause).wait(200_000).undo();
        const phase =
          before.phase === 'running' ? expect.stringMatching(/paused|flag/) : before.phase;
        expect(shown(probe)).toEqual({ ...before, phase });
      }
    }),
    { ...seeded, numRuns: 60 },
  );
});

it('settles on one game when two devices act without knowing of each other', () => {
  const move = fc.tuple(fc.nat(1), fc.oneof({ weight: 3, arbitrary: action }, fc.constant('meet')));
  fc.assert(
    fc.property(link, sequence(move), (query, steps) => {
      const here = started(query);
      const devices = [here, here.twin()];
      const meet = () => {
        for (const [one, other] of [devices, devices.toReversed(), devices]) {
          one.records.push(...other.records.filter((record) => !one.records.includes(record)));
          one.tidy();
        }
      };
      for (const [ms, [which, act]] of steps) {
        for (const device of devices) device.wait(ms);
        if (act === 'meet') meet();
        else act(devices[which]);
      }
      meet();
      expect(shown(devices[1])).toEqual(shown(here));
      expectOneClock(here);
    }),
    seeded,
  );
});
