/** What each column is, going by its heading and its first cells. */
import { isWeekday } from '../values/date-words.ts';
import { parseLength, unitNamedBy, type Unit } from '../values/durations.ts';
import { parseTime, splitRange, tidy } from '../values/times-of-day.ts';
import { anyStamp, isNumber, stampLike } from '../values/timestamps.ts';
import { roleOf, type Role } from './headings.ts';
import type { Table } from './table.ts';

/** A `moment` is a date with a time. A `clock` such as 1:30 is a time of day or a `length`. */
export type Kind = 'date' | 'moment' | 'clock' | 'range' | 'length' | 'number' | 'text' | 'empty';

export interface Column {
  readonly index: number;
  readonly heading: string;
  readonly role: Role | undefined;
  readonly kind: Kind;
  readonly unit: Unit | undefined;
  /** One for each of the first rows. */
  readonly cells: readonly string[];
}

/** What stands for nothing in a column of times. */
export const isBlank = (cell: string): boolean => /^(?:[-–—]*|n\/a)$/i.test(cell);

function kindOf(cell: string, role: Role | undefined): Kind {
  const timing = role === 'start' || role === 'end' || role === 'date';
  if (role !== 'date' && splitRange(cell)) return 'range';
  const stamp = timing && /^\d{5}/.test(cell) ? anyStamp(cell) : stampLike(cell);
  if (stamp?.day !== undefined) return stamp.time === undefined ? 'date' : 'moment';
  if (isNumber(cell)) return role === 'start' || role === 'end' ? 'clock' : 'number';
  if (stamp ?? parseTime(cell)) return 'clock';
  return parseLength(cell, () => 'hours') === undefined ? 'text' : 'length';
}

function commonKind(cells: readonly string[], role: Role | undefined): Kind {
  const kinds = cells.filter((cell) => !isBlank(cell)).map((cell) => kindOf(cell, role));
  if (kinds.length === 0) return 'empty';
  const count = (...some: Kind[]): number => kinds.filter((kind) => some.includes(kind)).length;
  // A heading outweighs cells such as “sick” and “holiday”, however many.
  const headed = role === 'start' || role === 'end' || role === 'date' || role === 'duration';
  if (count('text') === kinds.length || (!headed && count('text') > kinds.length / 2))
    return 'text';
  const [dates, figures] = [count('date', 'moment'), count('clock', 'length', 'number')];
  if (count('range') > Math.max(dates, figures)) return 'range';
  // 13.04.25 among times such as 09.00.05 is one of them.
  const dotted = role !== 'date' && figures > 0 && cells.every((cell) => !cell || parseTime(cell));
  if (dates >= figures && !dotted) return count('moment') > 0 ? 'moment' : 'date';
  if (count('length') > 0 && role !== 'start' && role !== 'end') return 'length';
  return count('clock', 'length') > 0 ? 'clock' : 'number';
}

/** A heading such as “Time” leaves it to the cells. */
function settledRole(
  role: Role | undefined,
  kind: Kind,
  cells: readonly string[],
): Role | undefined {
  if (role === 'time' && (kind === 'number' || kind === 'length')) return 'duration';
  if (role === 'time' && kind === 'date') return 'date';
  if (role === 'duration' && (kind === 'range' || kind === 'moment')) return 'time';
  const weekdays =
    kind === 'text' && cells.every((cell) => !cell || isWeekday(tidy(cell).replace('.', '')));
  return weekdays && (!role || role === 'date') ? 'other' : role;
}

export function columnsOf({ headings, head }: Table): Column[] {
  // Among A, B and C, the A is not French for “to”.
  const lettered = headings.every((heading) => /^[a-z]?$/i.test(heading));
  return headings.map((heading, index) => {
    const cells = head.map((row) => row.cells[index]?.trim() ?? '');
    const named = lettered ? undefined : roleOf(heading);
    const kind = commonKind(cells, named);
    const role = settledRole(named, kind, cells);
    return { index, heading, role, kind, unit: unitNamedBy(heading), cells };
  });
}
