/** Writing CSV that a spreadsheet opens cleanly and never runs as a formula. */

/** Numbers are written as they are, so a negative one stays a number. */
export type CsvRow = readonly (string | number)[];

/** Apostrophes before a formula count too, so that taking one off always restores the text. */
const FORMULA = /^'*[=+\-@\t\r]/;

/** Takes off the apostrophe that keeps text from being a formula. */
export const unguard = (cell: string): string =>
  cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;

function cellText(cell: string | number): string {
  if (typeof cell === 'number') return String(cell);
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  // Semicolons and tabs too: some spreadsheets split at them, and could find a formula behind one.
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Rows, each ending in CRLF, to follow the start of a file. */
export const csvLines = (rows: readonly CsvRow[]): string =>
  rows.map((row) => `${row.map(cellText).join(',')}\r\n`).join('');

/** A whole file, with the byte-order mark that tells Excel it is UTF-8. */
export const csvText = (rows: readonly CsvRow[]): string => `\uFEFF${csvLines(rows)}`;
