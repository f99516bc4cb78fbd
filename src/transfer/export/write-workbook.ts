/**
 * Writes an `.xlsx` workbook of plain values. `write-excel-file` would pack a large one in workers of
 * its own, which the content security policy forbids.
 */
import { strToU8, Zip, ZipDeflate } from 'fflate';
import { SPREADSHEET_EPOCH } from '../import/values/timestamps.ts';
import { DAY } from '../import/values/zone.ts';
import { breathe } from '../../core/breathe.ts';
import { portions } from '../portions.ts';

/** A date is its midnight in UTC, and a duration is in milliseconds. Text is never a formula. */
export type Cell =
  string | { readonly type: 'date' | 'decimal' | 'duration'; readonly value: number } | undefined;

export interface Worksheet {
  readonly name: string;
  /** Of the first columns, in characters. */
  readonly widths: readonly number[];
  /** How many columns stay in view, as the first row does. */
  readonly fixedColumns: number;
  readonly rows: Iterable<readonly Cell[]>;
}

const CHARACTERS_AT_ONCE = 200_000;

const PROLOGUE = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;

/** The built-in formats for text, the reader's own short date, `0.00` and `[h]:mm:ss`. */
const FORMATS = { text: 49, date: 14, decimal: 2, duration: 46 };
const TYPES = Object.keys(FORMATS);

/** After the default, each type plain and then bold. */
const styleOf = (type: keyof typeof FORMATS, bold: boolean): number =>
  1 + 2 * TYPES.indexOf(type) + Number(bold);

const STYLES = [
  `<styleSheet ${MAIN}><fonts count="2">`,
  ...['', '<b/>'].map((bold) => `<font>${bold}<sz val="11"/><name val="Calibri"/></font>`),
  '</fonts><fills count="2">',
  ...['none', 'gray125'].map((pattern) => `<fill><patternFill patternType="${pattern}"/></fill>`),
  '</fills><borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>',
  `<cellXfs count="${1 + 2 * TYPES.length}"><xf numFmtId="0" fontId="0" xfId="0"/>`,
  ...Object.values(FORMATS).flatMap((format) =>
    [0, 1].map(
      (font) =>
        `<xf numFmtId="${format}" fontId="${font}" xfId="0" applyNumberFormat="1" applyFont="1"/>`,
    ),
  ),
  '</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>',
  '</styleSheet>',
].join('');

/** What XML cannot hold is written as `_x0007_`, and so is the start of text that looks like that. */
const escape = (text: string): string =>
  text
    .replace(
      /_(?=x[\da-f]{4}_)|(?![\t\n])[\p{Cc}\ufffe\uffff]/giu,
      (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
    )
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

const columnName = (index: number): string =>
  (index < 26 ? '' : columnName(Math.floor(index / 26) - 1)) +
  String.fromCharCode(65 + (index % 26));

function cellXml(cell: Cell, column: number, row: number): string {
  if (!cell) return '';
  const type = typeof cell === 'string' ? 'text' : cell.type;
  const open = `<c r="${columnName(column)}${row}" s="${styleOf(type, row === 1)}"`;
  if (typeof cell === 'string') {
    return `${open} t="inlineStr"><is><t xml:space="preserve">${escape(cell)}</t></is></c>`;
  }
  const { value } = cell;
  const number =
    type === 'decimal' ? value : (value - (type === 'date' ? SPREADSHEET_EPOCH : 0)) / DAY;
  return `${open}><v>${number}</v></c>`;
}

function* sheetXml({ widths, fixedColumns, rows }: Worksheet): Generator<string> {
  const [split, pane] =
    fixedColumns > 0 ? [`xSplit="${fixedColumns}" `, 'bottomRight'] : ['', 'bottomLeft'];
  yield `<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">`;
  yield `<pane ${split}ySplit="1" topLeftCell="${columnName(fixedColumns)}2" activePane="${pane}" state="frozen"/>`;
  yield '</sheetView></sheetViews><sheetFormatPr defaultColWidth="12" defaultRowHeight="15"/><cols>';
  yield* widths.map(
    (width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
  );
  yield '</cols><sheetData>';
  let row = 0;
  for (const cells of rows) {
    row += 1;
    yield `<row r="${row}">${cells.map((cell, column) => cellXml(cell, column, row)).join('')}</row>`;
  }
  yield '</sheetData></worksheet>';
}

const relationsXml = (targets: readonly (readonly [type: string, path: string])[]): string[] => [
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">`,
  ...targets.map(
    ([type, path], at) =>
      `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${path}"/>`,
  ),
  '</Relationships>',
];

function partsOf(sheets: readonly Worksheet[]): [path: string, xml: Iterable<string>][] {
  const pathOf = (index: number): string => `worksheets/sheet${index + 1}.xml`;
  const inner = [
    ...sheets.map((_, at) => ['worksheet', pathOf(at)] as const),
    ['styles', 'styles.xml'] as const,
  ];
  const types = [
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    ...[['sheet.main', 'workbook.xml'], ...inner].map(
      ([type, path]) =>
        `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`,
    ),
    '</Types>',
  ];
  const workbook = [
    `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>`,
    ...sheets.map(
      ({ name }, at) => `<sheet name="${escape(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
    ),
    '</sheets></workbook>',
  ];
  return [
    ['[Content_Types].xml', types],
    ['_rels/.rels', relationsXml([['officeDocument', 'xl/workbook.xml']])],
    ['xl/workbook.xml', workbook],
    ['xl/_rels/workbook.xml.rels', relationsXml(inner)],
    ['xl/styles.xml', [STYLES]],
    ...sheets.map((sheet, at): [string, Iterable<string>] => [`xl/${pathOf(at)}`, sheetXml(sheet)]),
  ];
}

export async function writeWorkbook(sheets: readonly Worksheet[]): Promise<Blob> {
  const chunks: BlobPart[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk.slice());
  });
  for (const [path, xml] of partsOf(sheets)) {
    const part = new ZipDeflate(path);
    zip.add(part);
    part.push(strToU8(PROLOGUE));
    for (const some of portions(xml, CHARACTERS_AT_ONCE, ({ length }) => length)) {
      part.push(strToU8(some.join('')));
      await breathe();
    }
    part.push(new Uint8Array(), true);
  }
  zip.end();
  return new Blob(chunks);
}
