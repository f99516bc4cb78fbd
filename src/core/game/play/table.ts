/** All the clocks of a game and whose turn it is, and what each event does to them. */
import { controlOf, type Rules } from '../rules/control.ts';
import { award, correct, endTurn, newDial, runFor, type Dial } from '../rules/dial.ts';
import type { Play } from './events.ts';

export interface Table {
  readonly rules: Rules;
  /** By seat. */
  readonly dials: readonly Dial[];
  /** Every seat in turn order, and those that have dropped out. */
  readonly order: readonly number[];
  readonly out: readonly number[];
  readonly begun: boolean;
  readonly mover: number;
  /** How many turns have ended. */
  readonly turn: number;
  /** Whose flag fell last. */
  readonly lastFlag?: number;
}

export function newTable(rules: Rules, players: number): Table {
  const order = Array.from({ length: players }, (_, seat) => seat);
  const dials = order.map((seat) => newDial(controlOf(rules, seat), rules));
  return { rules, dials, order, out: [], begun: false, mover: 0, turn: 0 };
}

export function dialAt({ dials }: Table, seat: number): Dial {
  const dial = dials[seat];
  if (!dial) throw new RangeError(`There is no seat ${seat}.`);
  return dial;
}

const isIn = ({ order, out }: Table, seat: number): boolean =>
  order.includes(seat) && !out.includes(seat);

/** Who plays after this seat. */
export function seatAfter(table: Table, seat: number): number {
  const place = table.order.indexOf(seat);
  const round = [...table.order.slice(place + 1), ...table.order.slice(0, place)];
  return round.find((other) => isIn(table, other)) ?? seat;
}

/** Two players always stay. */
export const canDrop = (table: Table, seat: number): boolean =>
  isIn(table, seat) && table.order.length - table.out.length > 2;

/** The table after the mover has thought for so long. */
export function elapse(table: Table, ms: number): Table {
  const { mover } = table;
  const dials = runFor(table.dials, mover, ms, table.rules);
  return { ...table, dials, lastFlag: dials[mover]?.flag === 'fallen' ? mover : table.lastFlag };
}

function change(table: Table, seat: number, to: (dial: Dial) => Dial): Table {
  const dial = table.dials[seat];
  return dial ? { ...table, dials: table.dials.with(seat, to(dial)) } : table;
}

function handOver(table: Table, moved: boolean, mover = seatAfter(table, table.mover)): Table {
  if (!table.begun) return { ...table, mover };
  const ended = change(table, table.mover, (dial) => endTurn(dial, moved, table.rules));
  return { ...ended, mover, turn: table.turn + 1 };
}

/**
 * The table after an event. One that no longer fits changes nothing, so a press that two devices
 * both recorded counts once. `length` is that of a `run` event's interval.
 */
export function play(table: Table, event: Play, length = 0): Table {
  if ('turn' in event && event.turn !== table.turn) return table;
  switch (event.kind) {
    case 'begin':
      return table.begun || !isIn(table, event.seat)
        ? table
        : { ...table, begun: true, mover: event.seat };
    case 'run':
      return table.begun && event.seat === table.mover ? elapse(table, length) : table;
    case 'move':
      return handOver(table, true);
    case 'pass':
      return event.to === undefined || isIn(table, event.to)
        ? handOver(table, false, event.to)
        : table;
    case 'drop': {
      if (!canDrop(table, event.seat)) return table;
      const left = event.seat === table.mover ? handOver(table, false) : table;
      return { ...left, out: [...table.out, event.seat] };
    }
    case 'rejoin':
      return { ...table, out: table.out.filter((seat) => seat !== event.seat) };
    case 'order': {
      const { seats } = event;
      const same = seats.length === table.order.length;
      return same && table.order.every((seat) => seats.includes(seat))
        ? { ...table, order: seats }
        : table;
    }
    case 'playOn':
      return change(table, event.seat, (dial) =>
        dial.flag === 'fallen' ? { ...dial, flag: 'waived' } : dial,
      );
    case 'award':
      return change(table, event.seat, (dial) => award(dial, event.ms, table.rules));
    case 'correct':
      return change(table, event.seat, (dial) => correct(dial, event, table.rules));
  }
}
