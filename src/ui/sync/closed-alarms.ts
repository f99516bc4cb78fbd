/** Alarms that reach a closed app. This loads only once a device of the account takes them. */
import { enrolment } from '../../sync/alarms/enrolment.ts';
import { Planner } from '../../sync/alarms/planner.ts';
import { renew } from '../../sync/alarms/subscribe.ts';
import type { Connection } from '../../sync/connection.ts';
import { isRefused, SyncProblem } from '../../sync/errors.ts';
import { importKey } from '../../sync/keys.ts';
import type { Sync } from '../../sync/sync.ts';
import { flagAfter } from '../game/flag-alarm.ts';
import type { Uses } from '../services.ts';
import { alarmsAfter } from './coming-alarms.ts';

/** The rest is put right by trying again, and sync's own status tells of it. */
const needsPerson = (error: unknown): boolean =>
  isRefused(error, 'push-service') ||
  (error instanceof SyncProblem && error.reason.kind === 'subscription-lost');

/** Runs for as long as the connection does. */
export async function keepAlarms(
  { store, clock, notices }: Uses<'store' | 'clock' | 'notices'>,
  sync: Sync,
  connection: Connection,
): Promise<void> {
  const { http } = connection;
  const planner = new Planner({
    http,
    key: await importKey(connection.signIn.key),
    now: () => clock.now(),
    inStep: () => connection.inStep,
    upcoming: (from, most) => [
      ...alarmsAfter(store.state, from, most),
      ...flagAfter(store.state, from),
    ],
  });
  /** The device and the server's mark for which the subscription was last checked. */
  let checked: string | undefined;
  const look = (): void => {
    const [{ inStep }, { signIn }] = [connection, sync];
    if (!inStep || !signIn?.tokens) return;
    void planner.look();
    const standing = `${signIn.device} ${inStep.subscribers}`;
    if (standing === checked || !enrolment()) return;
    checked = standing;
    renew(http, signIn).catch((error: unknown) => needsPerson(error) && notices.fail(error));
  };
  connection.watch(look);
  look();
  // A browser can end a subscription while the app is in the background.
  const shown = (): void => void (checked = undefined);
  document.addEventListener('visibilitychange', shown, { signal: connection.closed });
}
