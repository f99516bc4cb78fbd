/** What the client and the server say to each other about alarms. Described in docs/sync.md. */
import * as v from 'valibot';
import { address, base64, count, head, Id } from './protocol.ts';

/** The most that one device can have coming. */
export const MOST_ALARMS = 64;

/** 4,096 bytes in base64, which is as much as a push service has to take. */
const sealed = v.pipe(base64, v.maxLength(5464));

/** `sealed` is the subscription's keys under the account's key, for its other devices to use. */
export const Subscription = v.object({ endpoint: address, sealed });
export type Subscription = v.InferOutput<typeof Subscription>;

/** `key` is the server's public VAPID key. */
export const Subscribers = v.object({
  key: v.string(),
  subscribers: v.array(v.object({ device: Id, sealed: v.string() })),
});
export type Subscribers = v.InferOutput<typeof Subscribers>;

/** A device's alarms after the time `from`, as of `head`. Times are by the server's clock. */
export const Schedule = v.object({
  head,
  from: count,
  alarms: v.pipe(v.array(v.object({ due: count, sealed })), v.maxLength(MOST_ALARMS)),
});
export type Schedule = v.InferOutput<typeof Schedule>;
