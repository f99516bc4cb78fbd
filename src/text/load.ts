/** Fetching the catalogue of the language that this browser should show. */
import type { Language } from './active.ts';
import { chooseLanguage, isRightToLeft, localeFor } from './choose.ts';

declare global {
  interface Window {
    /** The language to start in. `boot.ts` asks for it before the app has arrived. */
    firstLanguage: Promise<Language>;
  }
}

/** The build lists its catalogues in the page. */
const listing = (): HTMLMetaElement | null => document.querySelector('meta[name=catalogues]');

export const offeredLanguages = (): string[] => ['en', ...(listing()?.content.split(' ') ?? [])];

export const catalogueAddress = (tag: string): string =>
  `assets/text/${tag}.${listing()?.dataset.version}.json`;

/** `chosen` is the setting, or null to go by the browser. Rejects if the catalogue cannot be had. */
export async function loadLanguage(chosen: string | null): Promise<Language> {
  const tag = chooseLanguage(offeredLanguages(), chosen, navigator.languages);
  return {
    tag,
    locale: localeFor(tag, navigator.language),
    rightToLeft: isRightToLeft(tag),
    messages: tag === 'en' ? {} : await fetch(catalogueAddress(tag)).then(readCatalogue),
  };
}

/** The file is the build's own, so it is not checked. */
const readCatalogue: (response: Response) => Promise<Language['messages']> = (response) =>
  response.ok ? response.json() : Promise.reject(new Error(response.statusText));
