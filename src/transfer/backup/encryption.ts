/** The wrapper around a backup that has a passphrase. Described in docs/data.md. */
import {
  deriveBytes,
  ITERATIONS,
  randomBytes,
  subtle,
  toBase64,
  toHex,
  type Bytes,
} from './passphrase.ts';
import { breathe } from '../../core/breathe.ts';

export const ENCRYPTED = 'stopwatch-encrypted';

/** Encoded between two breaths. A multiple of three, so that base64 pads only the last. */
const BYTES_AT_ONCE = 3 * 2 ** 20;

export async function keyFrom(
  passphrase: string,
  salt: Bytes,
  iterations: number,
): Promise<CryptoKey> {
  const bytes = await deriveBytes(passphrase, salt, iterations);
  return subtle().importKey('raw', bytes, 'AES-GCM', false, ['encrypt', 'decrypt']);
}

export async function encrypt(plain: Blob, passphrase: string): Promise<Blob> {
  const [salt, iv] = [randomBytes(16), randomBytes(12)];
  const key = await keyFrom(passphrase, salt, ITERATIONS);
  const sealed = await subtle().encrypt({ name: 'AES-GCM', iv }, key, await plain.arrayBuffer());
  const pieces: Blob[] = [];
  for (let from = 0; from < sealed.byteLength; from += BYTES_AT_ONCE) {
    pieces.push(new Blob([toBase64(new Uint8Array(sealed).subarray(from, from + BYTES_AT_ONCE))]));
    await breathe();
  }
  const fields = JSON.stringify({
    format: ENCRYPTED,
    version: 1,
    kdf: 'PBKDF2-SHA256',
    iterations: ITERATIONS,
    salt: toHex(salt),
    cipher: 'AES-256-GCM',
    iv: toHex(iv),
  });
  return new Blob([`${fields.slice(0, -1)},"ciphertext":"`, ...pieces, '"}\n']);
}
