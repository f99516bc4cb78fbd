/** A session's link, for a bookmark, a shortcut or an NFC tag. */
import { html, type TemplateResult } from 'lit';
import { t } from '../../../text/message.ts';
import type { Notices } from '../../notices.ts';
import { copyText } from '../../parts/copy.ts';
import type { Leave } from './act.ts';

export function linkField(
  leave: Leave,
  notices: Notices,
  name: string,
  board: string,
): TemplateResult {
  const link = (command: string, name: string): string =>
    new URL(`./#/${command}?${new URLSearchParams({ name, board }).toString()}`, location.href)
      .href;
  const copy =
    (command: string, copied: (name: string) => string) =>
    (event: Event): void =>
      leave(event, (saved) => copyText(notices, link(command, saved.name), copied(saved.name)));
  return html`<label class="field">
      <span>${t('Link')}</span>
      <input readonly dir="ltr" value=${link('start', name)} />
    </label>
    <div class="row fill">
      <button
        type="button"
        @click=${copy('start', (name) => t('Copied a link that starts “{name}”', { name }))}
      >
        ${t('Copy link')}
      </button>
      <button
        type="button"
        @click=${copy('toggle', (name) => t('Copied a link that starts or pauses “{name}”', { name }))}
      >
        ${t('Copy toggle link')}
      </button>
    </div>`;
}
