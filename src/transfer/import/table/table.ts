/** Finding the header among the rows of a text or a worksheet. */
import { ImportProblem } from '../reasons.ts';
import { stampLike } from '../values/timestamps.ts';
import { roleOf, type Role } from './headings.ts';

export interface Row {
  readonly cells: readonly string[];
  /** The line or the worksheet's row that it starts on, counted from 1. */
  readonly line: number;
  /** How much of the file has been read, from 0 to 1. */
  readonly progress: number;
  /** What is wrong with it in a text. */
  readonly flaw?: { readonly kind: 'stray-quote' | 'open-quote'; readonly lastLine: number };
  /** Whether a text ends with this row, without a line end. */
  readonly unended?: boolean;
}

/** The rows that are not empty. */
export interface Grid {
  /** The first `HEAD_ROWS`. */
  readonly head: readonly Row[];
  eachRow(visit: (row: Row) => void): void;
}

/** A grid from below its header. */
export interface Table extends Grid {
  /** Empty strings where the table has no header. */
  readonly headings: readonly string[];
}

/** Columns are judged by this many rows, and the header is looked for among the first of them. */
export const HEAD_ROWS = 250;
const TITLE_ROWS = 50;

const TIMING: readonly (Role | undefined)[] = ['start', 'end', 'duration', 'date', 'time'];

export const hasDate = ({ cells }: Row): boolean =>
  cells.some((cell) => stampLike(cell)?.day !== undefined);

const filled = ({ cells }: Row): number => cells.filter((cell) => cell.trim() !== '').length;

/** How many different things the cells name, if they can be the headings of a table of times. */
function knownHeadings({ cells }: Row): number {
  if (cells.some((cell) => /\d/.test(cell) && stampLike(cell))) return 0;
  // Broken JSON splits at its commas too.
  const roles = new Set(cells.filter((cell) => cell && !cell.includes('":')).map(roleOf));
  roles.delete(undefined);
  return TIMING.some((role) => roles.has(role)) ? roles.size : 0;
}

export interface Header {
  readonly headings: readonly string[];
  /** The rows up to this line are the header and what is above it. */
  readonly line: number;
  /** How sure this reading is. Known headings count far more than columns, and 0 is no table. */
  readonly score: number;
}

/** Joins a header of two rows, such as “Morning” over “In” and “Out”. */
function joined(upper: Row, lower: Row): string[] {
  const length = Math.max(upper.cells.length, lower.cells.length);
  return Array.from(
    { length },
    (_, index) => lower.cells[index]?.trim() || (upper.cells[index] ?? ''),
  );
}

function knownHeader(rows: readonly Row[]): Header | undefined {
  const known = rows.map(knownHeadings);
  const most = Math.max(0, ...known);
  const index = known.indexOf(most);
  const [above, header, below] = [rows[index - 1], rows[index], rows[index + 1]];
  if (most < 2 || !header) return undefined;
  const score = most * 100_000;
  const pairs = (upper: Row | undefined, lower: Row | undefined): Header | undefined =>
    upper &&
    lower &&
    upper.line + 1 === lower.line &&
    lower.cells[0]?.trim() === '' &&
    filled(upper) > 2 &&
    knownHeadings(upper) > 0 &&
    knownHeadings(lower) > 1
      ? { headings: joined(upper, lower), line: lower.line, score }
      : undefined;
  return (
    pairs(above, header) ??
    pairs(header, below) ?? { headings: header.cells, line: header.line, score }
  );
}

export function findHeader(head: readonly Row[]): Header {
  const rows = head.slice(0, TITLE_ROWS);
  const known = knownHeader(rows);
  // A title may have a date in it too, but has fewer cells than the rows below.
  const dated = rows.filter(hasDate);
  const widest = Math.max(2, ...dated.map(filled));
  const first = dated.find((row) => filled(row) >= Math.min(widest, 3));
  // Headings below all the dates are those of the totals.
  const below = known && first && dated.every(({ line }) => line < known.line) && dated.length > 2;
  if (known && !below) return known;
  if (!first) return { headings: [], line: 0, score: 0 };
  const above = rows[rows.indexOf(first) - 1];
  const headings = above && filled(above) > 1 ? above.cells : first.cells.map(() => '');
  return { headings, line: first.line - 1, score: filled(first) };
}

export function tableIn(grid: Grid): Table {
  const { headings, line, score } = findHeader(grid.head);
  if (score === 0) throw new ImportProblem({ kind: 'not-a-table' });
  return {
    headings: headings.map((cell) => cell.trim()),
    head: grid.head.filter((row) => row.line > line),
    eachRow: (visit) => grid.eachRow((row) => row.line > line && visit(row)),
  };
}
