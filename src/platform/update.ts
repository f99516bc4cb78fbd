/** Installing the service worker, and noticing when a newer build has taken over. */
import { Workbox } from 'workbox-window';

const CHECK_EVERY = 60_000;

/** Calls `outdated` once a reload would bring a newer build. */
export async function watchForUpdates(entry: string, outdated: () => void): Promise<void> {
  const { serviceWorker } = navigator;
  // Held until the page goes. It tells the worker to keep this build's files for us.
  void navigator.locks?.request(entry, { mode: 'shared' }, () => new Promise(() => undefined));

  // The worker names its build's files. Asking is exact, whichever tab installed it and when.
  const ask = (): void => serviceWorker.controller?.postMessage('files');
  serviceWorker.onmessage = ({ data }: MessageEvent<string[]>) => {
    if (!data.includes(entry)) outdated();
  };
  serviceWorker.addEventListener('controllerchange', ask);

  const workbox = new Workbox('./sw.js');
  await workbox.register();
  // After a forced reload the page may be the newer one; it is then not controlled, and asks nothing.
  ask();

  // A home-screen app can go for weeks without loading a page, which is when browsers check.
  let checked = -Infinity;
  document.addEventListener('visibilitychange', () => {
    if (document.hidden || performance.now() - checked < CHECK_EVERY) return;
    checked = performance.now();
    workbox.update().catch(() => undefined);
  });
}
