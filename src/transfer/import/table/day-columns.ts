/** Timesheets with a row for each session and a column for each day. */
import { parseLength } from '../values/durations.ts';
import { stampLike } from '../values/timestamps.ts';
import { roleOf, saysTotal } from './headings.ts';
import { hasDate, HEAD_ROWS, type Grid, type Row, type Table } from './table.ts';

const isDay = (cell: string): boolean => {
  const stamp = stampLike(cell);
  return stamp?.day !== undefined && stamp.time === undefined;
};

const lengthIn = (cell: string): number | undefined => parseLength(cell, () => 'hours');

/** The grid with a row for each session and day, unless it is no such timesheet. */
export function byDayColumns({ head, eachRow }: Grid): Table | undefined {
  const header = head.findLast(hasDate);
  const days = header?.cells.flatMap((cell, index) => (isDay(cell) ? [index] : [])) ?? [];
  const [firstDay = 0] = days;
  if (!header || firstDay === 0 || days.length < 2) return undefined;
  const below = head.filter(({ line }) => line > header.line);
  const figures = below.flatMap(({ cells }) => days.map((day) => cells[day] ?? '')).filter(Boolean);
  if (figures.filter((cell) => lengthIn(cell) !== undefined).length <= figures.length / 2) {
    return undefined;
  }

  const labels = header.cells.slice(0, firstDay);
  const named = labels.flatMap((label, index) => (roleOf(label) === 'duration' ? [] : [index]));
  const spread = (row: Row): Row[] => {
    const names = named.map((index) => row.cells[index] ?? '');
    if (row.line <= header.line || !names.some(Boolean) || names.some(saysTotal)) return [];
    return days.flatMap((day) => {
      const figure = row.cells[day]?.trim() ?? '';
      if (/^[-–]?$/.test(figure) || lengthIn(figure) === 0) return [];
      return [{ ...row, cells: [...names, header.cells[day] ?? '', figure] }];
    });
  };
  return {
    headings: [...named.map((index) => labels[index] ?? ''), 'date', 'duration'],
    head: below.flatMap(spread).slice(0, HEAD_ROWS),
    eachRow: (visit) => eachRow((row) => spread(row).forEach(visit)),
  };
}
