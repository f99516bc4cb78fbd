import { activate, type Language } from '../../text/active.ts';

/** Makes it the language of the page, and of all that is drawn from now on. */
export function showLanguage(language: Language): void {
  activate(language);
  document.documentElement.lang = language.tag;
  document.documentElement.dir = language.rightToLeft ? 'rtl' : 'ltr';
}
