/**
 * Runs at the top of the page, while the rest of it is still arriving. It asks for the catalogue and
 * for the files that a link needs, so that they come in the same wave.
 */
import { recall } from './platform/local.ts';
import { loadLanguage } from './text/load.ts';

/** From the build: a link's path, and the chunks that it needs. */
declare const EARLY_FILES: readonly (readonly [path: string, chunks: readonly string[]])[];

const { language, parts } = loadLanguage(recall('language'));
window.firstLanguage = Promise.resolve(parts[0]).then(
  () => language,
  () => loadLanguage('en').language,
);
window.allMessages = Promise.allSettled(parts);

for (const [path, chunks] of EARLY_FILES) {
  if (!location.hash.startsWith(`#/${path}`)) continue;
  for (const chunk of chunks) {
    const link = document.createElement('link');
    link.rel = 'modulepreload';
    link.href = `assets/${chunk}.js`;
    document.head.append(link);
  }
}
