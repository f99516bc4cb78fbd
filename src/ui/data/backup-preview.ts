/** What restoring a backup would do. */
import { html, nothing, type TemplateResult } from 'lit';
import { formatDuration } from '../../core/duration.ts';
import { dateFormat } from '../../platform/locale.ts';
import { t } from '../../text/message.ts';
import type { Importer, TriedRestore } from './importer.ts';
import { remarks, some, summary } from './summary.ts';
import { toggleField } from '../parts/fields.ts';

const MOST_LOWERED = 5;

function staleRuns({ stale, made }: TriedRestore, importer: Importer): unknown {
  if (stale.length === 0) return nothing;
  const names = some(stale.map(({ name }) => name));
  const time = dateFormat({ dateStyle: 'medium', timeStyle: 'short' }).format(made);
  return toggleField(
    t('It is still running'),
    t('Running when the backup was made: {names}. The time counts until then, {time}.', {
      names,
      time,
    }),
    importer.stillRunning,
    (on) => void importer.setStillRunning(on),
  );
}

export function backupPreview(plan: TriedRestore, importer: Importer): TemplateResult {
  const { backup, records, revived, made, outcome } = plan;
  const { sessions, staying, deleting, lowered } = outcome;
  const format = backup.encrypted ? t('Stopwatch backup, encrypted') : t('Stopwatch backup');
  return html`${summary(format, sessions, [[t('Made'), dateFormat({ dateStyle: 'medium' }).format(made)]])}
  ${remarks([
    records.length > 0
      ? t('It is merged with what is here. These are the totals afterwards.')
      : t('This backup has nothing new.'),
    revived.length > 0 &&
      t('Erased here since, and brought back by this backup: {names}.', {
        names: some(revived.map(({ name }) => name)),
      }),
    staying.length > 0 &&
      t('Deleted here since, and staying deleted: {names}. Deleted items can bring them back.', {
        names: some(staying),
      }),
    deleting.length > 0 &&
      t('Deleted in the backup, and so here too: {names}.', { names: some(deleting) }),
    ...lowered.slice(0, MOST_LOWERED).map(({ name, from, to }) =>
      t('The total of “{name}” falls from {from} to {to}.', {
        name,
        from: formatDuration(from),
        to: formatDuration(to),
      }),
    ),
    lowered.length > MOST_LOWERED &&
      t('These totals fall too: {names}.', {
        names: some(lowered.slice(MOST_LOWERED).map(({ name }) => name)),
      }),
  ])}
  ${staleRuns(plan, importer)}`;
}
