/** Fetching the catalogue of the language that this browser should show. */
import type { Language } from './active.ts';
import { chooseLanguage, isRightToLeft, localeFor } from './choose.ts';

declare global {
  interface Window {
    /** The language to start in, which `boot.ts` asks for before the app has arrived. */
    firstLanguage: Promise<Language>;
    /** The build makes the first screen's every `import()` wait for this. */
    allMessages: Promise<unknown>;
  }
}

/** The build lists its catalogues in the page. */
const listing = (): HTMLMetaElement | null => document.querySelector('meta[name=catalogues]');

export const offeredLanguages = (): string[] => ['en', ...(listing()?.content.split(' ') ?? [])];

/** A catalogue comes in two parts, so that the first screen waits only for its own few texts. */
export const catalogueAddresses = (tag: string): string[] =>
  tag === 'en'
    ? []
    : ['first', 'rest'].map(
        (part) => `assets/text/${tag}.${part}.${listing()?.dataset.version}.json`,
      );

/**
 * `chosen` is the setting, or null to go by the browser. The language's messages fill as its
 * `parts` arrive.
 */
export function loadLanguage(chosen: string | null): {
  language: Language;
  parts: Promise<void>[];
} {
  const tag = chooseLanguage(offeredLanguages(), chosen, navigator.languages);
  const messages = {};
  const locale = localeFor(tag, navigator.language);
  return {
    language: { tag, locale, rightToLeft: isRightToLeft(tag), messages },
    parts: catalogueAddresses(tag).map(async (address) => {
      const response = await fetch(address);
      if (!response.ok) throw new Error(address);
      Object.assign(messages, await response.json());
    }),
  };
}
