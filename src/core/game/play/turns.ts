/** A game in retrospect: its turns and rounds, and each player's figures. */
import { SECOND } from '../../duration.ts';
import { shownTime } from '../rules/dial.ts';
import type { Match } from './game.ts';
import { positionAt } from './position.ts';
import { closeTurn } from './progress.ts';
import { dialAt, type Table } from './table.ts';

export interface Turn {
  readonly seat: number;
  readonly round: number;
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
  const round = before.round.number;
  return { seat, round, move: moves + 1, length: spent, clock: shownTime(dial), ended };
}

export function turnsOf(match: Match, now: number): Turn[] {
  const { first, steps } = match.replay;
  const turns = steps.flatMap(({ progress: { table } }, index) => {
    const before = steps[index - 1]?.progress ?? first;
    return table.turn > before.table.turn ? [turnBetween(closeTurn(before).table, table)] : [];
  });
  const { table } = positionAt(match, now);
  const last = turnBetween(table, table);
  return last.length > 0 ? [...turns, last] : turns;
}

const lengthOf = (turns: readonly Turn[]): number =>
  turns.reduce((ms, { length }) => ms + length, 0);

export interface Figures {
  readonly turns: readonly Turn[];
  readonly total: number;
  /** The player's part of all the time on the clocks, from 0 to 1. */
  readonly share: number;
  readonly longest: number;
  /** Of the turns that were played out, unless there are none. */
  readonly average: number;
}

export function figuresOf(all: readonly Turn[], seat: number): Figures {
  const turns = all.filter((turn) => turn.seat === seat);
  const finished = turns.filter(({ ended }) => ended !== 'unfinished');
  const averaged = finished.length > 0 ? finished : turns;
  return {
    turns,
    total: lengthOf(turns),
    share: lengthOf(turns) / Math.max(1, lengthOf(all)),
    longest: turns.reduce((most, { length }) => Math.max(most, length), 0),
    average: Math.round(lengthOf(averaged) / Math.max(1, averaged.length)),
  };
}

export interface PlayedRound {
  readonly number: number;
  /** The seats in the order of their first turns. */
  readonly order: readonly number[];
  readonly length: number;
  /** The time since the round before, which is nobody's. */
  readonly wait: number;
}

export function roundsOf({ replay }: Match, turns: readonly Turn[]): PlayedRound[] {
  const waits = new Map<number, number>();
  let lastEnd: number | undefined;
  for (const { run, progress } of replay.steps) {
    if (!run) continue;
    const { number } = progress.table.round;
    if (!waits.has(number)) waits.set(number, Math.max(0, run.start - (lastEnd ?? run.start)));
    lastEnd = run.end ?? lastEnd;
  }
  return [...waits].map(([number, wait]) => {
    const own = turns.filter(({ round }) => round === number);
    return {
      number,
      wait,
      length: lengthOf(own),
      order: [...new Set(own.map(({ seat }) => seat))],
    };
  });
}

/** The turns as a table with a heading row. Times are in seconds. */
export function turnRows({ players, rules }: Match, turns: readonly Turn[]): (string | number)[][] {
  const rounds = rules.rounds === 'on';
  return [
    ['turn', 'player', 'move', 'seconds', 'clock', 'ended', ...(rounds ? ['round'] : [])],
    ...turns.map(({ seat, round, move, length, clock, ended }, index) => [
      index + 1,
      players[seat]?.name ?? '',
      move,
      length / SECOND,
      clock / SECOND,
      ended,
      ...(rounds ? [round] : []),
    ]),
  ];
}
