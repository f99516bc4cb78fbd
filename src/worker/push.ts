/** Shows an alarm that was pushed, and opens the app when a notification is tapped. */
declare const self: ServiceWorkerGlobalScope;

const APP_NAME = 'Stopwatch';

/** An open page's own timer gets this long to ring first. */
const GRACE_MS = 1500;
const GLANCE_MS = 100;

/** Safari ends a subscription whose pushes show nothing, even while the app is in view. */
const MAY_STAY_QUIET = /Chrome\/|Firefox\//.test(navigator.userAgent);

function textIn(data: unknown, name: string): string | undefined {
  const value: unknown = data instanceof Object ? Reflect.get(data, name) : undefined;
  return typeof value === 'string' ? value : undefined;
}

/** The fields of `Message` in `sync/alarms/message.ts`. */
function messageIn({ data }: PushEvent): unknown {
  try {
    return data?.json();
  } catch {
    return undefined;
  }
}

async function openPages(): Promise<WindowClient[]> {
  const { scope } = self.registration;
  const pages = await self.clients.matchAll({ type: 'window', includeUncontrolled: true });
  return pages.filter(({ url }) =>
    [scope, `${scope}index.html`].includes(url.replace(/[?#].*/s, '')),
  );
}

/** A page that rings holds a lock that is named for the alarm: see `platform/once.ts`. */
async function ringsInPage(tag: string): Promise<boolean> {
  for (let waited = 0; waited < GRACE_MS; waited += GLANCE_MS) {
    const { held = [] } = await navigator.locks.query();
    if (held.some(({ name }) => name === `stopwatch.rang ${tag}`)) return true;
    await new Promise((resolve) => setTimeout(resolve, GLANCE_MS));
  }
  return false;
}

async function show(message: unknown): Promise<void> {
  const [tag, screen] = [textIn(message, 'tag'), textIn(message, 'screen')];
  const pages = await openPages();
  const rang = tag !== undefined && pages.length > 0 && (await ringsInPage(tag));
  if (rang && MAY_STAY_QUIET && pages.some((page) => page.visibilityState === 'visible')) return;
  // Under the same tag, it takes the place of the page's own notification.
  const options = { tag, silent: rang || null, icon: 'apple-touch-icon.png', data: { screen } };
  await self.registration.showNotification(textIn(message, 'title') ?? APP_NAME, options);
}

async function open(notification: Notification): Promise<void> {
  notification.close();
  const named = textIn(notification.data, 'screen');
  const screen = named?.startsWith('#/') ? named : '#/';
  const [page] = await openPages();
  if (!page) return void (await self.clients.openWindow(self.registration.scope + screen));
  // The page changes its own address, where `navigate` might load it anew.
  page.postMessage({ screen });
  await page.focus().catch(() => undefined);
}

self.addEventListener('push', (event) => event.waitUntil(show(messageIn(event))));
self.addEventListener('notificationclick', (event) => event.waitUntil(open(event.notification)));

export {};
