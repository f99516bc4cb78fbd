/** What a pushed alarm says, and sealing that for one browser (RFC 8291). */
import { encryptNotification } from '@block65/webcrypto-web-push';
import * as v from 'valibot';
import { toBase64 } from '../../transfer/backup/passphrase.ts';
import { fromJson } from '../http.ts';
import { decrypt, encrypt } from '../keys.ts';

/** `worker/push.ts` reads this. */
export interface Message {
  readonly title: string;
  /** Names the alarm, as an open app does when it rings. */
  readonly tag: string;
  /** The link that a tap opens. */
  readonly screen: string;
}

/** With these, anyone can write to the browser that subscribed. So the server gets them sealed. */
export const PushKeys = v.object({ p256dh: v.string(), auth: v.string() });
export type PushKeys = v.InferOutput<typeof PushKeys>;

/** Messages are filled to a multiple of this, so that their size does not give a name's away. */
const BLOCK_BYTES = 768;
const MOST_BYTES = 5 * BLOCK_BYTES;
const SPACE = 0x20;

const labelOf = (device: string): string => `stopwatch push keys ${device}`;

export const sealKeys = (key: CryptoKey, device: string, keys: PushKeys): Promise<string> =>
  encrypt(key, labelOf(device), JSON.stringify(keys));

export const openKeys = (
  key: CryptoKey,
  device: string,
  sealed: string,
): Promise<PushKeys | undefined> =>
  decrypt(key, labelOf(device), sealed).then(
    (text) => fromJson(PushKeys, text),
    () => undefined,
  );

/** In base64. A message that no push service would take loses its link's details, then its end. */
export async function sealMessage(keys: PushKeys, message: Message): Promise<string> {
  const encode = (one: Message): Uint8Array => new TextEncoder().encode(JSON.stringify(one));
  let json = encode(message);
  if (json.length > MOST_BYTES) {
    const title = [...message.title].slice(0, 400).join('');
    json = encode({ ...message, title, screen: message.screen.replace(/\?.*/s, '') });
  }
  const filled = new Uint8Array(Math.ceil(json.length / BLOCK_BYTES) * BLOCK_BYTES).fill(SPACE);
  filled.set(json);
  const subscription = { endpoint: '', expirationTime: null, keys };
  return toBase64(await encryptNotification(subscription, filled, { pad: false }));
}
