/**
 * The catalogue in use has a cache of its own, which the page fills and the service worker keeps up
 * to date. The others are never fetched.
 */

const cacheName = (scope: string): string => `stopwatch-text ${scope}`;

/** The language of a catalogue's address. Undefined for any other file. */
export const languageOf = (url: string): string | undefined =>
  /assets\/text\/([\w-]+)\.[\w.]+\.json$/.exec(url)?.[1];

async function kept(scope: string): Promise<string[]> {
  if (!(await caches.has(cacheName(scope)))) return [];
  const cache = await caches.open(cacheName(scope));
  return (await cache.keys()).map(({ url }) => url);
}

export async function keepCatalogue(scope: string, parts: readonly string[]): Promise<void> {
  for (const url of parts) {
    const cache = await caches.open(cacheName(scope));
    if (!(await cache.match(url, { ignoreVary: true }))) await cache.add(url);
  }
}

export async function dropCatalogues(
  scope: string,
  unwanted: (url: string) => boolean,
): Promise<void> {
  for (const url of (await kept(scope)).filter(unwanted)) {
    await (await caches.open(cacheName(scope))).delete(url, { ignoreVary: true });
  }
}

/** Of a new build's catalogues, fetches the one whose language is in use. */
export async function renewCatalogue(scope: string, files: readonly string[]): Promise<void> {
  const languages = (await kept(scope)).map(languageOf);
  await keepCatalogue(
    scope,
    files.filter((file) => languages.includes(languageOf(file))),
  );
}
