// What is wrong with a catalogue.
import { pluralForms } from './plurals.js';

const placeholders = (text) => [...new Set(text.match(/\{[^}]*\}?|\}/g))].sort().join(' ');

/** A form that serves a single count, such as Arabic's dual, may say it in words. */
function fits(form, english, counts) {
  const without = english.replaceAll('{count}', '');
  const allowed = counts?.length === 1 ? [english, without] : [english];
  return allowed.map(placeholders).includes(placeholders(form));
}

function faultOf({ id, plural }, translation, forms) {
  const wanted = plural ? forms.length : 1;
  if (!translation || translation.forms.includes('')) return 'is not translated';
  if (translation.fuzzy) return 'is marked as fuzzy';
  if (translation.forms.length !== wanted) return `needs ${wanted} forms`;
  const english = plural ?? id;
  const wrong = translation.forms.find(
    (form, index) => !fits(form, english, plural && forms[index].counts),
  );
  return wrong && `has other placeholders in “${wrong}”`;
}

/** Each message that is missing or does not fit, with its `fault`. */
export function faultsOf(messages, tag, translations) {
  const forms = pluralForms(tag);
  return messages.flatMap((message) => {
    const fault = faultOf(message, translations.get(message.id), forms);
    return fault ? { ...message, fault } : [];
  });
}
