/** Rows copied from a spreadsheet, which are imported as a file of them would be. */
import { html } from 'lit';
import { t } from '../../text/message.ts';
import { openDialog } from '../parts/dialog.ts';

const fileOf = (text: string): File => new File([text], t('Pasted rows'));

/** What was pasted onto the screen, unless it was meant for a field. */
export function pastedFile({ target, clipboardData }: ClipboardEvent): File | undefined {
  const field = 'dialog, textarea, input:not([type=file], [type=radio])';
  if (target instanceof Element && target.closest(field)) return undefined;
  // Beside its rows, a spreadsheet puts a picture of them on the clipboard.
  const text = clipboardData?.getData('text/plain') ?? '';
  return /[\t\n,;]/.test(text.trim()) ? fileOf(text) : clipboardData?.files[0];
}

/** A phone can paste only into a field. */
export function askForRows(use: (file: File) => void): void {
  let rows = '';
  openDialog({
    title: t('Paste rows'),
    body: () =>
      html`<label class="field">
        <span>${t('Rows from a spreadsheet, with their headings if they have any')}</span>
        <textarea
          class="data-pasted"
          name="rows"
          rows="6"
          wrap="off"
          spellcheck="false"
          autofocus
        ></textarea>
      </label>`,
    submit: { label: t('Preview'), run: (field) => (rows = field('rows')) },
    closed: () => rows.trim() !== '' && use(fileOf(rows)),
  });
}
