/** A time that was typed into one of a game's fields. */
import { readDuration } from '../../typed-duration.ts';
import { GameProblem, type TimeField } from './problem.ts';

export function typedTime(typed: string, field: TimeField): number {
  const read = readDuration(typed);
  if (typeof read === 'number') return read;
  throw new GameProblem({ kind: 'bad-time', field, fault: read });
}
