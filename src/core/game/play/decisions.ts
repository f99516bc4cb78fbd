/** What each of the players' decisions does to the table. */
import { award, correct } from '../rules/arbiter.ts';
import { endTurn } from '../rules/clockwork.ts';
import type { Dial } from '../rules/dial.ts';
import type { Decision } from './events.ts';
import { canDrop, isIn, isPlaying, seatAfter, type Round, type Table } from './table.ts';

function change(table: Table, seat: number, to: (dial: Dial) => Dial): Table {
  const dial = table.dials[seat];
  return dial ? { ...table, dials: table.dials.with(seat, to(dial)) } : table;
}

const withRound = (table: Table, changes: Partial<Round>): Table => ({
  ...table,
  round: { ...table.round, ...changes },
});

const without = (seats: readonly number[], seat: number): number[] =>
  seats.filter((other) => other !== seat);

const isOrder = ({ order }: Table, seats: readonly number[]): boolean =>
  seats.length === order.length && order.every((seat) => seats.includes(seat));

function handOver(table: Table, moved: boolean, mover = seatAfter(table, table.mover)): Table {
  if (!table.begun) return { ...table, mover };
  if (table.round.over) return table;
  const ended = change(table, table.mover, (dial) => endTurn(dial, moved, table.rules));
  return withRound({ ...ended, mover, turn: table.turn + 1 }, { over: !isPlaying(table, mover) });
}

function pass(table: Table): Table {
  const { rules, begun, round, mover } = table;
  const sitsOut = rules.rounds === 'on' && begun && !round.over;
  return handOver(sitsOut ? withRound(table, { passed: [...round.passed, mover] }) : table, false);
}

/** Giving the turn to a player who has passed brings them back into the round. */
function giveTurn(table: Table, to: number): Table {
  if (!isIn(table, to) || table.round.over) return table;
  return handOver(withRound(table, { passed: without(table.round.passed, to) }), false, to);
}

function drop(table: Table, seat: number): Table {
  if (!canDrop(table, seat)) return table;
  const left = { ...table, out: [...table.out, seat] };
  return seat === table.mover ? handOver(left, false) : left;
}

function startRound(table: Table, order: readonly number[]): Table {
  const mover = order.find((seat) => isIn(table, seat));
  if (!table.round.over || !isOrder(table, order) || mover === undefined) return table;
  const number = table.round.number + 1;
  const round = { number, starter: mover, passed: [], over: false, chosen: [] };
  return withRound({ ...table, order, mover }, round);
}

/**
 * The table after a decision. One that no longer fits changes nothing, so a press that two devices
 * both recorded counts once.
 */
export function decide(table: Table, event: Decision): Table {
  if ('turn' in event && event.turn !== table.turn) return table;
  switch (event.kind) {
    case 'begin':
      return table.begun || !isIn(table, event.seat)
        ? table
        : withRound({ ...table, begun: true, mover: event.seat }, { starter: event.seat });
    case 'move':
      return table.begun ? handOver(table, true) : table;
    case 'pass':
      return event.to === undefined ? pass(table) : giveTurn(table, event.to);
    case 'drop':
      return drop(table, event.seat);
    case 'rejoin':
      return { ...table, out: without(table.out, event.seat) };
    case 'order':
      return isOrder(table, event.seats)
        ? { ...table, order: event.seats, seating: event.seats }
        : table;
    case 'plan': {
      const chosen = event.chosen.filter((seat) => isIn(table, seat));
      return table.round.over ? withRound(table, { next: event.order, chosen }) : table;
    }
    case 'round':
      return startRound(table, event.seats);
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
