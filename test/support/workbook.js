// Workbooks written out part by part, as Excel and Google Sheets lay them out.
import { strToU8, zipSync } from 'fflate';

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** Numbers in Excel's built-in formats, and in the one that Google Sheets gives a duration. */
export const date = (days) => ({ attributes: 's="1"', value: days });
export const time = (days) => ({ attributes: 's="2"', value: days });
export const elapsed = (days) => ({ attributes: 's="3"', value: days });

/** A cell is a text, a number, or its `attributes`, `value` and `formula`. `rows` may have holes. */
export function workbook(rows, { properties = '', parts = {} } = {}) {
  const texts = new Map();
  const cellXml = (cell, column, row) => {
    if (typeof cell === 'string' && !texts.has(cell)) texts.set(cell, texts.size);
    const {
      attributes = '',
      value,
      formula,
      at = String.fromCharCode(65 + column) + row,
    } = typeof cell === 'string'
      ? { attributes: 't="s"', value: texts.get(cell) }
      : typeof cell === 'number'
        ? { value: cell }
        : cell;
    return `<c r="${at}" ${attributes}>${formula ? `<f>${formula}</f>` : ''}<v>${value}</v></c>`;
  };
  const rowsXml = rows.map(
    (cells, index) =>
      `<row r="${index + 1}">${cells.map((cell, column) => cellXml(cell, column, index + 1)).join('')}</row>`,
  );
  const relation = (type, target) =>
    `<Relationship Id="${type}" Type="${RELATIONS}/${type}" Target="${target}"/>`;
  const all = {
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><workbookPr ${properties}/><sheets><sheet state="visible" name="Sheet1" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${relation('worksheet', 'worksheets/sheet1.xml')}${relation('styles', 'styles.xml')}${relation('sharedStrings', 'sharedStrings.xml')}</Relationships>`,
    'xl/styles.xml': `<styleSheet ${MAIN}><numFmts><numFmt numFmtId="164" formatCode="[h]&quot;:&quot;mm&quot;:&quot;ss"/></numFmts><cellXfs>${[0, 14, 20, 164].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
    'xl/worksheets/sheet1.xml': `<worksheet ${MAIN}><sheetData>${rowsXml.join('')}</sheetData></worksheet>`,
    'xl/sharedStrings.xml': `<sst ${MAIN}>${[...texts.keys()].map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
    ...parts,
  };
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(all).map(([path, xml]) => [path, strToU8(xml)]))),
  );
}
