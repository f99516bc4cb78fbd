/** A session's link, for a bookmark, a shortcut or an NFC tag. */
import { html, type TemplateResult } from 'lit';
import { t } from '../../../text/message.ts';
import type { Notices } from '../../notices.ts';
import { copyText } from '../../parts/copy.ts';
import type { Dialog } from '../../parts/dialog.ts';

export function linkField(
  dialog: Dialog,
  notices: Notices,
  name: string,
  board: string,
): TemplateResult {
  const query = new URLSearchParams({ name, board }).toString();
  const link = (command: string): string => new URL(`./#/${command}?${query}`, location.href).href;
  const copy = (command: string, copied: string) => (): void => {
    void copyText(notices, link(command), copied);
    dialog.close();
  };
  return html`<label class="field">
      <span>${t('Link')}</span>
      <input readonly dir="ltr" value=${link('start')} />
    </label>
    <div class="row fill">
      <button
        type="button"
        @click=${copy('start', t('Copied a link that starts “{name}”', { name }))}
      >
        ${t('Copy link')}
      </button>
      <button
        type="button"
        @click=${copy('toggle', t('Copied a link that starts or pauses “{name}”', { name }))}
      >
        ${t('Copy toggle link')}
      </button>
    </div>`;
}
