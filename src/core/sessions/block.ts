/** How long a session with focus cycles may run. `focus.ts` has the breaks and the counting. */
import { HOUR, SECOND } from '../duration.ts';
import { wholeNumber } from './options.ts';
import { endOf, lengthOf, type Interval, type Session } from './state.ts';

/** After a pause this long, the cycle begins again with a whole first block. */
export const FRESH_START = 6 * HOUR;

/** Undefined without focus cycles. */
export const blockLength = ({ options }: Session): number | undefined =>
  wholeNumber(options.get('focus'), SECOND);

/** The stretches of blocks since the last reset, oldest first. They are those with a limit. */
export const blockStretches = (session: Session): Interval[] =>
  session.counted
    .filter(
      ({ limit, start }) =>
        limit !== undefined && start >= (session.origins.get(session.id)?.reset?.at ?? -Infinity),
    )
    .sort((a, b) => a.start - b.start);

/** What is left of the block that a stretch belongs to. */
export const leftAfter = (stretch: Interval, now: number): number =>
  Math.max(0, (stretch.limit ?? 0) - lengthOf(stretch, now));

/** The limit for a start: the rest of a block that was paused, else a whole one. */
export function limitFor(session: Session, at: number): number | undefined {
  const block = blockLength(session);
  if (block === undefined) return undefined;
  const last = blockStretches(session).at(-1);
  const rest = last && at - endOf(last, at) < FRESH_START ? leftAfter(last, at) : 0;
  return Math.min(rest || block, block);
}
