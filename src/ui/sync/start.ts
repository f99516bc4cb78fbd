/** Starts the sync client, once: at start-up where someone is signed in, else on its screen. */
import type { Store } from '../../storage/store.ts';
import { Sync } from '../../sync/sync.ts';
import { explain } from '../../text/explain.ts';
import type { Uses } from '../services.ts';
import './banner.ts';
import './reasons.ts';

const started = new WeakMap<Store, Sync>();

export function startSync({ store, notices }: Uses<'store' | 'notices'>): Sync {
  let sync = started.get(store);
  if (sync) return sync;
  started.set(store, (sync = new Sync(store, explain)));
  const banner = Object.assign(document.createElement('sw-sync-banner'), { sync });
  document.querySelector('main')?.prepend(banner);
  sync.open().catch((error: unknown) => notices.fail(error));
  return sync;
}
