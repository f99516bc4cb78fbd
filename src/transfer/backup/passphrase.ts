/** From a passphrase to a key, and bytes as text. Any language's standard library can do the same. */
import { BackupProblem } from './problems.ts';

export type Bytes = Uint8Array<ArrayBuffer>;

export const ITERATIONS = 600_000;

/** More would keep a phone busy for minutes, so data that asks for it is refused. */
export const MAX_ITERATIONS = 10_000_000;

export const randomBytes = (length: number): Bytes =>
  crypto.getRandomValues(new Uint8Array(length));

/** WebCrypto, which browsers withhold from pages served over plain HTTP. */
export function subtle(): SubtleCrypto {
  if (crypto.subtle) return crypto.subtle;
  throw new BackupProblem({ kind: 'insecure' });
}

/** 32 bytes by PBKDF2-SHA256 from the passphrase in NFC, then UTF-8. */
export async function deriveBytes(
  passphrase: string,
  salt: Bytes,
  iterations = ITERATIONS,
): Promise<Bytes> {
  const typed = new TextEncoder().encode(passphrase.normalize('NFC'));
  const material = await subtle().importKey('raw', typed, 'PBKDF2', false, ['deriveBits']);
  const recipe = { name: 'PBKDF2', hash: 'SHA-256', salt, iterations };
  return new Uint8Array(await subtle().deriveBits(recipe, material, 256));
}

/** Of the text in UTF-8, in hex. */
export async function sha256(text: string): Promise<string> {
  const bytes = new TextEncoder().encode(text);
  return toHex(new Uint8Array(await subtle().digest('SHA-256', bytes)));
}

export const toHex = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

/** Throws if the text is not hex. */
export function fromHex(text: string): Bytes {
  if (text.length % 2 !== 0 || /[^\da-f]/i.test(text)) throw new SyntaxError('hex');
  return Uint8Array.from(text.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

/** A multiple of three, so that only the last piece is padded, and few enough to be arguments. */
const BASE64_PIECE = 3 * 4096;

export function toBase64(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let from = 0; from < bytes.length; from += BASE64_PIECE) {
    const piece = bytes.subarray(from, from + BASE64_PIECE);
    // Several times faster than spreading, which goes through an iterator.
    pieces.push(btoa(String(Reflect.apply(String.fromCharCode, null, piece))));
  }
  return pieces.join('');
}

/** Throws if the text is not base64. */
export function fromBase64(text: string): Bytes {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
