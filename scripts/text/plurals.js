// How gettext's numbered plural forms line up with the categories of `Intl.PluralRules`.

const CATEGORIES = ['zero', 'one', 'two', 'few', 'many', 'other'];
const COUNTS = Array.from({ length: 1000 }, (_, count) => count);

/** A language's forms in gettext's order, each with the counts under 1,000 that take it. */
export function pluralForms(tag) {
  const rules = new Intl.PluralRules(tag);
  const taken = COUNTS.map((count) => rules.select(count));
  return CATEGORIES.filter((category) => taken.includes(category)).map((category) => ({
    category,
    counts: COUNTS.filter((count) => taken[count] === category),
  }));
}

const FEW = 'n%10>=2 && n%10<=4 && (n%100<12 || n%100>14)';

/** For translators' tools. The app asks `Intl`. */
const FORMULAS = {
  ar: 'n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5',
  pl: `n==1 ? 0 : ${FEW} ? 1 : 2`,
  ru: `n%10==1 && n%100!=11 ? 0 : ${FEW} ? 1 : 2`,
};

export function pluralHeader(tag) {
  const forms = pluralForms(tag);
  const simple = { 1: 'n != 1', '0,1': 'n > 1' }[forms[0].counts];
  const formula = forms.length === 1 ? '0' : forms.length === 2 ? simple : FORMULAS[tag];
  if (!formula) throw new Error(`Add the plural formula of ${tag} to scripts/text/plurals.js.`);
  return `nplurals=${forms.length}; plural=(${formula});`;
}
