/** Putting the latest stretch right without a trip to History. */
import { html, nothing, type TemplateResult } from 'lit';
import { MINUTE } from '../../../core/duration.ts';
import { asShown } from '../../../core/history/calendar.ts';
import { editInterval } from '../../../core/history/corrections.ts';
import type { Action, Moment } from '../../../core/sessions/actions.ts';
import { startAt } from '../../../core/sessions/late-start.ts';
import { endOf, isRunning, type Interval, type Session } from '../../../core/sessions/state.ts';
import { dateFormat } from '../../../platform/locale.ts';
import type { Store } from '../../../storage/store.ts';
import { spellDuration } from '../../../text/format.ts';
import { t } from '../../../text/message.ts';
import { TimeField } from '../../history/time-field.ts';
import { openDialog, type Dialog } from '../../parts/dialog.ts';
import type { Uses } from '../../services.ts';
import { intervalsSince } from '../recent.ts';
import type { Act, Leave } from './act.ts';

const STEPS = [5 * MINUTE, 15 * MINUTE];

/** Moving one end of a stretch back. */
interface Correction {
  readonly legend: string;
  /** The whole name of a step's button. */
  readonly named: (time: string) => string;
  readonly question: string;
  readonly field: 'start' | 'end';
  /** Where that end is before the correction. */
  readonly from: (now: number) => number;
  readonly make: (
    session: Session,
    to: number,
    moment: Moment,
    typed: boolean,
  ) => Action | Promise<Action>;
  readonly outcome: (values: { name: string; time: string }) => string;
}

const starting = (store: Store, running: Interval | undefined): Correction => ({
  legend: running ? t('Started earlier') : t('Already started'),
  named: (time) =>
    running ? t('Started {time} earlier', { time }) : t('Started {time} ago', { time }),
  question: t('When did it start?'),
  field: 'start',
  from: (now) => running?.start ?? now,
  make: async (session, from, moment) => {
    const recent = await intervalsSince(store, from, moment.at);
    return startAt(store.state, session, from, recent, moment);
  },
  outcome: (values) => t('“{name}” has been running since {time}', values),
});

const stopping = (store: Store, stretch: Interval, runs: boolean): Correction => ({
  legend: t('Stopped earlier'),
  named: (time) =>
    runs ? t('Stopped {time} ago', { time }) : t('Stopped {time} earlier', { time }),
  question: t('When did it end?'),
  field: 'end',
  from: (now) => endOf(stretch, now),
  make: (session, end, moment, typed) => {
    const entry = { session, start: stretch.start, end, note: stretch.note };
    return editInterval(store.state, stretch, typed ? asShown(entry, stretch) : entry, moment);
  },
  outcome: (values) => t('“{name}” stopped at {time}', values),
});

function correctionRow(
  dialog: Dialog,
  act: Act,
  leave: Leave,
  correction: Correction,
  now: () => number,
): TemplateResult {
  const { legend, named, question, field, from, make, outcome } = correction;
  const correct = (event: Event, change: number | TimeField): Promise<void> =>
    act(event, async (_, session, moment) => {
      const typed = change instanceof TimeField;
      const to = typed ? change.read() : from(moment.at) - change;
      const shown = dateFormat({ timeStyle: 'short' }).format(to);
      return [await make(session, to, moment, typed), outcome({ name: session.name, time: shown })];
    });
  const ask = (): void => {
    const time = new TimeField(field, Math.floor(from(now()) / MINUTE) * MINUTE);
    openDialog({
      title: question,
      body: (asking) => time.render(asking),
      submit: { label: t('Save'), run: (_, event) => correct(event, time) },
    });
  };
  return html`<div class="correction">
    <span>${legend}</span>
    <div class="row">
      ${STEPS.map(
        (step) =>
          html`<button
            type="button"
            aria-label=${named(spellDuration(step))}
            @click=${(event: Event) => dialog.attempt(() => correct(event, step))}
          >
            ${spellDuration(step)}
          </button>`,
      )}
      <button
        type="button"
        aria-label=${t('At… {question}', { question })}
        @click=${(event: Event) => leave(event, ask)}
      >
        ${t('At…')}
      </button>
    </div>
  </div>`;
}

/** `latest` is the session's newest stretch. */
export function corrections(
  { store, clock }: Uses<'store' | 'clock'>,
  dialog: Dialog,
  act: Act,
  leave: Leave,
  latest: Interval | undefined,
): TemplateResult {
  const now = (): number => clock.now();
  const running = latest && isRunning(latest, now()) ? latest : undefined;
  return html`<div class="corrections">
    ${correctionRow(dialog, act, leave, starting(store, running), now)}
    ${latest ? correctionRow(dialog, act, leave, stopping(store, latest, running !== undefined), now) : nothing}
  </div>`;
}
