/** Finding the table in a text: its delimiter, its line ends and its header. */
import Papa from 'papaparse';
import { BadInput } from '../../../core/bad-input.ts';
import { mapByHeadings } from './apps.ts';
import { stampLike } from '../values/timestamps.ts';

export interface Row {
  readonly cells: string[];
  /** The lines of the file that it starts and ends on, counted from 1. */
  readonly line: number;
  readonly lastLine: number;
  /** How much of the text has been read, from 0 to 1. */
  readonly progress: number;
  /** `stray`: a quotation mark out of place. `open`: one that is never closed. */
  readonly quotes: 'stray' | 'open' | undefined;
  /** Whether the text ends with this row, without a line end. */
  readonly unended: boolean;
}

export interface Table {
  /** Empty strings where the table has no header. */
  readonly headings: readonly string[];
  /** The cells of the first row below the header. */
  readonly sample: readonly string[];
  /** Visits the rows below the header that are not empty. */
  eachRow(visit: (row: Row) => void): void;
}

const DELIMITERS = [',', ';', '\t', '|'];

/** The header is looked for among this many rows, within this many characters. */
const HEAD_ROWS = 50;
const HEAD_SIZE = 200_000;

/** The parser takes one kind of line end. Where there are several, those outside quotes become LF. */
function withOneLineEnd(text: string): [text: string, newline: '\r\n' | '\n' | '\r'] {
  if (!text.includes('\r')) return [text, '\n'];
  if (!text.includes('\n')) return [text, '\r'];
  if (!/\r(?!\n)|(?<!\r)\n/.test(text)) return [text, '\r\n'];
  const quotedOrEnd = /(?<=^|[,;\t|\r\n])"[^"]*(?:""[^"]*)*"|\r{1,2}\n|\r/g;
  return [text.replace(quotedOrEnd, (found) => (found.startsWith('"') ? found : '\n')), '\n'];
}

function scan(text: string, config: Papa.ParseConfig, visit: (row: Row) => void): void {
  const lineEnd = config.newline === '\r' ? '\r' : '\n';
  let line = 1;
  let nextEnd = text.indexOf(lineEnd);
  Papa.parse<string[]>(text, {
    ...config,
    step({ data: cells, errors, meta: { cursor } }) {
      const first = line;
      for (; nextEnd >= 0 && nextEnd < cursor; line++) nextEnd = text.indexOf(lineEnd, nextEnd + 1);
      if (cells.every((cell) => cell.trim() === '')) return;
      const unended = text[cursor - 1] !== lineEnd;
      const open = errors.some(({ code }) => code === 'MissingQuotes');
      visit({
        cells,
        line: first,
        lastLine: unended ? line : line - 1,
        progress: cursor / text.length,
        quotes: open ? 'open' : errors.length > 0 ? 'stray' : undefined,
        unended,
      });
    },
  });
}

interface Layout {
  readonly config: Papa.ParseConfig;
  readonly header: Row | undefined;
  readonly first: Row | undefined;
  /** How sure this reading is. Known headings count far more than columns. */
  readonly score: number;
}

const hasDate = ({ cells }: Row): boolean =>
  cells.some((cell) => stampLike(cell)?.day !== undefined);

function layoutWith(head: string, config: Papa.ParseConfig): Layout {
  const rows: Row[] = [];
  scan(head, { ...config, preview: 4 * HEAD_ROWS }, (row) => rows.push(row));
  rows.splice(HEAD_ROWS);
  const known = rows.map((row) =>
    hasDate(row) ? 0 : Object.keys(mapByHeadings(row.cells)).length,
  );
  const most = Math.max(0, ...known);
  if (most >= 2) {
    const index = known.indexOf(most);
    return { config, header: rows[index], first: rows[index + 1], score: most * HEAD_SIZE };
  }
  // A title may have a date in it too, but has fewer cells than the rows below.
  const filled = ({ cells }: Row): number => cells.filter((cell) => cell.trim() !== '').length;
  const widest = Math.max(2, ...rows.filter(hasDate).map(filled));
  const index = rows.findIndex((row) => filled(row) >= Math.min(widest, 3) && hasDate(row));
  const [above, first] = [rows[index - 1], rows[index]];
  const header = above && filled(above) > 1 ? above : undefined;
  return { config, header, first, score: first ? filled(first) : 0 };
}

export function findTable(source: string): Table {
  const [text, newline] = withOneLineEnd(source);
  const head = text.slice(0, HEAD_SIZE);
  const layouts = DELIMITERS.map((delimiter) => layoutWith(head, { delimiter, newline }));
  const { config, header, first, score } = layouts.reduce((a, b) => (b.score > a.score ? b : a));
  if (score === 0) {
    throw new BadInput(
      'This file is not a table of times, nor a backup. A table needs columns for a name, a start, and an end or a duration.',
    );
  }
  const above = header?.line ?? (first?.line ?? 0) - 1;
  return {
    headings: header?.cells.map((cell) => cell.trim()) ?? first?.cells.map(() => '') ?? [],
    sample: first?.cells ?? [],
    eachRow: (visit) => scan(text, config, (row) => row.line > above && visit(row)),
  };
}
