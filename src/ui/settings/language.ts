/** The choice of language. */
import { html, type TemplateResult } from 'lit';
import { activeLanguage } from '../../text/active.ts';
import { isGenerated } from '../../text/choose.ts';
import { offeredLanguages } from '../../text/load.ts';
import { t } from '../../text/message.ts';
import type { Notices } from '../notices.ts';
import { changeLanguage, chosenLanguage } from '../shell/change-language.ts';

const isListed = (tag: string): boolean => !isGenerated(tag) || tag === activeLanguage().tag;

/** A language's name in itself, so that it can be found from any other. */
function ownName(tag: string): string {
  if (isGenerated(tag)) return tag;
  const name = new Intl.DisplayNames(tag, { type: 'language' }).of(tag) ?? tag;
  return name.charAt(0).toLocaleUpperCase(tag) + name.slice(1);
}

export function languageField(notices: Notices): TemplateResult {
  const chosen = chosenLanguage();
  const choose = async ({ target }: Event): Promise<void> => {
    if (!(target instanceof HTMLSelectElement)) return;
    try {
      await changeLanguage(target.value || null);
      notices.dismiss();
    } catch {
      target.value = chosenLanguage() ?? '';
      notices.fail(t('That language could not be loaded. Try again when online.'));
    }
  };
  return html`<label class="field">
    <span>${t('Language')}</span>
    <select aria-label=${t('Language')} @change=${choose}>
      <option value="" .selected=${chosen === null}>${t('language|Automatic')}</option>
      ${offeredLanguages()
        .filter(isListed)
        .map(
          (tag) =>
            html`<option value=${tag} lang=${tag} .selected=${tag === chosen}>
              ${ownName(tag)}
            </option>`,
        )}
    </select>
  </label>`;
}
