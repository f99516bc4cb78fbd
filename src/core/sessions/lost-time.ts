/** Time that a device showed and a merge then took off: how much, why, and the two answers. */
import type { Op } from '../log/record.ts';
import { makeWay, stopOps, type Action } from './actions.ts';
import { subtract } from './counting.ts';
import { NOTABLE_LOSS } from './interval-ops.ts';
import {
  findSession,
  sessionsOf,
  stopPoint,
  sumBetween,
  type Interval,
  type Session,
  type State,
} from './state.ts';

export interface Loss {
  readonly interval: Interval;
  readonly session: Session;
  /** What was done on the other device. */
  readonly why: 'paused' | 'started another' | 'corrected' | 'removed';
  readonly amount: number;
  readonly until: number;
}

/** What is missing of an interval that was shown up to a time, if that is worth telling. */
export function lossOf(state: State, interval: Interval, shownUntil: number): Loss | undefined {
  const session = findSession(state, interval.origin);
  if (!session || state.boards.get(session.board)?.game) return undefined;
  const removed = !!interval.deleted || interval.undoneBy !== undefined;
  const from = removed ? interval.start : interval.end;
  if (from === null || interval.deleted === 'moved') return undefined;
  const until = stopPoint(interval, shownUntil);
  const covered = session.counted.flatMap(({ parts }) => parts);
  const amount = sumBetween(subtract({ from, to: until }, covered), from, until);
  const endings = { cut: 'started another', stop: 'paused', edit: 'corrected' } as const;
  const why = removed || session.deleted ? 'removed' : endings[interval.ending ?? 'stop'];
  return amount >= NOTABLE_LOSS ? { interval, session, why, amount, until } : undefined;
}

/** The losses that nobody has answered. */
export const losses = (state: State): Loss[] =>
  [...state.recorded.values()].flatMap(
    (interval) => (interval.claim && lossOf(state, interval, interval.claim.until)) || [],
  );

export const acceptLoss = ({ id, origin }: Interval): Action => ({
  did: 'accept loss',
  ops: [{ op: 'accept', session: origin, interval: id }],
});

/**
 * Gives the time back. An interval that was running runs on, unless the person has timed something
 * in its place since: then it ends where it was last shown.
 */
export function keepTime(state: State, { interval, session, until }: Loss, at: number): Action {
  const board = state.boards.get(session.board);
  const lane = board && !board.parallel ? sessionsOf(state, board) : [session];
  const movedOn = lane.some(
    ({ id, timed }) => timed > until || (state.running.get(id)?.start ?? 0) > until,
  );
  const keep: Op = { op: 'keep', session: interval.origin, interval: interval.id };
  if (movedOn || !interval.claim?.running) {
    return { did: 'keep time', ops: [{ ...keep, end: until }] };
  }
  const pauses = board?.parallel ? stopOps(state, [session.id], at) : makeWay(state, board, at);
  return { did: 'keep time', ops: [...pauses, keep] };
}
