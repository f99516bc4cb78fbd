/** Reading the rows of a table as intervals. */
import { BadInput } from '../../../core/bad-input.ts';
import { unguard } from '../../export/csv-text.ts';
import { completeMapping, mapByHeadings, recognise } from '../formats/apps.ts';
import type { Field, Format, Mapping } from '../formats/apps.ts';
import { unitNamedBy } from '../values/durations.ts';
import { endByDuration, timesOf, type Conventions } from './row-times.ts';
import { Groups, type Choices, type Entry, type Sheet } from '../sheet.ts';
import { orderShownBy, parseTime, type DateOrder } from '../values/timestamps.ts';
import { findTable, type Row, type Table } from '../formats/csv.ts';
import { Zone } from '../values/zone.ts';

const ANY_TABLE: Format = { name: 'Table', needs: [] };

const ROWS_PER_REPORT = 5000;

/** The order that the file's dates show, unless none does or they disagree. */
function orderIn(table: Table, mapping: Mapping): DateOrder | undefined {
  const shown = new Set<DateOrder | undefined>();
  table.eachRow(({ cells }) => {
    for (const field of ['startDate', 'endDate', 'start', 'end'] as const) {
      const cell = cells[mapping[field] ?? -1] ?? '';
      const order = orderShownBy(cell);
      // In a column of times, 13.04.25 is one.
      if (order && (field.endsWith('Date') || !parseTime(cell))) shown.add(order);
    }
  });
  return shown.size === 1 ? [...shown][0] : undefined;
}

/** Answers what rows ask, from the file or else from the person, and notes what was assumed. */
class Assumptions implements Conventions {
  readonly remarks = new Set<string>();
  readonly doubts: { order?: string; unit?: string } = {};
  local = false;
  private readonly zone: Zone;
  private readonly inUtc: boolean;
  private readonly namedUnit;
  private settled: DateOrder | undefined;

  constructor(
    private readonly table: Table,
    private readonly mapping: Mapping,
    private readonly choices: Choices,
  ) {
    this.zone = new Zone(choices.zone);
    this.inUtc = /(?:\b|_)(?:utc|gmt)\W?$/i.test(table.headings[mapping.start ?? -1] ?? '');
    this.namedUnit = unitNamedBy(table.headings[mapping.duration ?? -1] ?? '');
  }

  readonly remark = (text: string): void => void this.remarks.add(text);

  readonly order = (cell: string): DateOrder => {
    if (this.settled) return this.settled;
    const shown = orderIn(this.table, this.mapping);
    if (shown)
      this.remark(
        `The file’s dates have the ${shown} before the ${shown === 'day' ? 'month' : 'day'}.`,
      );
    else this.doubts.order = cell;
    // Until the person has chosen, either will do: the preview then shows only the question.
    return (this.settled = shown ?? this.choices.order ?? 'day');
  };

  readonly unit: Conventions['unit'] = (cell) => {
    if (!this.namedUnit) this.doubts.unit ??= cell;
    return this.namedUnit ?? this.choices.unit ?? 'hours';
  };

  readonly instantsOf: Conventions['instantsOf'] = (shown) => {
    if (this.inUtc) return [shown];
    this.local = true;
    return this.zone.instantsOf(shown);
  };
}

function entryOf(
  cells: string[],
  format: Format,
  mapping: Mapping,
  conventions: Conventions,
): Entry {
  const has = (field: Field): boolean => mapping[field] !== undefined;
  const raw = (field: Field): string => (has(field) && cells[mapping[field] ?? 0]) || '';
  const cell = (field: Field): string => {
    const text = raw(field).trim();
    return text === format.blank ? '' : unguard(text);
  };
  const [start, end] = timesOf(cell, has, conventions);
  const note = format.own ? unguard(raw('note')) : cell('note').replace(/\r\n?/g, '\n');
  return {
    board: cell('board').trim(),
    session: cell('session') || note.replace(/\s+/g, ' '),
    start,
    end: end ?? (format.own ? null : endByDuration(start, cell('duration'), conventions)),
    note,
  };
}

/** Throws if the row's cells cannot be trusted to be in their columns, or whole. */
function checkShape(row: Row, width: number, lastNeeded: number): void {
  const { cells } = row;
  if (row.quotes) throw new BadInput('a quotation mark is out of place');
  if (cells.length > width && cells.slice(width).some((cell) => cell.trim() !== '')) {
    throw new BadInput(`it has ${cells.length} cells, and the header has ${width}`);
  }
  if (row.unended && cells.length < width && cells.length - 1 <= lastNeeded) {
    throw new BadInput('the file is cut off in the middle of this row');
  }
}

function lackingIn({ session, note, start, startDate, end, endDate, duration }: Mapping) {
  if ((session ?? note) === undefined) return 'the session’s name';
  if ((start ?? startDate) === undefined) return 'the start';
  return (end ?? endDate ?? duration) === undefined ? 'the end or the duration' : undefined;
}

export function readTable(text: string, choices: Choices, report: (done: number) => void): Sheet {
  const table = findTable(text);
  const { headings, sample } = table;
  const [format, mapping] = recognise(headings) ?? [
    ANY_TABLE,
    choices.mapping ?? completeMapping(mapByHeadings(headings), sample),
  ];
  const lacking = lackingIn(mapping);
  const { board = 0, session = 0, start = 0, startDate = 0, end, endDate = 0, duration } = mapping;
  const lastNeeded = Math.max(board, session, start, startDate, endDate, end ?? duration ?? 0);
  const assumptions = new Assumptions(table, mapping, choices);
  const groups = new Groups();
  const skipped: string[] = [];
  let rows = 0;

  const read = (row: Row): void => {
    const { line, lastLine } = row;
    if (row.quotes === 'open') {
      throw new BadInput(
        `This file is cut off or damaged: a quotation mark in the row at line ${line} is never closed.`,
      );
    }
    if (++rows % ROWS_PER_REPORT === 0) report(row.progress);
    try {
      checkShape(row, headings.length, lastNeeded);
      groups.add(entryOf(row.cells, format, mapping, assumptions), line);
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      const place = row.quotes && lastLine > line ? `Lines ${line}–${lastLine}` : `Line ${line}`;
      skipped.push(`${place}: ${error.message}`);
    }
  };
  if (!lacking) table.eachRow(read);

  const names = headings.map(
    (heading, index) =>
      heading.slice(0, 60) || `Column ${index + 1} (${sample[index]?.slice(0, 30) ?? ''})`,
  );
  return {
    kind: 'sheet',
    format: format.name,
    place: 'Line',
    groups: groups.all,
    skipped,
    remarks: [...assumptions.remarks],
    local: assumptions.local,
    doubts: assumptions.doubts,
    ...(format === ANY_TABLE && { columns: { names, mapping, lacking } }),
  };
}
