/** Which column of a table holds what. */

export type Field =
  | 'board'
  | 'session'
  | 'note'
  | 'startDate'
  | 'start'
  | 'endDate'
  | 'end'
  | 'duration'
  /** The minutes of a duration whose hours are in another column. */
  | 'minutes'
  | 'break';

/** Columns are counted from 0. A start and an end in one column are a range such as `9:00–17:00`. */
export type Mapping = Partial<Record<Field, number>> & {
  /** The times of going out and coming back between the start and the end, in order. */
  readonly between?: readonly number[];
  /** Breaks besides `break`, such as dinner after lunch. */
  readonly moreBreaks?: readonly number[];
};

export function lackingIn(mapping: Mapping): 'start' | 'end' | undefined {
  const { start, startDate, end, endDate, duration } = mapping;
  const countsBack = end !== undefined && duration !== undefined;
  if ((start ?? startDate) === undefined && !countsBack) return 'start';
  return (end ?? endDate ?? duration) === undefined ? 'end' : undefined;
}
