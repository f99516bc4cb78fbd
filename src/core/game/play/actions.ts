/** The gestures at the table. */
import type { Ordering } from '../rules/control.ts';
import { gesture, pauseOps, runOps, type Gesture } from './gesture.ts';
import { positionAt } from './position.ts';
import { canDrop, isIn, nextOrder, seatAfter, startingWith, type Table } from './table.ts';

const begin = (seat: number) =>
  ({ did: 'start', events: [{ kind: 'begin', seat }], starts: true }) as const;

const beginRound = ({ turn }: Table, seats: number[]) =>
  ({ did: 'next round', events: [{ kind: 'round', turn, seats }], starts: true }) as const;

const planRound = ({ turn }: Table, order: Ordering, chosen: number[]) =>
  ({ did: 'reorder', events: [{ kind: 'plan', turn, order, chosen }] }) as const;

/** Starts the game, or its next round. */
export const start = gesture(({ phase, table }) => {
  if (phase === 'between') return beginRound(table, nextOrder(table));
  return phase === 'ready' && begin(table.mover);
});

/** Between rounds a touch picks a player for the next order if that is chosen, or else begins. */
function pressBetweenRounds(table: Table, seat: number) {
  const { next, chosen } = table.round;
  if (next !== 'chosen') return beginRound(table, startingWith(nextOrder(table), seat));
  const others = chosen.filter((other) => other !== seat);
  return planRound(table, next, chosen.includes(seat) ? others : [...others, seat]);
}

/**
 * A press on a player's area ends their turn. Before the start it is no move: of two players it
 * starts the opponent, as on any chess clock, and in a group the player who was touched.
 */
export const press = (seat: number): Gesture =>
  gesture(({ phase, table }) => {
    if (!isIn(table, seat)) return false;
    if (phase === 'ready') return begin(table.order.length > 2 ? seat : seatAfter(table, seat));
    if (phase === 'between') return pressBetweenRounds(table, seat);
    const moves = phase === 'running' && seat === table.mover;
    return moves && { did: 'press', events: [{ kind: 'move', turn: table.turn }] };
  });

export const pause: Gesture = (match, { at }) => ({
  ops: positionAt(match, at).phase === 'running' ? pauseOps(match, at) : [],
});

export const resume: Gesture = (match, moment) => {
  const { phase, table } = positionAt(match, moment.at);
  return { ops: phase === 'paused' ? runOps(match, table, moment, true) : [] };
};

/** Goes on with the player whose flag fell. */
export const playOn = gesture(
  ({ phase, table: { mover: seat } }) =>
    phase === 'flag' && { did: 'play on', events: [{ kind: 'playOn', seat }], starts: true },
);

/** After a flag fall among three or more, the others go on without that player. */
export const goOnWithout = gesture(
  ({ phase, table }) =>
    phase === 'flag' &&
    canDrop(table, table.mover) && {
      did: 'drop out',
      events: [{ kind: 'drop', seat: table.mover }],
      starts: true,
    },
);

export const pass = gesture(
  ({ phase, table: { turn } }) =>
    (phase === 'running' || phase === 'paused') && {
      did: 'pass',
      events: [{ kind: 'pass', turn }],
    },
);

export const canGiveTurn = (table: Table, to: number): boolean =>
  to !== table.mover && isIn(table, to) && !table.round.over;

export const giveTurn = (to: number): Gesture =>
  gesture(
    ({ table }) =>
      canGiveTurn(table, to) && {
        did: 'give turn',
        events: [{ kind: 'pass', turn: table.turn, to }],
      },
  );

export const dropOut = (seat: number): Gesture =>
  gesture(
    ({ table }) => canDrop(table, seat) && { did: 'drop out', events: [{ kind: 'drop', seat }] },
  );

export const rejoin = (seat: number): Gesture =>
  gesture(
    ({ table }) =>
      table.out.includes(seat) && { did: 'rejoin', events: [{ kind: 'rejoin', seat }] },
  );

/** Moves a player one place earlier (-1) or later (1) in the turn order. */
export const reorder = (seat: number, by: -1 | 1): Gesture =>
  gesture(({ table: { order } }) => {
    const place = order.indexOf(seat);
    const other = order[place + by];
    if (other === undefined) return false;
    const seats = order.with(place, other).with(place + by, seat);
    return { did: 'reorder', events: [{ kind: 'order', seats }] };
  });

/** Says how the next round, and those after it, are to be ordered. */
export const orderNextRound = (order: Ordering): Gesture =>
  gesture(({ phase, table }) => phase === 'between' && planRound(table, order, []));
