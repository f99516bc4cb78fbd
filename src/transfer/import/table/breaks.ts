/** The lengths of breaks, which people write as 0:30, 30 and 0.5, often in one column. */
import { HOUR, MINUTE } from '../../../core/duration.ts';
import { excerpt, RowProblem } from '../reasons.ts';
import { parseLength, type Unit } from '../values/durations.ts';

export const isLikeBreak = (length: number | undefined): boolean =>
  length !== undefined && length >= MINUTE && length < 5 * HOUR;

/** The sum of the cells, each in the column's unit unless only another makes a break of it. */
export function breakLength(cells: readonly string[], unit: Unit): number {
  let sum = 0;
  for (const cell of cells) {
    const lengths = ([unit, 'minutes', 'hours'] as const).map((one) =>
      parseLength(cell, () => one),
    );
    // Five hours is long for a break, but not impossible.
    const possible = lengths[0] !== undefined && lengths[0] >= MINUTE && cell.includes(':');
    const length = possible ? lengths[0] : (lengths.find(isLikeBreak) ?? lengths[0]);
    if (length === undefined) throw new RowProblem({ kind: 'bad-break', cell: excerpt(cell) });
    sum += length;
  }
  return sum;
}
