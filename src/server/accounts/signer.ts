/** The server's key, and the JWTs signed with it. */
import { createHmac, webcrypto } from 'node:crypto';
import { errors, jwtVerify, SignJWT, type JWTPayload } from 'jose';
import * as v from 'valibot';
import { randomHex, type Queries } from '../database/database.ts';
import { keptSecret } from '../database/kept-values.ts';
import { Refusal } from '../refusal.ts';

export const SIGNING_KEY = 'signing key';

/** Each has its own audience, so that no token can stand in for another kind. */
type Kind = 'access' | 'refresh' | 'flow' | 'ticket';

export class Signer {
  private constructor(
    private readonly secret: Buffer,
    private readonly key: webcrypto.CryptoKey,
  ) {}

  static async open(queries: Queries): Promise<Signer> {
    const value = await keptSecret(queries, SIGNING_KEY, randomHex(32));
    const secret = Buffer.from(value, 'hex');
    const hmac = { name: 'HMAC', hash: 'SHA-256' };
    const key = await webcrypto.subtle.importKey('raw', secret, hmac, false, ['sign', 'verify']);
    return new Signer(secret, key);
  }

  sign(kind: Kind, claims: JWTPayload, seconds: number): Promise<string> {
    const now = Math.floor(Date.now() / 1000);
    return new SignJWT(claims)
      .setProtectedHeader({ alg: 'HS256', typ: 'JWT' })
      .setAudience(`stopwatch-${kind}`)
      .setIssuedAt(now)
      .setExpirationTime(now + seconds)
      .sign(this.key);
  }

  async verify<T>(kind: Kind, token: string, claims: v.GenericSchema<unknown, T>): Promise<T> {
    try {
      const { payload } = await jwtVerify(token, this.key, {
        algorithms: ['HS256'],
        audience: `stopwatch-${kind}`,
        requiredClaims: ['exp'],
      });
      return v.parse(claims, payload);
    } catch (error) {
      throw error instanceof errors.JWTExpired
        ? new Refusal(401, 'expired', 'The sign-in has expired.')
        : new Refusal(401, 'bad-token', 'The sign-in is missing or not valid.');
    }
  }

  /** 16 bytes in hex that only this server can work out. No JWT starts as this input does. */
  digest(text: string): string {
    return createHmac('sha256', this.secret).update(`digest ${text}`).digest('hex').slice(0, 32);
  }
}
