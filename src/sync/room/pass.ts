/** A game link's secret, and what follows from it: the room's id, its proof and its key. */
import { fromHex, randomBytes, toHex } from '../../transfer/backup/passphrase.ts';
import { SyncProblem } from '../errors.ts';
import type { Interceptor } from '../http.ts';
import { aesKey, expand } from '../keys.ts';

export const ROOM_RECORDS = 'api/room/records';

export interface Pass {
  readonly id: string;
  readonly proof: string;
  readonly key: CryptoKey;
}

/** 128 random bits, for a link's secret or a phone's id. */
export const randomId = (): string => toHex(randomBytes(16));

export async function passOf(secret: string): Promise<Pass> {
  if (!/^[0-9a-f]{32}$/.test(secret)) throw new SyncProblem({ kind: 'bad-game-link' });
  const derive = (purpose: string) => expand(fromHex(secret), `stopwatch room ${purpose}`);
  return {
    id: toHex(await derive('id')).slice(0, 32),
    proof: toHex(await derive('proof')),
    key: await aesKey(await derive('key')),
  };
}

/** Signs a phone's requests to the room. */
export const showPass = ({ id, proof }: Pass, phone: string): Interceptor => ({
  request: (call) => ({
    ...call,
    headers: { ...call.headers, Authorization: `Bearer ${id}.${proof}.${phone}` },
  }),
});
