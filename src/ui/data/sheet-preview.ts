/** What importing a file that is no backup would do. */
import { html, nothing, type TemplateResult } from 'lit';
import type { State } from '../../core/sessions/state.ts';
import { dateFormat } from '../../platform/locale.ts';
import { plural, t } from '../../text/message.ts';
import { rowsIn, type ImportPlan } from '../../transfer/import/plan-import.ts';
import type { Skipped } from '../../transfer/import/reasons.ts';
import { isUnsettled, needsColumns } from '../../transfer/import/settled.ts';
import type { FormatName, Sheet } from '../../transfer/import/sheet.ts';
import { longList } from '../parts/long-list.ts';
import { assumptions } from './assumptions.ts';
import { columnFields } from './column-fields.ts';
import { firstRows } from './first-rows.ts';
import { placed, skippedText } from './import-reasons.ts';
import type { Importer } from './importer.ts';
import { questions } from './questions.ts';
import { remarksOn } from './sheet-remarks.ts';
import { facts, remarks, some, summary } from './summary.ts';

/* eslint-disable own/no-bare-text -- The names of products are not translated. */
const FORMATS: Record<FormatName, () => string> = {
  table: () => t('Table'),
  stopwatch: () => t('Stopwatch CSV'),
  toggl: () => 'Toggl Track',
  clockify: () => 'Clockify',
  'toggl-or-clockify': () => t('Toggl Track or Clockify'),
  'simple-time-tracker': () => 'Simple Time Tracker',
  atimelogger: () => 'aTimeLogger',
  timewarrior: () => 'Timewarrior',
  watson: () => 'Watson',
  timeclock: () => t('Timeclock file'),
};

/* eslint-enable own/no-bare-text */

interface Run {
  readonly from: number;
  to: number;
}

/** Lines in order, as unbroken runs. A row that gives several intervals is there several times. */
function runsOf(lines: Iterable<number>): Run[] {
  const runs: Run[] = [];
  for (const line of lines) {
    const last = runs.at(-1);
    if (last && line <= last.to + 1) last.to = line;
    else runs.push({ from: line, to: line });
  }
  return runs;
}

function skippedRows({ sheet: { place, skipped }, premature, known }: ImportPlan): unknown {
  const count = skipped.length + premature.length + known.length;
  if (count === 0) return nothing;
  const early = premature.map((line): Skipped => ({ line, fault: { kind: 'premature' } }));
  return html`<h3>
      ${plural(count, '{count} row will be skipped', '{count} rows will be skipped')}
    </h3>
    ${longList([...skipped, ...early, ...runsOf(known)], (item) =>
      'fault' in item
        ? skippedText(place, item)
        : placed(place, item.from, item.to, t('already here')),
    )}`;
}

function outcome(plan: ImportPlan, importer: Importer): TemplateResult {
  const { sheet, groups, span } = plan;
  const shares = groups.map((planned) => ({
    name: planned.into?.name ?? planned.group.session,
    board: planned.group.board ?? importer.board,
    rows: rowsIn(planned),
    total: planned.total,
  }));
  const running = groups.filter((planned) => planned.running.length > 0).length;
  const stopping = groups.filter((planned) => planned.stops.length > 0).length;
  const dates = dateFormat({ dateStyle: 'medium' });
  const { zone } = importer.choices;
  return html`${firstRows(sheet.first)}
  ${remarks([
    ...remarksOn(sheet),
    running > 0 &&
      plural(
        running,
        '{count} session will be running, which the total leaves out.',
        '{count} sessions will be running, which the total leaves out.',
      ),
    plan.overlapping > 0 &&
      plural(
        plan.overlapping,
        '{count} row overlaps other time of its session. It counts as the file says.',
        '{count} rows overlap other time of their sessions. They count as the file says.',
      ),
    running > 1 && t('A board with several of them will run its sessions in parallel.'),
    stopping > 0 &&
      plural(
        stopping,
        '{count} session running here will be paused where the file says.',
        '{count} sessions running here will be paused where the file says.',
      ),
  ])}
  ${summary(FORMATS[sheet.format](), shares, [
    ...(groups.length > 0 ? [[t('Dates'), dates.formatRange(...span)] as const] : []),
    [t('Time zone'), sheet.local ? t('{zone}, assumed', { zone }) : t('As given in the file')],
  ])}
  ${skippedRows(plan)}`;
}

/** Until the questions are answered, any figure could be wrong. */
function glimpse({ format, groups }: Sheet): TemplateResult {
  const names = groups.map(({ session }) => session);
  return facts([
    [t('Format'), FORMATS[format]()],
    ...(names.length > 0 ? [[t('Sessions'), some(names)] as const] : []),
  ]);
}

export function sheetPreview(plan: ImportPlan, importer: Importer, state: State): TemplateResult {
  const { sheet } = plan;
  const { choices } = importer;
  return html`${questions(sheet, importer)}
  ${isUnsettled(sheet, choices) ? glimpse(sheet) : outcome(plan, importer)}
  ${needsColumns(sheet, choices) ? nothing : assumptions(sheet, importer, state)}
  ${columnFields(sheet, importer)}`;
}
