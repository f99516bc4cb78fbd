/** What importing a file would do. */
import { html, type TemplateResult } from 'lit';
import type { State } from '../../core/sessions/state.ts';
import type { RestorePlan } from '../../transfer/backup/restore.ts';
import { counted } from './counted.ts';
import type { Importer, Plan } from './importer.ts';
import { sheetPreview } from './sheet-preview.ts';
import { remarks, some, summary } from './summary.ts';

const dates = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });

function backupPreview(plan: RestorePlan): TemplateResult {
  const { backup, records, sessions, erased, deleted, deleting } = plan;
  const format = backup.encrypted ? 'Stopwatch backup, encrypted' : 'Stopwatch backup';
  return html`${summary(format, sessions, [['Made', dates.format(backup.exported)]])}
  ${remarks([
    records.length > 0
      ? 'It is merged with what is here. Nothing counts twice.'
      : 'This backup has nothing new.',
    erased > 0 && `${counted(erased, 'session')} in it, erased here since, will stay erased.`,
    deleted > 0 && `${counted(deleted, 'session')} in it, deleted here since, will stay deleted.`,
    deleting.length > 0 && `Deleted in the backup, and so here too: ${some(deleting)}.`,
  ])}`;
}

export const preview = (plan: Plan, importer: Importer, state: State): TemplateResult =>
  plan.kind === 'backup' ? backupPreview(plan) : sheetPreview(plan, importer, state);
