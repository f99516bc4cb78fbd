/** Unpacks a workbook within a limit, and prepares it for `read-excel-file`. */
import { ImportProblem } from '../reasons.ts';

/** The most that a workbook's sheets and their texts may unpack to, in bytes. */
export const MAX_UNPACKED_SIZE = 200_000_000;

/** The library fills every row up to the widest, however few of those cells hold anything. */
const MAX_AREA = 30_000_000;

const NEEDED =
  /^xl\/(?:_rels\/workbook\.xml\.rels|(?!calcChain)[^/]+\.xml|worksheets\/[^/]+\.xml)$/;
const WORKBOOK = 'xl/workbook.xml';

/** Rows times columns, up to the last cell with a value. */
function areaOf(sheet: string): number {
  let [rows, widest] = [0, ''];
  for (const [, column = '', row = 0] of sheet.matchAll(/ r="([A-Z]+)(\d+)"[^<>]*(?<!\/)>/g)) {
    rows = Math.max(rows, +row);
    if ((column.length - widest.length || +(column > widest)) > 0) widest = column;
  }
  return rows * [...widest].reduce((count, letter) => count * 26 + parseInt(letter, 36) - 9, 0);
}

export interface Prepared {
  readonly archive: Blob;
  /** Whether its days count from 1904. The library is no longer told. */
  readonly from1904: boolean;
}

/**
 * The result is not compressed, as the library would unpack large parts in workers of its own, which
 * the content security policy forbids. It would also miss LibreOffice's `date1904="true"`, read a
 * date in ISO form in the device's zone, and read an error such as `#VALUE!` as an empty cell.
 */
export async function prepare(bytes: Uint8Array): Promise<Prepared> {
  const { unzipSync, zipSync } = await import('fflate');
  let [size, isWorkbook] = [0, false];
  // The directory states each size, and no part is unpacked into more room than that.
  unzipSync(bytes, {
    filter(part) {
      if (NEEDED.test(part.name)) size += Math.max(part.originalSize, part.size);
      isWorkbook ||= part.name === WORKBOOK;
      return false;
    },
  });
  if (!isWorkbook) throw new ImportProblem({ kind: 'other-archive' });
  if (size > MAX_UNPACKED_SIZE) {
    throw new ImportProblem({ kind: 'unpacks-too-large', size, most: MAX_UNPACKED_SIZE });
  }

  const parts = unzipSync(bytes, { filter: ({ name }) => NEEDED.test(name) });
  const rewrite = (name: string, change: (text: string) => string): void => {
    const text = new TextDecoder().decode(parts[name]);
    const changed = change(text);
    if (changed !== text) parts[name] = new TextEncoder().encode(changed);
  };
  let [from1904, area] = [false, 0];
  rewrite(WORKBOOK, (text) => {
    from1904 = /\sdate1904=["'](?:1|true)/.test(text);
    return text.replace(/\sdate1904=["']\w+["']/, '');
  });
  for (const name of Object.keys(parts).filter((part) => part.startsWith('xl/worksheets/'))) {
    rewrite(name, (text) => {
      if (!/worksheet(?:>|[^<>]*\/>)\s*$/.test(text.slice(-2000))) {
        throw new ImportProblem({ kind: 'damaged-workbook' });
      }
      area += areaOf(text);
      return text.replace(/ t="[de]"(?=[^<>]*>)/g, ' t="str"');
    });
  }
  if (area > MAX_AREA) throw new ImportProblem({ kind: 'stray-cell' });
  return { archive: new Blob([zipSync(parts, { level: 0 })]), from1904 };
}
