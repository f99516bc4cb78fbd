/** Turns what a gesture decides into operations: its events, and the stopping and starting of clocks. */
import type { Op } from '../../log/record.ts';
import type { Action, Moment } from '../../sessions/actions.ts';
import { timeToStop } from '../rules/clockwork.ts';
import { decide } from './decisions.ts';
import type { Decision, Play } from './events.ts';
import type { Match } from './game.ts';
import { positionAt, type Position } from './position.ts';
import { runningSpan } from './progress.ts';
import { moverOf, type Table } from './table.ts';
import type { GameStep } from '../../log/did.ts';

/** A pure function. Its action is empty if it does not apply. */
export type Gesture = (match: Match, moment: Moment) => Action;

interface Plan {
  readonly did: GameStep;
  readonly events: readonly Decision[];
  /** Whether it sets a standing clock going. Otherwise one runs afterwards if one did before. */
  readonly starts?: boolean;
}

/** Thousands of periods of a year each are more than a record can hold, or anyone will wait. */
export const asLimit = (ms: number): number | undefined => (ms <= 1e15 ? ms : undefined);

export const playOp = ({ board }: Match, event: Play): Op => ({
  op: 'play',
  board: board.id,
  event,
});

/** Stops the mover's clock, no later than its flag. */
export function stopOps({ progress, seats }: Match, now: number): Op[] {
  const at = Math.min(now, runningSpan(progress)?.end ?? now);
  return progress.open.map(({ id, seat }) => ({
    op: 'stop',
    session: seats[seat] ?? '',
    interval: id,
    at,
  }));
}

/** Starts the mover's clock, with an interval that ends by itself as the flag falls. */
export function runOps(match: Match, table: Table, { at, newId }: Moment, resumes: boolean): Op[] {
  const { mover: seat, turn } = table;
  const limit = asLimit(timeToStop(moverOf(table), table.rules));
  const interval = newId();
  const session = match.seats[seat] ?? '';
  const event: Play = resumes
    ? { kind: 'resume', pause: match.progress.pauses, interval }
    : { kind: 'run', turn, seat, interval };
  return [
    { op: 'start', session, interval, at, ...(limit !== undefined && { limit }) },
    playOp(match, event),
  ];
}

/** Stops the game until it is resumed, whatever else turns out to have happened before. */
export function pauseOps(match: Match, at: number, { ending = false } = {}): Op[] {
  const { pauses, pausedAt } = match.progress;
  if (pausedAt !== undefined) return [];
  const { played } = positionAt(match, at);
  const event: Play = { kind: 'pause', pause: pauses + 1, played, ...(ending && { ending }) };
  return [...stopOps(match, at), playOp(match, event)];
}

/** Makes a gesture of a plan, which sees the game as it stands at the gesture's own instant. */
export const gesture =
  (plan: (position: Position) => Plan | false): Gesture =>
  (match, moment) => {
    const position = positionAt(match, moment.at);
    const planned = position.phase !== 'ended' && plan(position);
    if (!planned) return { ops: [] };
    const table = planned.events.reduce(decide, position.table);
    const ran = position.phase === 'running';
    const runs = (planned.starts ?? ran) && !table.round.over;
    const runsOn = ran && runs && table.turn === position.table.turn;
    const paused = match.progress.pausedAt !== undefined;
    const ops = [
      ...(runsOn ? [] : stopOps(match, moment.at)),
      ...planned.events.map((event) => playOp(match, event)),
      ...(runs && !runsOn ? runOps(match, table, moment, paused) : []),
    ];
    return { ops, did: planned.did, game: match.board.id };
  };
