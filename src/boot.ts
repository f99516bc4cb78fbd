/**
 * Runs at the top of the page, while the rest of it is still arriving. It asks for the files that a
 * link's screen needs, so that they come in the same wave.
 */

/** From the build: the chunks' names, joined by commas, for each screen. */
declare const EARLY_FILES: Readonly<Record<string, string>>;

const files = new Map(Object.entries(EARLY_FILES));

function fetchEarly(key = ''): void {
  for (const name of files.get(key)?.split(',') ?? []) {
    const link = document.createElement('link');
    link.rel = 'modulepreload';
    link.href = `assets/${name}.js`;
    document.head.append(link);
  }
  files.delete(key);
}

const fetchScreen = (): void => fetchEarly(/\w+/.exec(location.hash)?.[0]);

fetchScreen();
addEventListener('hashchange', fetchScreen);

export {};
