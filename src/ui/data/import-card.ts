/** The file picker, and below it the chosen file's progress and preview. */
import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { t } from '../../text/message.ts';
import type { Uses } from '../services.ts';
import { icon } from '../parts/icons.ts';
import type { Importer, Work } from './importer.ts';
import { askForRows } from './paste.ts';
import { backupPreview } from './backup-preview.ts';
import { sheetPreview } from './sheet-preview.ts';

const OPEN = 'M12 15V4M7.5 8.5L12 4l4.5 4.5M5 19.5h14';

const progress = ({ doing, done }: Work): TemplateResult =>
  html`<label class="data-progress">
    <small>${doing === 'reading' ? t('Reading…') : t('Saving…')}</small>
    <progress value=${done ?? nothing}></progress>
  </label>`;

/** The buttons of a preview go when it does, so their focus returns to the picker. */
function keepFocus(): void {
  const active = document.activeElement;
  if (active !== document.body && !active?.closest('.data-file')) return;
  document.querySelector<HTMLElement>('.data-drop input')?.focus();
}

function chosen(
  file: File,
  importer: Importer,
  services: Uses<'store' | 'notices'>,
): TemplateResult {
  const { plan, work, locked } = importer;
  const cancel = (): void => {
    keepFocus();
    importer.close();
    services.notices.say(t('Cancelled. Nothing was added.'), { quiet: !work });
  };
  const save = async (): Promise<void> => {
    await importer.save();
    if (!importer.file) keepFocus();
  };
  return html`<div class="stack data-file">
    <h3 tabindex="-1"><bdi>${file.name}</bdi></h3>
    ${locked ? html`<p>${t('This backup is locked. Open it under Backup.')}</p>` : nothing}
    ${
      plan
        ? html`<fieldset class="stack" ?disabled=${work?.doing === 'saving'}>
            ${plan.kind === 'backup' ? backupPreview(plan, importer) : sheetPreview(plan, importer, services.store.state)}
          </fieldset>`
        : nothing
    }
    ${work ? progress(work) : nothing}
    <div class="row even">
      <button @click=${cancel}>${t('Cancel')}</button>
      ${
        plan
          ? html`<button class="primary" aria-disabled=${!importer.ready} @click=${save}>
              ${t('verb|Import')}
            </button>`
          : nothing
      }
    </div>
  </div>`;
}

export function importCard(
  importer: Importer,
  services: Uses<'store' | 'notices'>,
  dragging: boolean,
): TemplateResult {
  const { file } = importer;
  const onChange = ({ target }: Event): void => {
    if (!(target instanceof HTMLInputElement)) return;
    const [picked] = target.files ?? [];
    // Emptied, so that choosing the same file again is a change too.
    target.value = '';
    if (picked) void importer.open(picked);
  };
  return html`<section class="card">
    <h2>${t('Bring data in')}</h2>
    <label class="data-drop" ?data-over=${dragging}>
      <input type="file" aria-label=${t('Import file')} @change=${onChange} />
      <b>${icon(OPEN)}${t('Import file')}</b>
      ${
        file
          ? nothing
          : html`<small>
              ${t('Choose or drop a backup, a timesheet in Excel or CSV, or what another time tracker exports.')}
            </small>`
      }
    </label>
    ${file ? keyed(file, chosen(file, importer, services)) : html`<button @click=${() => askForRows((rows) => void importer.open(rows))}>${t('Paste rows…')}</button>`}
  </section>`;
}
