/** The account's random key, what it seals, and the two secrets that a passphrase yields. */
import { isRecord, type LogRecord } from '../core/log/record.ts';
import {
  deriveBytes,
  fromBase64,
  fromHex,
  randomBytes,
  sha256,
  subtle,
  toBase64,
  toHex,
  type Bytes,
} from '../transfer/backup/passphrase.ts';
import { RECORD_ID, type Lock, type Sealed, type Version } from './protocol.ts';

const IV_BYTES = 12;
const WRAPPED_KEY = 'stopwatch sync key';

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** A random key, in hex. */
export const newKey = (): string => toHex(randomBytes(32));

export const aesKey = (bytes: Bytes): Promise<CryptoKey> =>
  subtle().importKey('raw', bytes, 'AES-GCM', false, ['encrypt', 'decrypt']);

export const importKey = (hex: string): Promise<CryptoKey> => aesKey(fromHex(hex));

/** Base64 of the IV, the ciphertext and the tag. It opens only under the same `label`. */
export async function encrypt(key: CryptoKey, label: string, text: string): Promise<string> {
  const iv = randomBytes(IV_BYTES);
  const recipe = { name: 'AES-GCM', iv, additionalData: encoder.encode(label) };
  const ciphertext = new Uint8Array(await subtle().encrypt(recipe, key, encoder.encode(text)));
  const both = new Uint8Array(IV_BYTES + ciphertext.length);
  both.set(iv);
  both.set(ciphertext, IV_BYTES);
  return toBase64(both);
}

/** Rejects if the key or the label is wrong, or anything was altered. */
export async function decrypt(key: CryptoKey, label: string, data: string): Promise<string> {
  const bytes = fromBase64(data);
  const iv = bytes.subarray(0, IV_BYTES);
  const recipe = { name: 'AES-GCM', iv, additionalData: encoder.encode(label) };
  return decoder.decode(await subtle().decrypt(recipe, key, bytes.subarray(IV_BYTES)));
}

/** 32 bytes for one purpose. They tell nothing of the secret, or of those for another purpose. */
export async function expand(secret: Bytes, purpose: string): Promise<Bytes> {
  const master = await subtle().importKey('raw', secret, 'HKDF', false, ['deriveBits']);
  const info = encoder.encode(purpose);
  const recipe = { name: 'HKDF', hash: 'SHA-256', salt: new Uint8Array(), info };
  return new Uint8Array(await subtle().deriveBits(recipe, master, 256));
}

export interface Secrets {
  /** Signs in. It tells nothing of the other secret. */
  readonly proof: string;
  wrap(key: string): Promise<string>;
  unwrap(wrappedKey: string): Promise<string>;
}

/** The work factor is fixed here, so that a server cannot ask for a proof that is easy to crack. */
export async function secretsOf(passphrase: string, salt: string): Promise<Secrets> {
  const stretched = await deriveBytes(passphrase, fromHex(salt));
  const wrapping = await aesKey(await expand(stretched, 'stopwatch sync wrap'));
  return {
    proof: toHex(await expand(stretched, 'stopwatch sync proof')),
    wrap: (key) => encrypt(wrapping, WRAPPED_KEY, key),
    unwrap: (wrappedKey) => decrypt(wrapping, WRAPPED_KEY, wrappedKey),
  };
}

export async function lockKey(key: string, passphrase: string): Promise<Lock> {
  const salt = toHex(randomBytes(16));
  const { proof, wrap } = await secretsOf(passphrase, salt);
  return { salt, proof, wrappedKey: await wrap(key) };
}

/** What the server sees of a record. An id that it would refuse goes as its hash. */
export const versionOf = async ({ id, cut = 0 }: LogRecord): Promise<Version> => ({
  id: RECORD_ID.test(id) ? id : `~${await sha256(id)}`,
  cut,
});

const labelOf = ({ id, cut }: Version): string => `${id} ${cut}`;

export async function seal(key: CryptoKey, record: LogRecord): Promise<Sealed> {
  const version = await versionOf(record);
  return { ...version, data: await encrypt(key, labelOf(version), JSON.stringify(record)) };
}

/** Gives nothing for a record that was altered, sealed with another key, or is no record. */
export async function unseal(key: CryptoKey, sealed: Sealed): Promise<LogRecord | undefined> {
  try {
    const value: unknown = JSON.parse(await decrypt(key, labelOf(sealed), sealed.data));
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
