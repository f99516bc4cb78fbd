/** A game in retrospect: its turns, and each player's figures. */
import { SECOND } from '../../duration.ts';
import { shownTime } from '../rules/face.ts';
import { positionAt, type Match } from './game.ts';
import { dialAt, type Table } from './table.ts';

export interface Turn {
  readonly seat: number;
  /** The number of the move that the player was to make. */
  readonly move: number;
  /** Without pauses. */
  readonly length: number;
  /** What the player's clock showed afterwards. */
  readonly clock: number;
  readonly ended: 'move' | 'pass' | 'flag' | 'unfinished';
}

function turnBetween(before: Table, after: Table): Turn {
  const seat = before.mover;
  const [{ moves, spent, flag }, dial] = [dialAt(before, seat), dialAt(after, seat)];
  const otherwise = before === after ? 'unfinished' : 'pass';
  const ended = dial.moves > moves ? 'move' : flag === 'fallen' ? 'flag' : otherwise;
  return { seat, move: moves + 1, length: spent, clock: shownTime(dial), ended };
}

export function turnsOf(match: Match, now: number): Turn[] {
  const { first, steps } = match.replay;
  const turns = steps.flatMap(({ table }, index) => {
    const before = steps[index - 1]?.table ?? first;
    return table.turn > before.turn ? [turnBetween(before, table)] : [];
  });
  const { table } = positionAt(match, now);
  const last = turnBetween(table, table);
  return last.length > 0 ? [...turns, last] : turns;
}

export interface Figures {
  readonly turns: readonly Turn[];
  readonly total: number;
  readonly longest: number;
  /** Of the turns that were played out, unless there are none. */
  readonly average: number;
}

export function figuresOf(all: readonly Turn[], seat: number): Figures {
  const turns = all.filter((turn) => turn.seat === seat);
  const sum = (some: readonly Turn[]): number => some.reduce((ms, { length }) => ms + length, 0);
  const finished = turns.filter(({ ended }) => ended !== 'unfinished');
  const averaged = finished.length > 0 ? finished : turns;
  return {
    turns,
    total: sum(turns),
    longest: turns.reduce((most, { length }) => Math.max(most, length), 0),
    average: Math.round(sum(averaged) / Math.max(1, averaged.length)),
  };
}

/** The turns as a table with a heading row. Times are in seconds. */
export const turnRows = ({ players }: Match, turns: readonly Turn[]): (string | number)[][] => [
  ['turn', 'player', 'move', 'seconds', 'clock', 'ended'],
  ...turns.map(({ seat, move, length, clock, ended }, index) => [
    index + 1,
    players[seat]?.name ?? '',
    move,
    length / SECOND,
    clock / SECOND,
    ended,
  ]),
];
