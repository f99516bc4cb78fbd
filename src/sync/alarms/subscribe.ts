/** Subscribing this browser to its push service, and telling the server. */
import * as v from 'valibot';
import { fromBase64 } from '../../transfer/backup/passphrase.ts';
import { Subscribers } from '../alarms-protocol.ts';
import type { SignIn } from '../auth/vault.ts';
import { SyncProblem } from '../errors.ts';
import type { Http } from '../http.ts';
import { importKey } from '../keys.ts';
import { Done } from '../protocol.ts';
import {
  browserSubscription,
  endEnrolment,
  enrolment,
  inTurn,
  noteEnrolment,
} from './enrolment.ts';
import { PushKeys, sealKeys } from './message.ts';

type Owner = Pick<SignIn, 'account' | 'device' | 'key'>;

/** A browser without a working push service may never answer. */
const PATIENCE = 30_000;

const Subscribed = v.object({ endpoint: v.string(), keys: PushKeys });

export const listSubscribers = (http: Http): Promise<Subscribers> =>
  http.json('api/alarms', Subscribers);

/** Always a new subscription: an old one may be dead, or tied to another server's key. */
async function subscribeBrowser(serverKey: string): Promise<v.InferOutput<typeof Subscribed>> {
  const subscribe = async (): Promise<unknown> => {
    const { pushManager } = await navigator.serviceWorker.ready;
    await (await pushManager.getSubscription())?.unsubscribe();
    const applicationServerKey = fromBase64(serverKey.replaceAll('-', '+').replaceAll('_', '/'));
    return (await pushManager.subscribe({ userVisibleOnly: true, applicationServerKey })).toJSON();
  };
  const silence = new Promise((resolve) => setTimeout(resolve, PATIENCE));
  try {
    return v.parse(Subscribed, await Promise.race([subscribe(), silence]));
  } catch (cause) {
    throw new SyncProblem({ kind: 'no-push-service' }, { cause });
  }
}

async function enrol(
  http: Http,
  { account, device, key }: Owner,
  { endpoint, keys }: v.InferOutput<typeof Subscribed>,
): Promise<void> {
  const sealed = await sealKeys(await importKey(key), device, keys);
  await http.json('api/alarms/subscription', Done, { body: { endpoint, sealed } });
  noteEnrolment({ account, device, endpoint });
}

/** Needs permission to show notifications. */
export const turnOn = (http: Http, owner: Owner): Promise<void> =>
  inTurn(async () => {
    await enrol(http, owner, await subscribeBrowser((await listSubscribers(http)).key));
  });

/** A server that is out of reach learns it from the push service, at the next alarm. */
export const turnOff = (http: Http): Promise<void> =>
  inTurn(async () => {
    await endEnrolment();
    http.json('api/alarms/subscription', Done, { method: 'DELETE' }).catch(() => undefined);
  });

/**
 * Subscribes again if the browser or the server has lost the subscription, as after a new sign-in.
 * If the browser will not, the setting goes off and this rejects with why.
 */
export const renew = (http: Http, owner: Owner): Promise<void> =>
  inTurn(async () => {
    const known = enrolment();
    if (known?.account !== owner.account) return endEnrolment();
    const { key, subscribers } = await listSubscribers(http);
    const listed = subscribers.some(({ device }) => device === owner.device);
    if (listed && (await browserSubscription())?.endpoint === known.endpoint) return;
    const fresh = await subscribeBrowser(key).catch(() => undefined);
    // The server drops a subscription that the push service has disowned. The same one is no use.
    const disowned = !listed && known.device === owner.device && fresh?.endpoint === known.endpoint;
    if (fresh && !disowned) return enrol(http, owner, fresh);
    await endEnrolment();
    if (listed) await http.json('api/alarms/subscription', Done, { method: 'DELETE' });
    throw new SyncProblem({ kind: 'subscription-lost' });
  });
