/** The rows of a text, whichever its delimiter and its line ends. */
import Papa from 'papaparse';
import { findHeader, HEAD_ROWS, type Grid, type Row } from '../table/table.ts';

const DELIMITERS = [',', ';', '\t', '|'];

/** The delimiter is told from this many characters. */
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
      const lastLine = unended ? line : line - 1;
      visit({
        cells,
        line: first,
        progress: cursor / text.length,
        flaw:
          errors.length > 0 ? { kind: open ? 'open-quote' : 'stray-quote', lastLine } : undefined,
        unended,
      });
    },
  });
}

function headOf(text: string, config: Papa.ParseConfig): Row[] {
  const rows: Row[] = [];
  scan(text.slice(0, HEAD_SIZE), { ...config, preview: 4 * HEAD_ROWS }, (row) => rows.push(row));
  // The last row may have been cut here, and is not the file's fault.
  const last = rows.at(-1);
  if (last && text.length > HEAD_SIZE) rows[rows.length - 1] = { ...last, flaw: undefined };
  return rows.slice(0, HEAD_ROWS);
}

export function gridOfText(source: string): Grid {
  const [text, newline] = withOneLineEnd(source);
  const layouts = DELIMITERS.map((delimiter) => {
    const head = headOf(text, { delimiter, newline });
    return { delimiter, head, score: findHeader(head).score };
  });
  const { delimiter, head } = layouts.reduce((a, b) => (b.score > a.score ? b : a));
  return { head, eachRow: (visit) => scan(text, { delimiter, newline }, visit) };
}
