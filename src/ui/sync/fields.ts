/** The fields of the forms for an account. */
import { html, type TemplateResult } from 'lit';
import { SHORTEST_PASSPHRASE } from '../../sync/auth/account.ts';
import { t } from '../../text/message.ts';

function toggle({ currentTarget: button }: Event): void {
  if (!(button instanceof HTMLElement)) return;
  const input = button.parentElement?.querySelector('input');
  if (!input) return;
  input.type = input.type === 'text' ? 'password' : 'text';
  button.setAttribute('aria-pressed', String(input.type === 'text'));
}

/** It can be shown, because a mistyped new passphrase cannot be recovered. */
export const passphraseField = (
  name: string,
  label: string,
  { isNew = false } = {},
): TemplateResult =>
  html`<div class="sync-secret">
    <label class="field">
      <span>${label}</span>
      <input
        type="password"
        name=${name}
        autocomplete=${isNew ? 'new-password' : 'current-password'}
        autocapitalize="none"
        autocorrect="off"
        spellcheck="false"
      />
    </label>
    <button type="button" class="quiet" aria-pressed="false" @click=${toggle}>
      ${t('passphrase|Show')}
    </button>
  </div>`;

export const accountField = (name: string): TemplateResult =>
  html`<label class="field">
    <span>${t('Account')}</span>
    <input
      name="account"
      dir="auto"
      value=${name}
      autocomplete="username"
      autocapitalize="none"
      autocorrect="off"
      spellcheck="false"
    />
  </label>`;

export const warning = (): TemplateResult =>
  html`<p class="hint">
    <strong>${t('Nobody can recover a lost passphrase, not even whoever runs the server.')}</strong>
    ${t('A new one needs {least} characters or more: a few words are best.', { least: SHORTEST_PASSPHRASE })}
  </p>`;

export const rememberField = (on: boolean): TemplateResult =>
  html`<label class="toggle">
    <span>${t('Remember me')}</span>
    <input type="checkbox" name="remember" ?checked=${on} />
  </label>`;
