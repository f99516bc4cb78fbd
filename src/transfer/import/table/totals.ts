/** Telling the rows of a table from what stands among and below them: totals, and more headers. */
import { saysTotal } from './headings.ts';
import { hasDate, type Row } from './table.ts';

const REMEMBERED = 5000;

/** Returns a function to call with each row in turn. */
export function rowSorter(headings: readonly string[]): (row: Row) => 'entry' | 'header' | 'total' {
  const known = new Set(headings.filter(Boolean).map((heading) => heading.toLowerCase()));
  // Names repeat, and looking one up among the words of all languages is slow.
  const labels = new Map<string, boolean>();
  const isLabel = (cell: string): boolean => {
    if (/^\d/.test(cell)) return false;
    if (labels.size > REMEMBERED) labels.clear();
    const says = labels.get(cell) ?? saysTotal(cell);
    labels.set(cell, says);
    return says;
  };
  let inSummary = false;

  return (row) => {
    const { cells } = row;
    if (!cells.some((cell) => /\d/.test(cell))) {
      const repeated = cells.filter((cell) => known.has(cell.trim().toLowerCase())).length;
      if (repeated >= 2) {
        // Only some of the headings begin a table of totals, as below aTimeLogger's rows.
        inSummary = repeated < known.size;
        return 'header';
      }
    }
    const filled = cells.filter((cell) => cell !== '');
    // The label comes first, or else the row is mostly empty.
    const likeTotal =
      inSummary || filled.slice(0, filled.length > cells.length / 2 ? 1 : undefined).some(isLabel);
    // “Total recall, 9:00, 11:00” is a row below its date.
    const clocks = (): number => cells.filter((cell) => /^\d\d?:\d\d/.test(cell)).length;
    return likeTotal && !hasDate(row) && (inSummary || clocks() < 2) ? 'total' : 'entry';
  };
}
