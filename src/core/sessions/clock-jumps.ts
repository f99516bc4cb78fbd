/** Keeping running intervals at their length when this device's clock changes. */
import type { Op } from '../log/record.ts';
import { stopOp, type Action } from './actions.ts';
import { isRunning, type Interval, type State } from './state.ts';

/** The clock was set back by so many milliseconds, after the record with this counter. */
export interface Jump {
  readonly n: number;
  readonly by: number;
}

function shiftOp({ id, origin, start, stamp = start }: Interval, by: number): Op {
  return { op: 'shift', session: origin, interval: id, from: stamp, to: start - by };
}

/** What runs and was stamped by this device's clock. The first release did not say whose it was. */
export const stampedBy = (state: State, device: string): Interval[] =>
  [...state.running.values()].filter(({ by = device }) => by === device);

/** For a clock that now reads so many milliseconds less. */
export const followClock = (intervals: readonly Interval[], by: number, now: number): Action => ({
  ops: intervals.map((interval) =>
    // One that had reached its limit must not start running again.
    isRunning(interval, now + by) ? shiftOp(interval, by) : stopOp(interval, now + by),
  ),
});

/** Shifts those that did not run at some jumps and do now, as after an undo. */
export const followMissed = (intervals: readonly Interval[], jumps: readonly Jump[]): Action => ({
  ops: intervals.flatMap((interval) => {
    const missed = jumps.filter(({ n }) => n >= Math.floor(interval.placed ?? Infinity));
    const by = missed.reduce((sum, jump) => sum + jump.by, 0);
    return by > 0 ? [shiftOp(interval, by)] : [];
  }),
});
