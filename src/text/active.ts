/** The language that the app is showing. */

/** A text, or a text for each plural category. */
export type Translation = string | Partial<Record<Intl.LDMLPluralRule, string>>;

export interface Language {
  /** The catalogue's tag, such as `de`. */
  readonly tag: string;
  /** What `Intl` formats for: the tag with the person's region, such as `de-AT`. */
  readonly locale: string;
  readonly rightToLeft: boolean;
  /** By `keyOf` the English text, or by the text itself where two have one key. */
  readonly messages: Readonly<Record<string, Translation>>;
  /** Kept from its first use: making one costs more than all the rest of a message. */
  numbers?: Intl.NumberFormat;
}

let active: Language = { tag: 'en', locale: 'en', rightToLeft: false, messages: {} };

export const activeLanguage = (): Language => active;

/** Takes effect for what is drawn from now on. */
export function activate(language: Language): void {
  active = language;
}
