/** The key with which the server proves itself to push services (RFC 8292). */
import {
  createPrivateKey,
  createPublicKey,
  generateKeyPairSync,
  type KeyObject,
} from 'node:crypto';
import { SignJWT } from 'jose';
import type { Queries } from '../database/database.ts';
import { keptSecret } from '../database/kept-values.ts';

const HOUR = 3_600_000;
const TOKEN_MS = 12 * HOUR;
const RENEW_MS = 6 * HOUR;
const POINT_BYTES = 65;

export class Vapid {
  /** The uncompressed point in base64url, as a browser takes it. */
  readonly publicKey: string;
  private readonly tokens = new Map<string, { made: number; token: Promise<string> }>();

  private constructor(
    private readonly key: KeyObject,
    private readonly contact: string,
  ) {
    const der = createPublicKey(key).export({ type: 'spki', format: 'der' });
    this.publicKey = der.subarray(-POINT_BYTES).toString('base64url');
  }

  static async open(queries: Queries, contact: string): Promise<Vapid> {
    const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
    const fresh = String(privateKey.export({ type: 'pkcs8', format: 'pem' }));
    return new Vapid(createPrivateKey(await keptSecret(queries, 'vapid key', fresh)), contact);
  }

  /** The `Authorization` header for the push service at this origin. */
  async authorization(origin: string): Promise<string> {
    const now = Date.now();
    let kept = this.tokens.get(origin);
    if (!kept || Math.abs(now - kept.made) > RENEW_MS) {
      const token = new SignJWT({ aud: origin, sub: this.contact })
        .setProtectedHeader({ alg: 'ES256', typ: 'JWT' })
        .setExpirationTime(new Date(now + TOKEN_MS))
        .sign(this.key);
      this.tokens.set(origin, (kept = { made: now, token }));
    }
    return `vapid t=${await kept.token}, k=${this.publicKey}`;
  }
}
