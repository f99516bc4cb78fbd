/** A time that was typed into one of a game's fields. */
import { BadInput } from '../../bad-input.ts';
import { readDuration } from '../../typed-duration.ts';

/** `what` names the field in the error. */
export function typedTime(typed: string, what: string): number {
  const read = readDuration(typed);
  if (typeof read === 'number') return read;
  throw new BadInput(
    read.kind === 'not-a-duration'
      ? `The ${what} “${read.typed}” is not a length of time. Try 25 min, 1h 30m or 1:30:00.`
      : `The ${what} is too long: the most is 100,000 hours.`,
  );
}
