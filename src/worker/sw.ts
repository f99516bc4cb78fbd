/**
 * The service worker. Each build has a cache of its own. A new build takes over at once, and an
 * old build's cache stays until no page of that build is open, so that no tab loses its screens.
 */
declare const self: ServiceWorkerGlobalScope & {
  readonly __WB_MANIFEST: readonly { url: string; revision: string | null }[];
};

const manifest = self.__WB_MANIFEST;
const { scope } = self.registration;
const files = [...new Set(manifest.map(({ url }) => new URL(url, scope).href))];
const page = `${scope}index.html`;
const prefix = `stopwatch ${scope} `;

const cacheName = crypto.subtle
  .digest('SHA-256', new TextEncoder().encode(JSON.stringify(manifest)))
  .then((digest) => prefix + new BigUint64Array(digest).join('').slice(0, 16));

/** Files in `assets/` are named for their content, so any copy is the right one. */
const isHashed = (url: string): boolean => url.startsWith(`${scope}assets/`);

async function download(url: string): Promise<Response> {
  const kept = isHashed(url) && (await caches.match(url));
  if (kept) return kept;
  const response = await fetch(url, { cache: isHashed(url) ? 'default' : 'reload' });
  if (!response.ok) throw new Error(`${url} gave ${response.status}`);
  // Some hosts redirect index.html to its folder, and a page cannot be a redirected response.
  return response.redirected ? new Response(response.body, response) : response;
}

async function precache(): Promise<void> {
  const html = await download(page);
  // A host in mid-deployment may serve another build's page. The browser tries again later.
  const needed = (await html.clone().text()).match(/assets\/[^"]+/g) ?? [];
  if (needed.some((path) => !files.includes(scope + path))) throw new Error('Mixed builds');
  const cache = await caches.open(await cacheName);
  await Promise.all(
    files.map(async (url) => cache.put(url, url === page ? html : await download(url))),
  );
  await self.skipWaiting();
}

async function dropUnusedCaches(): Promise<void> {
  const { held = [] } = await navigator.locks.query();
  const entries = held.flatMap(({ name = '' }) => (isHashed(name) ? [name] : []));
  const pages = await self.clients.matchAll();
  // A page that is still loading has not said which build it is.
  if (pages.length > entries.length) return;
  const old = entries.filter((entry) => !files.includes(entry));
  const current = await cacheName;
  for (const name of await caches.keys()) {
    if (!name.startsWith(prefix) || name === current) continue;
    const matches = await Promise.all(old.map((url) => caches.match(url, { cacheName: name })));
    const { installing, waiting } = self.registration;
    if (!matches.some(Boolean) && !installing && !waiting) await caches.delete(name);
  }
}

async function respond(url: string, request: Request): Promise<Response> {
  const cached = await caches.match(url, {
    ignoreVary: true,
    ...(!isHashed(url) && { cacheName: await cacheName }),
  });
  return cached ?? fetch(request);
}

self.addEventListener('install', (event) => event.waitUntil(precache()));
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));

self.addEventListener('message', (event) => {
  event.source?.postMessage(files);
  event.waitUntil(dropUnusedCaches());
});

self.addEventListener('fetch', (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const url = origin + pathname === scope ? page : origin + pathname;
  if (event.request.method === 'GET' && (isHashed(url) || files.includes(url))) {
    event.respondWith(respond(url, event.request));
  }
});

export {};
