/** From a file's bytes to its text, in whichever encoding it was saved. */
import { BadInput } from '../../core/bad-input.ts';

export interface Decoded {
  readonly text: string;
  /** True when the file is no Unicode, so that a code page had to be assumed. */
  readonly legacy: boolean;
}

/** How many characters on either side of a bad byte are looked at. */
const SAMPLE = 50_000;

const SHEET = 'This file is a spreadsheet or an archive, not a table of text. Save it as CSV.';

/** How files that people pick by mistake begin, in Latin-1. */
const NOT_TEXT = [
  ['PK\x03\x04', SHEET],
  ['\xd0\xcf\x11\xe0', SHEET],
  ['%PDF-', 'This file is a PDF, not a table of text. Export the report as CSV instead.'],
  ['\xff\xfe\0\0', 'This file is in UTF-32. Save it as UTF-8.'],
  ['\0\0\xfe\xff', 'This file is in UTF-32. Save it as UTF-8.'],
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
  throw new BadInput(
    `This file is damaged, or no table: line ${line} has bytes that are not text.`,
  );
}

/** `codePage` is used if the file is no Unicode. It is Windows-1252 unless given. */
export function decode(bytes: Uint8Array, codePage?: string): Decoded {
  const head = String.fromCharCode(...bytes.subarray(0, 400));
  const mistake = NOT_TEXT.find(([start]) => head.startsWith(start));
  if (mistake) throw new BadInput(mistake[1]);

  const marked = utf16Of(head) ?? (head.startsWith('\xef\xbb\xbf') ? 'utf-8' : undefined);
  const text = strictly(bytes, marked ?? 'utf-8');
  if (text !== undefined) return { text: text.replace(/^\uFEFF+/, ''), legacy: false };

  const sound = strictly(bytes, marked ?? 'utf-8', { unfinished: true });
  // Plain ASCII up to one last odd byte is Windows-1252 that happens to end in a letter like é.
  if (sound !== undefined && (marked || /[\u0080-\uffff]/.test(sound))) {
    throw new BadInput('This file is cut off: it ends in the middle of a character.');
  }
  if (codePage === undefined || marked) refuseIfDamaged(bytes, marked);
  // As a stream, because Node 20 otherwise decodes Windows-1252 as Latin-1.
  const decoder = new TextDecoder(codePage ?? 'windows-1252');
  return { text: decoder.decode(bytes, { stream: true }), legacy: true };
}
