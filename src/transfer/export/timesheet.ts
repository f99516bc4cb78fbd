/** A timesheet: the time of each session on each day. */
import { HOUR } from '../../core/duration.ts';
import type { Span } from '../../core/history/calendar.ts';
import { Problem } from '../../core/problem.ts';
import type { Exported } from './cut.ts';
import type { Cell, Worksheet } from './write-workbook.ts';

/** A worksheet has 16,384 columns and 1,048,576 rows. */
const MOST_DAYS = 16_000;
const MOST_ENTRIES = 1_000_000;

/** Up to this many days, those without time get a column too. */
const CALENDAR_DAYS = 366;

export class TimesheetProblem extends Problem<{ readonly kind: 'no-time' | 'too-many-days' }> {}

export interface Rounding {
  /** In milliseconds. */
  readonly step: number;
  readonly direction: 'nearest' | 'up' | 'down';
}

export interface Names {
  readonly board: string;
  readonly session: string;
}

export interface TimesheetOptions {
  readonly now: number;
  /** Undefined for a session that is to be left out. */
  readonly namesOf: (session: string) => Names | undefined;
  readonly dayAround: (time: number) => Span;
  readonly rounding?: Rounding;
}

interface Line extends Names {
  /** Exact milliseconds, by the start of the day. */
  readonly days: Map<number, number>;
}

function linesOf(
  intervals: Iterable<Exported>,
  { now, namesOf, dayAround }: TimesheetOptions,
): Line[] {
  const lines = new Map<string, Line>();
  let entries = 0;
  for (const { session, start, end } of intervals) {
    const names = namesOf(session);
    for (let from = start; names && from < (end ?? now);) {
      const line = lines.get(session) ?? { ...names, days: new Map<number, number>() };
      lines.set(session, line);
      const day = dayAround(from);
      if (!line.days.has(day.from) && (++entries > MOST_ENTRIES || line.days.size > MOST_DAYS)) {
        throw new TimesheetProblem({ kind: 'too-many-days' });
      }
      line.days.set(day.from, (line.days.get(day.from) ?? 0) + Math.min(day.to, end ?? now) - from);
      from = day.to;
    }
  }
  const { compare } = new Intl.Collator('en', { numeric: true });
  return [...lines.values()].sort(
    (a, b) => compare(a.board, b.board) || compare(a.session, b.session),
  );
}

function daysOf(lines: readonly Line[], dayAround: (time: number) => Span): number[] {
  const used = [...new Set(lines.flatMap(({ days }) => [...days.keys()]))].sort((a, b) => a - b);
  const [first, last] = [used[0], used.at(-1)];
  if (first === undefined || last === undefined) throw new TimesheetProblem({ kind: 'no-time' });
  if (used.length > MOST_DAYS) throw new TimesheetProblem({ kind: 'too-many-days' });
  if (last - first > CALENDAR_DAYS * 24 * HOUR) return used;
  const all: number[] = [];
  for (let day = first; day <= last; day = dayAround(day).to) all.push(day);
  return all;
}

const ROUNDERS = { nearest: Math.round, up: Math.ceil, down: Math.floor };

function dateOf(day: number): Cell {
  const date = new Date(day);
  return { type: 'date', value: Date.UTC(date.getFullYear(), date.getMonth(), date.getDate()) };
}

const hours = (ms: number): Cell => ({ type: 'decimal', value: ms / HOUR });
const duration = (ms: number): Cell => ({ type: 'duration', value: ms });
const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/**
 * A grid of sessions by days, and the same figures as a list. Rounding applies once, to a session's
 * day, and the totals add up the rounded figures. Throws a `TimesheetProblem`.
 */
export function timesheet(intervals: Iterable<Exported>, options: TimesheetOptions): Worksheet[] {
  const { rounding, dayAround } = options;
  const round = (ms: number): number =>
    rounding ? ROUNDERS[rounding.direction](ms / rounding.step) * rounding.step : ms;
  const lines = linesOf(intervals, options);
  const days = daysOf(lines, dayAround);
  const entries = lines
    .flatMap((line) => [...line.days].map(([day, exact]) => ({ line, day, exact })))
    .sort((a, b) => a.day - b.day);
  const byDay = new Map<number, number>();
  for (const { day, exact } of entries) byDay.set(day, (byDay.get(day) ?? 0) + round(exact));

  const gridRow = (
    board: string,
    session: string,
    figures: ReadonlyMap<number, number>,
  ): Cell[] => {
    const total = sum([...figures.values()]);
    const cells = days.map((day) => (figures.has(day) ? hours(figures.get(day) ?? 0) : undefined));
    return [board, session, ...cells, hours(total), duration(total)];
  };
  function* grid(): Generator<Cell[]> {
    yield ['Board', 'Session', ...days.map(dateOf), 'Hours', 'Duration'];
    for (const { board, session, days: exact } of lines) {
      yield gridRow(board, session, new Map([...exact].map(([day, ms]) => [day, round(ms)])));
    }
    yield gridRow('Total', '', byDay);
  }
  function* list(): Generator<Cell[]> {
    yield ['Date', 'Board', 'Session', 'Hours', 'Duration', ...(rounding ? ['Unrounded'] : [])];
    for (const { line, day, exact } of entries) {
      const figures = [
        hours(round(exact)),
        duration(round(exact)),
        ...(rounding ? [duration(exact)] : []),
      ];
      yield [dateOf(day), line.board, line.session, ...figures];
    }
  }
  return [
    { name: 'Timesheet', widths: [16, 24], fixedColumns: 2, rows: grid() },
    { name: 'Days', widths: [12, 16, 24], fixedColumns: 0, rows: list() },
  ];
}
