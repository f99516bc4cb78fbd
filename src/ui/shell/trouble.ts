/** The banner for trouble with storage. It stays for as long as the trouble does. */
import { html, nothing, type TemplateResult } from 'lit';
import { recall, remember } from '../../platform/local.ts';
import type { Store } from '../../storage/store.ts';
import { t } from '../../text/message.ts';
import { faultWords } from './fault-words.ts';

const banner = (headline: string, text: string, action?: unknown): TemplateResult =>
  html`<div class="banner trouble">
    <p role="alert"><strong>${headline}</strong> ${text}</p>
    ${action}
  </div>`;

export function storageTrouble(store: Store, redraw: () => void): unknown {
  const { problem, damaged, lostHistory } = store;
  if (problem !== null) {
    return banner(
      t('Not saved'),
      `${faultWords(problem)} ${t('Timing goes on, and saving is tried again.')}`,
    );
  }
  if (lostHistory) {
    return banner(
      t('History lost'),
      t('The browser threw its storage away. Restore a backup in Data.'),
    );
  }
  if (damaged <= Number(recall('damaged'))) return nothing;
  const seen = (): void => {
    remember('damaged', String(damaged));
    redraw();
  };
  return banner(
    t('Damaged data'),
    t('Some stored records could not be read and were set aside. The rest is here.'),
    html`<button @click=${seen}>${t('OK')}</button>`,
  );
}
