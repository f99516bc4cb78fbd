/** A passphrase field that can be shown, because a mistyped new one cannot be recovered. */
import { html, type TemplateResult } from 'lit';

function toggle({ currentTarget: button }: Event): void {
  if (!(button instanceof HTMLElement)) return;
  const input = button.parentElement?.querySelector('input');
  if (!input) return;
  input.type = input.type === 'text' ? 'password' : 'text';
  button.setAttribute('aria-pressed', String(input.type === 'text'));
}

/** In a form, the field's name is its label. */
export const passphraseField = (label: string, { isNew = false } = {}): TemplateResult =>
  html`<div class="sync-secret">
    <label class="field">
      <span>${label}</span>
      <input
        type="password"
        name=${label}
        autocomplete=${isNew ? 'new-password' : 'current-password'}
        autocapitalize="none"
        autocorrect="off"
        spellcheck="false"
      />
    </label>
    <button type="button" class="quiet" aria-pressed="false" @click=${toggle}>Show</button>
  </div>`;
