/** Starts the sync client, once: at start-up where someone is signed in, else on its screen. */
import { Sync } from '../../sync/sync.ts';
import type { App } from '../app.ts';
import './banner.ts';

const started = new WeakMap<App, Sync>();

export function startSync(app: App): Sync {
  let sync = started.get(app);
  if (sync) return sync;
  started.set(app, (sync = new Sync(app.store)));
  const banner = Object.assign(document.createElement('sw-sync-banner'), { app, sync });
  document.querySelector('main')?.prepend(banner);
  sync.open().catch((error: unknown) => app.notices.fail(error));
  return sync;
}
