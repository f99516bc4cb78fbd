/** Reading `.xlsx` workbooks. Their libraries load only when one is opened. */
import { HOUR, SECOND } from '../../../core/duration.ts';
import { ImportProblem, type Refusal } from '../reasons.ts';
import { SheetBuilder } from '../sheet-builder.ts';
import type { Choices, Sheet } from '../sheet.ts';
import { readTable } from '../table/read-table.ts';
import { HEAD_ROWS, type Grid, type Row } from '../table/table.ts';
import { SPREADSHEET_EPOCH } from '../values/timestamps.ts';
import { DAY } from '../values/zone.ts';
import { prepare } from './workbook-archive.ts';

export const isArchive = (bytes: Uint8Array): boolean =>
  String.fromCharCode(...bytes.subarray(0, 4)) === 'PK\x03\x04';

/** A count of fewer days than this is a time of day or a duration, and no date of the 1900s. */
const FIRST_DATE = 3650 * DAY;
const FROM_1900_TO_1904 = 1462 * DAY;

/** A cell as the text that a table would have. The library gives any time as a date in UTC. */
function textOf(value: unknown, from1904: boolean): string {
  if (typeof value === 'string') return value;
  // A spreadsheet keeps 15 digits, and the rest is the noise of its arithmetic.
  if (typeof value === 'number') return String(Number(value.toPrecision(15)));
  if (!(value instanceof Date)) return typeof value === 'boolean' ? String(value) : '';
  const count = Math.round((value.getTime() - SPREADSHEET_EPOCH) / SECOND) * SECOND;
  const date = new Date(SPREADSHEET_EPOCH + Math.abs(count) + (from1904 ? FROM_1900_TO_1904 : 0));
  if (Number.isNaN(date.getTime())) return '#NUM!';
  const [day = '', time = ''] = date.toISOString().slice(0, -5).split('T');
  if (count >= FIRST_DATE) return count % DAY === 0 ? day : `${day} ${time}`;
  const hours = String(Math.floor(Math.abs(count) / HOUR)).padStart(2, '0');
  return `${count < 0 ? '-' : ''}${hours}${time.slice(2)}`;
}

function gridOf(rows: readonly (readonly unknown[])[], from1904: boolean): Grid {
  function* filledRows(): Generator<Row> {
    for (const [index, values] of rows.entries()) {
      if (values.every((value) => value === null)) continue;
      const cells = values.map((value) => textOf(value, from1904));
      yield { cells, line: index + 1, progress: index / rows.length };
    }
  }
  const head: Row[] = [];
  for (const row of filledRows()) if (head.push(row) === HEAD_ROWS) break;
  return {
    head,
    eachRow(visit) {
      for (const row of filledRows()) visit(row);
    },
  };
}

async function worksheetsIn(bytes: Uint8Array): Promise<{ name: string; grid: Grid }[]> {
  const { default: readXlsxFile } = await import('read-excel-file/universal');
  try {
    const { archive, from1904 } = await prepare(bytes);
    const sheets = await readXlsxFile(archive, { trim: false });
    // A sheet that is only a chart has no rows at all.
    return sheets.map(({ sheet, data = [] }) => ({ name: sheet, grid: gridOf(data, from1904) }));
  } catch (cause) {
    if (cause instanceof ImportProblem) throw cause;
    throw new ImportProblem({ kind: 'damaged-workbook' }, { cause });
  }
}

function sheetOrRefusal(read: () => Sheet): Sheet | Refusal {
  try {
    return read();
  } catch (error) {
    if (error instanceof ImportProblem) return error.reason;
    throw error;
  }
}

/** Reads the chosen sheet, or else the first that has times. */
export async function readWorkbook(
  bytes: Uint8Array,
  choices: Choices,
  report: (done: number) => void,
): Promise<Sheet> {
  const worksheets = await worksheetsIn(bytes);
  const glimpses = worksheets.map(({ grid: { head } }) => {
    const start: Grid = { head, eachRow: (visit) => head.forEach(visit) };
    return sheetOrRefusal(() =>
      readTable(start, { ...choices, mapping: undefined }, () => undefined),
    );
  });
  const where = (test: (glimpse: Sheet | Refusal) => boolean): number[] =>
    glimpses.flatMap((glimpse, index) => (test(glimpse) ? [index] : []));
  const timed = where((glimpse) => glimpse.kind === 'sheet' && glimpse.groups.length > 0);
  const [likeliest] = [...timed, ...where(({ kind }) => kind === 'sheet')];
  if (likeliest === undefined) {
    const telling = glimpses.find(({ kind }) => kind !== 'not-a-table');
    throw new ImportProblem(
      telling && telling.kind !== 'sheet' ? telling : { kind: 'not-a-table' },
    );
  }

  const chosen = choices.worksheet ?? likeliest;
  const grid = worksheets[chosen]?.grid ?? gridOf([], false);
  const read = sheetOrRefusal(() => readTable(grid, choices, report));
  const sheet = read.kind === 'sheet' ? read : new SheetBuilder().sheet('table', 'row');
  if (worksheets.length === 1) return { ...sheet, place: 'row' };
  return {
    ...sheet,
    place: 'row',
    worksheets: {
      names: worksheets.map(({ name }) => name),
      chosen,
      others: timed.filter((index) => index !== chosen).length,
      refusal: read.kind === 'sheet' ? undefined : read,
    },
  };
}
