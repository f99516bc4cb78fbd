/**
 * The service worker. Workbox downloads, revises and serves the build's files. Three things are done
 * here because it cannot do them:
 *
 * - It drops an old build's files on activation, and an open page of that build would lose its
 *   screens. Here a new build takes over at once, and the old files go when no page needs them.
 * - It would keep whatever page a host in mid-deployment serves. Its own guard, an integrity hash,
 *   would refuse a page in which the site's owner has named a sync server.
 * - Its list is fixed at build time, and only the catalogue of the language in use is wanted.
 */
import { PrecacheController, PrecacheRoute } from 'workbox-precaching';
import { registerRoute } from 'workbox-routing';
import { dropCatalogues, languageOf, renewCatalogue } from '../text/offline.ts';
import './push.ts';

declare const self: ServiceWorkerGlobalScope;

const { scope } = self.registration;
const assets = `${scope}assets/`;
const manifest = self.__WB_MANIFEST.filter((entry) => typeof entry !== 'string');
const files = manifest.map(({ url }) => scope + url);

/** Fails the installation if the page is another build's. The browser tries again later. */
async function refuseMixedBuilds(response: Response): Promise<Response> {
  const named = (await response.clone().text()).match(/assets\/[\w.-]+\.js/g) ?? [];
  if (named.some((path) => !files.includes(scope + path))) throw new Error('Mixed builds');
  return response;
}

const precache = new PrecacheController({
  plugins: [
    {
      fetchDidSucceed: ({ event, request, response }) =>
        event.type === 'install' && request.url === `${scope}index.html`
          ? refuseMixedBuilds(response)
          : Promise.resolve(response),
    },
  ],
});
precache.strategy.matchOptions = { ignoreVary: true };
precache.addToCacheList(manifest.filter(({ url }) => !languageOf(url)));

registerRoute(new PrecacheRoute(precache, { ignoreURLParametersMatching: [/.*/] }));
// Files in `assets/` are named for their content, so an older build's copy is the right one.
registerRoute(
  ({ url }) => url.href.startsWith(assets),
  async ({ request }) => (await caches.match(request, { ignoreVary: true })) ?? fetch(request),
);

/** Each page holds a lock that is named for a file of its build. One that is loading has none yet. */
async function everyPageIsCurrent(): Promise<boolean> {
  const { held = [] } = await navigator.locks.query();
  const builds = held.flatMap(({ name = '' }) => (name.startsWith(assets) ? name : []));
  const pages = await self.clients.matchAll();
  return builds.length >= pages.length && builds.every((file) => files.includes(file));
}

async function dropOldFiles(event: ExtendableEvent): Promise<void> {
  if (!(await everyPageIsCurrent())) return;
  // A newer worker fills the same cache.
  if (self.registration.installing ?? self.registration.waiting) return;
  await precache.activate(event);
  await dropCatalogues(scope, (url) => !files.includes(url));
  // Version 1.0 had a cache for each build.
  const old = (await caches.keys()).filter((name) => name.startsWith(`stopwatch ${scope} `));
  await Promise.all(old.map((name) => caches.delete(name)));
}

async function install(event: ExtendableEvent): Promise<void> {
  await Promise.all([precache.install(event), renewCatalogue(scope, files)]);
  await self.skipWaiting();
}

self.addEventListener('install', (event) => event.waitUntil(install(event)));
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));

// A page asks which build this is. It is out of date if its own file is not among these.
self.addEventListener('message', (event) => {
  event.source?.postMessage(files);
  event.waitUntil(dropOldFiles(event));
});
