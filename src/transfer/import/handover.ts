/** Hands a large reading from the worker to the page in parts: receiving it whole would stall the page. */
import type { Backup } from '../backup/read-backup.ts';
import { portions } from '../portions.ts';
import type { Skipped } from './reasons.ts';
import type { Group, Mismatch, Sheet } from './sheet.ts';

const ROWS_AT_ONCE = 10_000;
const RECORDS_AT_ONCE = 1000;

/** The long lists come first, and last the reading without them. */
export type Part =
  | { readonly kind: 'groups'; readonly items: readonly (readonly [index: number, rows: Group])[] }
  | { readonly kind: 'skipped'; readonly items: readonly Skipped[] }
  | { readonly kind: 'mismatches'; readonly items: readonly Mismatch[] }
  | { readonly kind: 'records'; readonly items: Backup['records'] }
  | Sheet
  | Backup;

function* slicesOf(groups: readonly Group[]): Generator<[number, Group]> {
  for (const [index, group] of groups.entries()) {
    for (let from = 0; from < group.starts.length; from += ROWS_AT_ONCE) {
      const slice = <T>(column: T[]): T[] => column.slice(from, from + ROWS_AT_ONCE);
      const { starts, ends, notes, lines } = group;
      yield [
        index,
        {
          ...group,
          starts: slice(starts),
          ends: slice(ends),
          notes: slice(notes),
          lines: slice(lines),
        },
      ];
    }
  }
}

export function* partsOf(reading: Sheet | Backup): Generator<Part> {
  if (reading.kind === 'backup') {
    // A record of an import has thousands of rows.
    const sizeOf = (record: unknown): number => Math.ceil(JSON.stringify(record).length / 500);
    for (const items of portions(reading.records, RECORDS_AT_ONCE, sizeOf))
      yield { kind: 'records', items };
    yield { ...reading, records: [] };
    return;
  }
  const rowsIn = ([, { starts }]: [number, Group]): number => starts.length;
  for (const items of portions(slicesOf(reading.groups), ROWS_AT_ONCE, rowsIn))
    yield { kind: 'groups', items };
  for (const items of portions(reading.skipped, ROWS_AT_ONCE)) yield { kind: 'skipped', items };
  for (const items of portions(reading.mismatches, ROWS_AT_ONCE))
    yield { kind: 'mismatches', items };
  yield { ...reading, groups: [], skipped: [], mismatches: [] };
}

/** Returns a function to call with each part in turn. For the last, it returns the whole reading. */
export function assembler(): (part: Part) => Sheet | Backup | undefined {
  const groups: Group[] = [];
  const skipped: Skipped[] = [];
  const mismatches: Mismatch[] = [];
  const records: Backup['records'][number][] = [];
  const addRows = ([index, rows]: readonly [number, Group]): void => {
    const group = (groups[index] ??= rows);
    if (group === rows) return;
    group.starts.push(...rows.starts);
    group.ends.push(...rows.ends);
    group.notes.push(...rows.notes);
    group.lines.push(...rows.lines);
  };
  return (part) => {
    if (part.kind === 'sheet') return { ...part, groups, skipped, mismatches };
    if (part.kind === 'backup') return { ...part, records };
    if (part.kind === 'groups') part.items.forEach(addRows);
    else if (part.kind === 'skipped') skipped.push(...part.items);
    else if (part.kind === 'mismatches') mismatches.push(...part.items);
    else records.push(...part.items);
    return undefined;
  };
}
