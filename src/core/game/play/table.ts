/** All the clocks of a game, and whose turn it is. */
import { newDial, runFor } from '../rules/clockwork.ts';
import { controlOf, type Ordering, type Rules } from '../rules/control.ts';
import type { Dial } from '../rules/dial.ts';
import type { Setup } from '../rules/setup.ts';

export interface Round {
  readonly number: number;
  /** Who began it, and who has passed, in the order they did. */
  readonly starter: number;
  readonly passed: readonly number[];
  /** Whether all have passed, so that the next round waits to be started. */
  readonly over: boolean;
  /** How the next round is to be ordered, and who has been picked for it so far. */
  readonly next: Ordering;
  readonly chosen: readonly number[];
}

export interface Table {
  readonly rules: Rules;
  /** By seat. */
  readonly dials: readonly Dial[];
  /** Every seat as it lies round the table, and in turn order. Only rounds make these differ. */
  readonly seating: readonly number[];
  readonly order: readonly number[];
  /** The seats that have dropped out. */
  readonly out: readonly number[];
  readonly begun: boolean;
  readonly mover: number;
  /** How many turns have ended. */
  readonly turn: number;
  /** A game without rounds is one round in which nobody sits out. */
  readonly round: Round;
  /** Whose flag fell last. */
  readonly lastFlag?: number;
}

export function newTable({ rules, players, first }: Setup): Table {
  const order = players.map((_, seat) => seat);
  return {
    rules,
    dials: order.map((seat) => newDial(controlOf(rules, seat), rules)),
    seating: order,
    order,
    out: [],
    begun: false,
    mover: first,
    turn: 0,
    round: { number: 1, starter: first, passed: [], over: false, next: rules.order, chosen: [] },
  };
}

export function dialAt({ dials }: Table, seat: number): Dial {
  const dial = dials[seat];
  if (!dial) throw new RangeError(`seat ${seat}`);
  return dial;
}

export const moverOf = (table: Table): Dial => dialAt(table, table.mover);

export const isIn = ({ order, out }: Table, seat: number): boolean =>
  order.includes(seat) && !out.includes(seat);

/** Whether the seat still takes turns in this round. */
export const isPlaying = (table: Table, seat: number): boolean =>
  isIn(table, seat) && !table.round.passed.includes(seat);

/** The same order, beginning with this seat. */
export function startingWith(order: readonly number[], seat: number): number[] {
  const place = order.indexOf(seat);
  return [...order.slice(place), ...order.slice(0, place)];
}

/** Who plays after this seat. */
export const seatAfter = (table: Table, seat: number): number =>
  startingWith(table.order, seat).find((other) => other !== seat && isPlaying(table, other)) ??
  seat;

/** Two players always stay. */
export const canDrop = (table: Table, seat: number): boolean =>
  isIn(table, seat) && table.order.length - table.out.length > 2;

/** Every seat in the order that the next round would have. */
export function nextOrder(table: Table): number[] {
  const { starter, passed, next, chosen } = table.round;
  const same = startingWith(table.order, starter);
  const second = same.find((seat) => seat !== starter && isIn(table, seat)) ?? starter;
  const leading = { same, passed, chosen, rotated: startingWith(same, second) }[next];
  return [...new Set([...leading, ...same])];
}

/** The table after the mover has thought for so long. */
export function elapse(table: Table, ms: number): Table {
  const { mover } = table;
  const dials = runFor(table.dials, mover, ms, table.rules);
  const fell = dials[mover]?.falls !== moverOf(table).falls;
  return { ...table, dials, lastFlag: fell ? mover : table.lastFlag };
}
