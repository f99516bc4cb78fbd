/** Changing the language of an open page, and keeping its catalogue for use offline. */
import { LitElement } from 'lit';
import { recall, remember } from '../../platform/local.ts';
import { activeLanguage } from '../../text/active.ts';
import { catalogueAddresses, loadLanguage } from '../../text/load.ts';
import { dropCatalogues, keepCatalogue, languageOf } from '../../text/offline.ts';
import { showLanguage } from './show-language.ts';

let changes = 0;

/** The setting: a language's tag, or null for the browser's. */
export const chosenLanguage = (): string | null => recall('language');

async function keepOffline(tag: string): Promise<void> {
  const scope = new URL('./', location.href).href;
  try {
    await keepCatalogue(scope, catalogueAddresses(tag));
    await dropCatalogues(scope, (url) => languageOf(url) !== tag);
  } catch {
    // There is no cache, as on plain HTTP. The language works while online.
  }
}

/** Rejects, and changes nothing, if the language's catalogue cannot be fetched. */
export async function changeLanguage(chosen: string | null): Promise<void> {
  const change = ++changes;
  const { language, parts } = loadLanguage(chosen);
  await Promise.all(parts);
  if (change === changes) await keepOffline(language.tag);
  if (change !== changes) return;
  remember('language', chosen);
  showLanguage(language);
  for (const element of document.querySelectorAll('*')) {
    if (element instanceof LitElement) element.requestUpdate();
  }
}

/** Follows the setting in other tabs and the browser's list, and makes up for a failed fetch. */
export function followLanguage(): void {
  const follow = (): void => void changeLanguage(chosenLanguage()).catch(() => undefined);
  addEventListener('storage', ({ key }) => (key === 'stopwatch.language' || !key) && follow());
  addEventListener('languagechange', follow);
  addEventListener('online', follow);
  const { tag } = activeLanguage();
  // English may be standing in for a catalogue that is kept, but for an older build.
  if (tag !== 'en') void keepOffline(tag);
}
