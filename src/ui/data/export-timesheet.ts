/** The Export timesheet action, for chosen dates or for what History shows. */
import { html, nothing } from 'lit';
import { MINUTE } from '../../core/duration.ts';
import { EVERYTHING, type Filter } from '../../core/history/selection.ts';
import { spanAround } from '../../core/sessions/periods.ts';
import type { State } from '../../core/sessions/state.ts';
import { explainWith } from '../../text/explain.ts';
import { spellDuration } from '../../text/format.ts';
import { t } from '../../text/message.ts';
import { countedParts, cutTo } from '../../transfer/export/cut.ts';
import {
  timesheet,
  TimesheetProblem,
  type Names,
  type Rounding,
} from '../../transfer/export/timesheet.ts';
import { calendarOf } from '../calendar.ts';
import { dateFields, spanOf } from '../history/filters.ts';
import { openDialog } from '../parts/dialog.ts';
import { segmented } from '../parts/fields.ts';
import type { Uses } from '../services.ts';
import { offerFiles } from './offer-file.ts';
import { selectField } from './select-field.ts';

type Services = Uses<'store' | 'clock' | 'notices'>;

const STEPS = [1, 5, 6, 10, 15, 30, 60].map((minutes) => minutes * MINUTE);

explainWith(TimesheetProblem, {
  'no-time': () => t('There is no time to export. Choose other dates, or time a session first.'),
  'too-many-days': () => t('That is too much for one workbook. Choose fewer days.'),
});

function namesIn({ sessions, boards }: State, id: string): Names | undefined {
  const session = sessions.get(id);
  const board = session && boards.get(session.board);
  return board && !session.deleted ? { board: board.name, session: session.name } : undefined;
}

async function save(
  { store, clock, notices }: Services,
  filter: Filter,
  rounding: Rounding | undefined,
): Promise<void> {
  const now = clock.now();
  const [history, { writeWorkbook }] = await Promise.all([
    store.history(),
    import('../../transfer/export/write-workbook.ts'),
  ]);
  const parts = cutTo(countedParts(await history.list(filter, now), now), filter.span, now);
  const calendar = calendarOf(store.state);
  const sheets = timesheet(parts, {
    now,
    rounding,
    namesOf: (id) => namesIn(history.state, id),
    dayAround: (time) => spanAround(time, 'day', calendar),
  });
  if (await offerFiles([await writeWorkbook(sheets)], 'timesheet', now))
    notices.say(t('Exported the timesheet'));
}

/** Without a filter, it asks for the dates. */
export function openTimesheet(services: Services, filter?: Filter): void {
  let dates = { from: '', to: '' };
  let rounding: Rounding = { step: 0, direction: 'nearest' };
  const round = (changes: Partial<Rounding>): void => {
    rounding = { ...rounding, ...changes };
    dialog.update();
  };
  const dialog = openDialog({
    title: t('Export timesheet'),
    body: () =>
      html`<p>
          ${filter ? t('An Excel workbook of sessions by days, with what History shows now.') : t('An Excel workbook of sessions by days. Without dates, it has all of them.')}
        </p>
        ${filter ? nothing : html`<div class="data-dates">${dateFields(dates, (changes) => (dates = { ...dates, ...changes }))}</div>`}
        ${selectField(
          t('Round to'),
          [
            ['0', t('No rounding')],
            ...STEPS.map((step) => [`${step}`, spellDuration(step)] as const),
          ],
          `${rounding.step}`,
          (step) => round({ step: +step }),
        )}
        ${
          rounding.step === 0
            ? nothing
            : segmented(
                t('Each session’s day is rounded once'),
                [
                  ['nearest', t('rounding|Nearest')],
                  ['up', t('rounding|Up')],
                  ['down', t('rounding|Down')],
                ],
                rounding.direction,
                (direction) => round({ direction }),
              )
        }`,
    submit: {
      label: t('verb|Export'),
      run: () =>
        save(
          services,
          filter ?? { ...EVERYTHING, span: spanOf(dates, calendarOf(services.store.state)) },
          rounding.step > 0 ? rounding : undefined,
        ),
    },
  });
}
