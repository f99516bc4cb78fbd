/** Saving files that took a while to make. */
import { html } from 'lit';
import { NeedsGesture, saveFile } from '../../platform/share.ts';
import { t } from '../../text/message.ts';
import { localStamp } from '../../transfer/export/intervals-csv.ts';
import { openDialog } from '../parts/dialog.ts';

/** Like `saveFile`, but asks for another press if the first is too long ago for the share sheet. */
async function offerFile(file: File): Promise<boolean> {
  try {
    return await saveFile(file);
  } catch (error) {
    if (!(error instanceof NeedsGesture)) throw error;
  }
  return new Promise((resolve) => {
    let saved = false;
    openDialog({
      title: t('Your file is ready'),
      body: () => html`<p><bdi>${file.name}</bdi></p>`,
      submit: { label: t('Save or share'), run: async () => (saved = await saveFile(file)) },
      closed: () => resolve(saved),
    });
  });
}

const KINDS = {
  csv: { stem: 'stopwatch', extension: 'csv', type: 'text/csv' },
  timesheet: {
    stem: 'stopwatch-timesheet',
    extension: 'xlsx',
    type: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  },
  backup: { stem: 'stopwatch-backup', extension: 'json', type: 'application/json' },
};

/** Saves the files under today's date. Resolves to false if the person declined one. */
export async function offerFiles(
  contents: readonly Blob[],
  kind: keyof typeof KINDS,
  now: number,
): Promise<boolean> {
  const { stem, extension, type } = KINDS[kind];
  for (const [index, content] of contents.entries()) {
    const part = contents.length > 1 ? `-${index + 1}-of-${contents.length}` : '';
    const name = `${stem}-${localStamp(now).slice(0, 10)}${part}.${extension}`;
    if (!(await offerFile(new File([content], name, { type })))) return false;
  }
  return true;
}
