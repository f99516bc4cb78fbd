/** Installing the service worker, and noticing when a newer build has taken over. */
import { Workbox } from 'workbox-window';

const CHECK_EVERY = 60_000;

/** This chunk's name has a hash of the page and of all that the page loads, so it names the build. */
const BUILD = import.meta.url;

/** Calls `outdated` once a reload would bring a newer build. */
export async function watchForUpdates(outdated: () => void): Promise<void> {
  if (import.meta.env.DEV) return;
  const { serviceWorker } = navigator;
  // Held until the page goes. It tells the worker to keep this build's files for us.
  void navigator.locks?.request(BUILD, { mode: 'shared' }, () => new Promise(() => undefined));

  // The worker names its build's files. Asking is exact, whichever tab installed it and when.
  const ask = (): void => serviceWorker.controller?.postMessage('files');
  serviceWorker.onmessage = ({ data }: MessageEvent<unknown>) => {
    if (Array.isArray(data) && !data.includes(BUILD)) outdated();
    // A notification was tapped.
    else if (data instanceof Object && 'screen' in data) location.hash = String(data.screen);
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
