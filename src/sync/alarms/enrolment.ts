/** Whether this browser takes alarms while closed. Small, as Settings reads it without an account. */
import { recall, remember } from '../../platform/local.ts';
import { alone } from '../tabs.ts';

const KEY = 'closedAlarms';

export interface Enrolment {
  readonly account: string;
  readonly device: string;
  readonly endpoint: string;
}

export function enrolment(): Enrolment | undefined {
  const [account, device, endpoint] = recall(KEY)?.split(' ') ?? [];
  return account && device && endpoint ? { account, device, endpoint } : undefined;
}

export const noteEnrolment = ({ account, device, endpoint }: Enrolment): void =>
  remember(KEY, `${account} ${device} ${endpoint}`);

/** Changes of the subscription take turns, in all tabs, so that none undoes a later one. */
export const inTurn = (change: () => Promise<void>): Promise<void> =>
  alone('stopwatch.sync.subscribe', change);

export async function browserSubscription(): Promise<PushSubscription | undefined> {
  const worker = await navigator.serviceWorker.getRegistration();
  return (await worker?.pushManager.getSubscription()) ?? undefined;
}

/** Needs no server: the push service takes nothing more for a subscription that has ended. */
export async function endEnrolment(): Promise<void> {
  if (!enrolment()) return;
  remember(KEY, null);
  await browserSubscription()
    .then((subscription) => subscription?.unsubscribe())
    .catch(() => undefined);
}

/** For when this browser has signed out of the account. */
export const leaveAccount = (account: string): Promise<void> =>
  inTurn(async () => {
    if (enrolment()?.account === account) await endEnrolment();
  });
