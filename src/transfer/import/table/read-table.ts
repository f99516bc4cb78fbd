/** Reading the rows of a table as intervals. */
import { unguard } from '../../export/csv-text.ts';
import { appOf, type App } from '../formats/apps.ts';
import { excerpt, ImportProblem, RowProblem } from '../reasons.ts';
import { SheetBuilder } from '../sheet-builder.ts';
import type { Choices, Entry, Mismatch, Sheet } from '../sheet.ts';
import { Zone } from '../values/zone.ts';
import { chooseNames, chooseTimes } from './choose-columns.ts';
import { columnsOf, type Column } from './columns.ts';
import { Conventions } from './conventions.ts';
import { byDayColumns } from './day-columns.ts';
import { lackingIn, type Mapping } from './mapping.ts';
import { reconcile } from './reconcile.ts';
import { TimesReader } from './row-times.ts';
import { tableIn, type Grid, type Row, type Table } from './table.ts';
import { rowSorter } from './totals.ts';
import { tryMapping } from './trial.ts';

const ROWS_PER_REPORT = 5000;

/** Each of the mappings that a table allows is tried on this many rows. */
const TRIAL_ROWS = 40;

function namesIn(
  cells: readonly string[],
  mapping: Mapping,
  app: App | undefined,
): Omit<Entry, 'start' | 'end'> {
  const cell = (column = -1): string => {
    const text = cells[column]?.trim() ?? '';
    return text === app?.blank ? '' : unguard(text);
  };
  const note = app?.own
    ? unguard(cells[mapping.note ?? -1] ?? '')
    : cell(mapping.note).replace(/\r\n?/g, '\n');
  return {
    board: cell(mapping.board).trim(),
    session: cell(mapping.session) || note.replace(/\s+/g, ' '),
    note,
  };
}

/** Throws if the row's cells cannot be trusted to be in their columns, or whole. */
function checkShape({ cells, flaw, unended }: Row, width: number, mapping: Mapping): void {
  if (flaw) throw new RowProblem({ kind: 'stray-quote' });
  if (cells.length > width && cells.slice(width).some((cell) => cell.trim() !== '')) {
    throw new RowProblem({ kind: 'extra-cells', cells: cells.length, width });
  }
  if (!unended || cells.length >= width) return;
  const { board = 0, session = 0, start = 0, startDate = 0, end, endDate = 0, duration } = mapping;
  const lastNeeded = Math.max(board, session, start, startDate, endDate, end ?? duration ?? 0);
  if (cells.length - 1 <= lastNeeded) throw new RowProblem({ kind: 'cut-off' });
}

function refuseIfUndated(columns: readonly Column[], { head }: Table): void {
  const broken = head.find(({ flaw }) => flaw?.kind === 'open-quote');
  if (broken) throw new ImportProblem({ kind: 'open-quote', line: broken.line });
  const dated = ({ role, kind }: Column): boolean =>
    kind === 'date' ||
    kind === 'moment' ||
    role === 'date' ||
    (role === 'start' && (kind === 'text' || kind === 'empty'));
  if (columns.some(dated)) return;
  const timed = columns.some(({ role, kind }) => role === 'start' || kind === 'range');
  throw new ImportProblem({ kind: timed ? 'no-dates' : 'summary' });
}

function readRows(
  table: Table,
  app: App | undefined,
  conventions: Conventions,
  report: (done: number) => void,
): { builder: SheetBuilder; mismatches: Mismatch[]; clockChanges: Mismatch[] } {
  const { mapping, choices } = conventions;
  const name = (mapping.session ?? mapping.note) === undefined ? (choices.name ?? '') : '';
  const [builder, reader] = [new SheetBuilder(), new TimesReader(conventions)];
  const mismatches: Mismatch[] = [];
  const clockChanges: Mismatch[] = [];

  const read = (row: Row): void => {
    const { cells, line } = row;
    checkShape(row, table.headings.length, mapping);
    const times = reader.read(cells);
    const { instants, remarks, check } = reconcile(times, conventions);
    const { board, session: named, note } = namesIn(cells, mapping, app);
    const session = named || name;
    if (check && check.kind !== 'agrees') {
      const { kind, ...figures } = check;
      (kind === 'mismatch' ? mismatches : clockChanges).push({
        line,
        session: excerpt(session),
        ...figures,
      });
    }
    if (instants.length === 0) throw new RowProblem({ kind: 'backwards' });
    if (instants.length === 1 && !app?.own) throw new RowProblem({ kind: 'no-end' });
    for (let index = 0; index < instants.length; index += 2) {
      builder.add(
        { board, session, note, start: instants[index] ?? 0, end: instants[index + 1] ?? null },
        line,
      );
    }
    for (const kind of new Set([...times.remarks, ...remarks]))
      if (kind) builder.remark(kind, line);
  };

  const sort = rowSorter(table.headings);
  let rows = 0;
  if (lackingIn(mapping)) return { builder, mismatches, clockChanges };
  table.eachRow((row) => {
    const { line, flaw } = row;
    if (flaw?.kind === 'open-quote') throw new ImportProblem({ kind: 'open-quote', line });
    if (++rows % ROWS_PER_REPORT === 0) report(row.progress);
    const kind = sort(row);
    if (kind === 'total') builder.remark('totals', line);
    if (kind !== 'entry') return;
    builder.attempt(
      flaw && flaw.lastLine > line ? { line, lastLine: flaw.lastLine } : { line },
      () => read(row),
    );
  });
  return { builder, mismatches, clockChanges };
}

/** Throws an `ImportProblem` if the grid holds no table of times. */
export function readTable(grid: Grid, choices: Choices, report: (done: number) => void): Sheet {
  const byDays = byDayColumns(grid);
  const whole = byDays ?? tableIn(grid);
  const sort = rowSorter(whole.headings);
  const table = { ...whole, head: whole.head.filter((row) => sort(row) === 'entry') };
  const columns = columnsOf(table);
  refuseIfUndated(columns, table);

  const zone = new Zone(choices.zone);
  const [app, appNames] = appOf(table.headings) ?? [];
  const few = {
    ...table,
    head: table.head.filter((_, index, all) => index % Math.ceil(all.length / TRIAL_ROWS) === 0),
  };
  const names = appNames ?? chooseNames(columns);
  const [best, ...others] = chooseTimes(columns, (times) => tryMapping(few, times, choices, zone));
  const rivals =
    others.length > 0 ? [best, ...others].map((times) => ({ ...names, ...times })) : [];
  const mapping = choices.mapping ?? { ...names, ...best };
  const { habits } = tryMapping(table, mapping, choices, zone);
  const conventions = new Conventions(table, mapping, habits, choices, zone);
  const { builder, mismatches, clockChanges } = readRows(table, app, conventions, report);

  const firstLine = table.head[0]?.line ?? 1;
  if (byDays) builder.remark('day-columns', firstLine);
  if (conventions.shownOrder) builder.remark(`${conventions.shownOrder}-first`, firstLine);
  const lacking = lackingIn(mapping);
  return {
    ...builder.sheet(app?.name ?? 'table', 'line'),
    mismatches,
    clockChanges,
    local: conventions.local,
    doubts: conventions.doubts,
    nameless: (mapping.session ?? mapping.note) === undefined,
    provenUnit: habits.unitKnownBy === 'rows' ? habits.unit : undefined,
    ...((!app || lacking || rivals.length > 0 || choices.mapping) && {
      columns: {
        headings: table.headings.map(excerpt),
        examples: columns.map(({ cells }) => excerpt(cells.find(Boolean) ?? '')),
        mapping,
        lacking,
        rivals,
      },
    }),
  };
}
