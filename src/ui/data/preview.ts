/** What importing a file would do. */
import { html, nothing, type TemplateResult } from 'lit';
import { formatDuration } from '../../core/duration.ts';
import type { State } from '../../core/sessions/state.ts';
import { rowsIn, type ImportPlan } from '../../transfer/import/plan-import.ts';
import type { RestorePlan } from '../../transfer/backup/restore.ts';
import { counted } from './counted.ts';
import { isUnsettled, type Importer, type Plan } from './importer.ts';
import { longList } from '../parts/long-list.ts';
import { assumptions, questions } from './questions.ts';

/** A session's line in the preview. */
interface Share {
  readonly name: string;
  readonly board: string;
  readonly rows: number;
  readonly total: number;
}

type Fact = readonly [term: string, value: string];

const dates = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });

const facts = (list: readonly Fact[]): TemplateResult =>
  html`<dl>
    ${list.map(
      ([term, value]) =>
        html`<dt>${term}</dt>
          <dd>${value}</dd>`,
    )}
  </dl>`;

const remarks = (texts: readonly (string | false)[]): unknown =>
  texts.map((text) => (text ? html`<p class="hint">${text}</p>` : nothing));

function some(names: readonly string[]): string {
  const rest = names.length - 3;
  return names.slice(0, 3).join(', ') + (rest > 0 ? ` and ${rest.toLocaleString()} more` : '');
}

/** The facts that every preview has, those that are its own, and a line for each session. */
function summary(format: string, shares: readonly Share[], own: readonly Fact[]): TemplateResult {
  const boards = [...new Set(shares.map(({ board }) => board))];
  const sum = (field: 'rows' | 'total'): number => shares.reduce((all, one) => all + one[field], 0);
  return html`${facts([
    ['Format', format],
    ['Rows', `${counted(sum('rows'), 'interval')} in ${counted(shares.length, 'session')}`],
    ['Total', formatDuration(sum('total'))],
    ...own,
    ...(boards.length > 0 ? [[boards.length > 1 ? 'Boards' : 'Board', some(boards)] as const] : []),
  ])}
  ${longList(
    shares,
    ({ name, board, rows, total }) =>
      html`<span class="data-name"
          ><bdi>${name}</bdi
          ><small
            >${boards.length > 1 ? html`<bdi>${board}</bdi> · ` : nothing}${counted(rows, 'row')}</small
          ></span
        ><span class="digits">${formatDuration(total)}</span>`,
  )}`;
}

/** “Lines 2–40: already here”, for each unbroken run. */
function knownRuns({ known, sheet: { place } }: ImportPlan): string[] {
  const runs: string[] = [];
  let first = known[0];
  known.forEach((line, index) => {
    const next = known[index + 1];
    if (next === line + 1) return;
    const many = place === 'Line' ? 'Lines' : 'Entries';
    runs.push(
      `${first === line ? place : many} ${first === line ? '' : `${first}–`}${line}: already here`,
    );
    first = next;
  });
  return runs;
}

function sheetPreview(plan: ImportPlan, importer: Importer, state: State): TemplateResult {
  const { sheet, groups, known, span } = plan;
  const format = sheet.format;
  if (isUnsettled(sheet, importer.choices)) {
    const names = sheet.groups.map(({ session }) => session);
    return facts([
      ['Format', format],
      ...(names.length > 0 ? [['Sessions', some(names)] as const] : []),
    ]);
  }
  const shares = groups.map((planned) => ({
    name: planned.group.session,
    board: planned.group.board ?? importer.board,
    rows: rowsIn(planned),
    total: planned.total,
  }));
  const running = groups.filter((planned) => planned.running.length > 0).length;
  const stopping = groups.filter((planned) => planned.stops.length > 0).length;
  const refused = sheet.skipped.concat(
    plan.premature.map((line) => `${sheet.place} ${line}: it has no end, and starts in the future`),
  );
  const skipped = refused.length + known.length;
  return html`${summary(format, shares, [
    ...(groups.length > 0 ? [['Dates', dates.formatRange(...span)] as const] : []),
    ['Time zone', sheet.local ? `${importer.choices.zone}, assumed` : 'As given in the file'],
  ])}
  ${remarks([
    ...sheet.remarks,
    sheet.legacy === true && 'The file is not Unicode. If letters look wrong, choose its alphabet.',
    running > 0 && `${counted(running, 'session')} will be running, which the total leaves out.`,
    running > 1 && 'A board with several of them will run its sessions in parallel.',
    stopping > 0 &&
      `${counted(stopping, 'session')} running here will be paused where the file says.`,
  ])}
  ${
    skipped > 0
      ? html`<h3>${counted(skipped, 'row')} will be skipped</h3>
          ${longList([...refused, ...knownRuns(plan)], (text) => text)}`
      : nothing
  }
  ${assumptions(sheet, importer, state)}`;
}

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
  plan.kind === 'backup'
    ? backupPreview(plan)
    : html`${questions(plan.sheet, importer)} ${sheetPreview(plan, importer, state)}`;
