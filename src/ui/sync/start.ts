/** Starts the sync client, once: at start-up where someone is signed in, else on its screen. */
import type { Store } from '../../storage/store.ts';
import { enrolment, leaveAccount } from '../../sync/alarms/enrolment.ts';
import type { Connection } from '../../sync/connection.ts';
import { Sync } from '../../sync/sync.ts';
import { explain } from '../../text/explain.ts';
import type { Uses } from '../services.ts';
import './banner.ts';
import './reasons.ts';

type Services = Uses<'store' | 'clock' | 'notices'>;

const started = new WeakMap<Store, Sync>();

export function startSync({ store, clock, notices }: Services): Sync {
  let sync = started.get(store);
  if (sync) return sync;
  started.set(store, (sync = new Sync(store, clock, explain)));
  const banner = Object.assign(document.createElement('sw-sync-banner'), { sync });
  document.querySelector('main')?.prepend(banner);
  followAlarms({ store, clock, notices }, sync);
  sync.open().catch((error: unknown) => notices.fail(error));
  return sync;
}

/** Loads the pushing of alarms once any device takes them, and ends this one's at a sign-out. */
function followAlarms(services: Services, sync: Sync): void {
  let before: Connection | undefined;
  let served: Connection | undefined;
  sync.watch(() => {
    const { connection } = sync;
    if (before && before !== connection) void leaveAccount(before.signIn.account);
    before = connection;
    if (!connection?.inStep || served === connection) return;
    if (!connection.inStep.subscribers && !enrolment()) return;
    served = connection;
    import('./closed-alarms.ts')
      .then(({ keepAlarms }) => keepAlarms(services, sync, connection))
      .catch(() => (served = undefined));
  });
}
