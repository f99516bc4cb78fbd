/** A start that is late: it is put back, and takes its time from what ran before. */
import type { Op } from '../log/record.ts';
import { runsAt, startOp, stopOp, stopOps, type Moment } from './actions.ts';
import type { Board, Interval, State } from './state.ts';

/**
 * The operations that make a session run from an earlier time. It may be running already, or be
 * created by the same action. `recent` are the intervals since that time, from History: on a
 * one-at-a-time board the other sessions' are cut back. Imported rows stay as they are.
 */
export function startEarlier(
  state: State,
  { session, board }: { session: string; board: Board | undefined },
  from: number,
  recent: Iterable<Interval>,
  moment: Moment,
): Op[] {
  const before = board?.parallel ? [] : (board?.sessions ?? []).filter((id) => id !== session);
  const ops = [...recent].flatMap((one): Op[] => {
    const { id: interval, origin, start, end, kind } = one;
    if (!before.includes(one.session) || kind === 'row' || start > moment.at) return [];
    if (start >= from) return [{ op: 'edit', session: origin, interval, deleted: true }];
    if (end === null) return [stopOp(one, from)];
    return end > from ? [{ op: 'edit', session: origin, interval, end: from }] : [];
  });
  const running = state.running.get(session);
  if (running && runsAt(state, session, moment.at)) {
    return [...ops, { op: 'edit', session: running.origin, interval: running.id, start: from }];
  }
  const start = startOp({ id: session }, { ...moment, at: from });
  return [...ops, ...stopOps(state, [session], moment.at), { ...start, typed: true }];
}
