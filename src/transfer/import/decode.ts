/** From a file's bytes to its text, in whichever encoding it was saved. */
import { ImportProblem } from './reasons.ts';
import { roleOf } from './table/headings.ts';

export interface Decoded {
  readonly text: string;
  /** The code page that it was read in, if the file is no Unicode. */
  readonly codePage?: string;
}

/** How many characters on either side of a bad byte are looked at. */
const SAMPLE = 50_000;

/** How files that people pick by mistake begin, in Latin-1. */
const NOT_TEXT = [
  ['\xd0\xcf\x11\xe0', 'old-workbook'],
  ['%PDF-', 'pdf'],
  ['\xff\xfe\0\0', 'utf-32'],
  ['\0\0\xfe\xff', 'utf-32'],
] as const;

/** By its mark, or else by the zero bytes that commas and digits have in UTF-16. */
function utf16Of(head: string): string | undefined {
  if (head.startsWith('\xff\xfe')) return 'utf-16le';
  if (head.startsWith('\xfe\xff')) return 'utf-16be';
  const zeros = (parity: number): number =>
    [...head].filter((byte, index) => byte === '\0' && index % 2 === parity).length;
  if (zeros(1) > head.length / 4) return 'utf-16le';
  return zeros(0) > head.length / 4 ? 'utf-16be' : undefined;
}

/** The text, unless the bytes are not in this encoding. */
function strictly(bytes: Uint8Array, encoding: string, { unfinished = false } = {}) {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: unfinished });
  } catch {
    return undefined;
  }
}

/** Unicode with a few bad bytes is not in a code page, which would garble all its other letters. */
function refuseIfDamaged(bytes: Uint8Array, marked: string | undefined): void {
  const text = new TextDecoder(marked).decode(bytes);
  const first = text.indexOf('\uFFFD');
  const sample = text.slice(Math.max(0, first - SAMPLE), first + SAMPLE);
  const count = (pattern: RegExp): number => sample.match(pattern)?.length ?? 0;
  if (!marked && count(/[\u0080-\ufffc]/g) <= 2 * count(/\uFFFD/g)) return;
  const line = text.slice(0, first).split('\n').length;
  throw new ImportProblem({ kind: 'bad-bytes', line });
}

// As a stream, because Node 20 otherwise decodes Windows-1252 as Latin-1.
const inCodePage = (bytes: Uint8Array, codePage: string): string =>
  new TextDecoder(codePage).decode(bytes, { stream: true });

/** What Excel saves CSV in, outside western Europe. */
const CODE_PAGES = [
  'windows-1250',
  'windows-1251',
  'windows-1253',
  'windows-1254',
  'shift_jis',
  'gbk',
  'big5',
  'euc-kr',
];

/** The code page in which more headings are known words than in Windows-1252. */
function codePageShownBy(bytes: Uint8Array): string | undefined {
  const knownIn = (codePage: string): number =>
    inCodePage(bytes.subarray(0, 600), codePage)
      .split(/[\r\n]/)
      .filter((line) => !/[\d\ufffd]/.test(line))
      .flatMap((line) => line.split(/[,;\t|]/))
      .filter(roleOf).length;
  const counts = CODE_PAGES.map(knownIn);
  const most = Math.max(...counts);
  return most > knownIn('windows-1252') ? CODE_PAGES[counts.indexOf(most)] : undefined;
}

/** `codePage` is used if the file is no Unicode. Unless given, it is told from the headings. */
export function decode(bytes: Uint8Array, codePage?: string): Decoded {
  const head = String.fromCharCode(...bytes.subarray(0, 400));
  const mistake = NOT_TEXT.find(([start]) => head.startsWith(start));
  if (mistake) throw new ImportProblem({ kind: mistake[1] });

  const marked = utf16Of(head) ?? (head.startsWith('\xef\xbb\xbf') ? 'utf-8' : undefined);
  const text = strictly(bytes, marked ?? 'utf-8');
  if (text !== undefined) return { text: text.replace(/^\uFEFF+/, '') };

  const sound = strictly(bytes, marked ?? 'utf-8', { unfinished: true });
  // Plain ASCII up to one last odd byte is Windows-1252 that happens to end in a letter like é.
  if (sound !== undefined && (marked || /[\u0080-\uffff]/.test(sound))) {
    throw new ImportProblem({ kind: 'cut-character' });
  }
  const shown = marked ? undefined : codePageShownBy(bytes);
  if ((codePage ?? shown) === undefined || marked) refuseIfDamaged(bytes, marked);
  const used = codePage ?? shown ?? 'windows-1252';
  return { text: inCodePage(bytes, used), codePage: used };
}
