/** The session dialog's fields for a target, focus cycles and a reminder. */
import { html, nothing, type TemplateResult } from 'lit';
import { reminderOf } from '../../../core/sessions/alarms.ts';
import { blockLength } from '../../../core/sessions/block.ts';
import { lengthsOf, MOST_BLOCKS } from '../../../core/sessions/focus.ts';
import type { GoalForm } from '../../../core/sessions/goal-form.ts';
import type { Session } from '../../../core/sessions/state.ts';
import { PERS, targetOf, WEEKDAYS } from '../../../core/sessions/targets.ts';
import { dateFormat } from '../../../platform/locale.ts';
import { spellDuration } from '../../../text/format.ts';
import { t } from '../../../text/message.ts';
import { allowNotifications } from '../../alarms/permission.ts';
import type { Dialog } from '../../parts/dialog.ts';
import { segmented, toggleField, valueOf, weekdayDate } from '../../parts/fields.ts';
import './reasons.ts';

type Lengths = NonNullable<GoalForm['focus']>;

const spell = (ms: number | undefined): string => (ms === undefined ? '' : spellDuration(ms));

const lengthField = (
  label: string,
  value: string,
  set: (typed: string) => void,
  hint = '',
): TemplateResult =>
  html`<label class="field">
    <span>${label}</span>
    <input
      value=${value}
      placeholder=${hint}
      autocomplete="off"
      autocapitalize="off"
      @input=${(event: Event) => set(valueOf(event))}
    />
  </label>`;

export class GoalFields {
  /** What the fields held at first. */
  readonly initial: GoalForm;
  form: GoalForm;
  /** Kept while focus cycles are turned off and on again. */
  private lengths: Lengths;

  constructor(
    session: Session,
    private readonly firstDay: number,
  ) {
    const target = targetOf(session);
    const { block, shortBreak, longBreak, blocks } = lengthsOf(session);
    this.lengths = {
      block: spell(block),
      shortBreak: spell(shortBreak),
      longBreak: spell(longBreak),
      blocks: String(blocks),
    };
    this.initial = this.form = {
      target: spell(target?.length),
      per: target?.per ?? 'total',
      atMost: target?.atMost ?? false,
      days: target?.days ?? WEEKDAYS,
      focus: blockLength(session) === undefined ? undefined : this.lengths,
      reminder: spell(reminderOf(session)),
    };
  }

  private change(dialog: Dialog, changes: Partial<GoalForm>): void {
    this.form = { ...this.form, ...changes };
    dialog.update();
  }

  target(dialog: Dialog): TemplateResult {
    const { target, per, atMost } = this.form;
    const pers = { total: t('In total'), day: t('Day'), week: t('Week'), month: t('Month') };
    const choosePer = (event: Event): void =>
      this.change(dialog, { per: PERS.find((one) => one === valueOf(event)) ?? 'total' });
    const kinds = [
      ['least', t('At least')],
      ['most', t('At most')],
    ] as const;
    const set = target.trim() !== '';
    return html`<div class="pair">
        ${lengthField(t('Target'), target, (typed) => this.change(dialog, { target: typed }), t('e.g. 1h 30m'))}
        <label class="field">
          <span>${t('Per')}</span>
          <select aria-label=${t('Per')} @change=${choosePer}>
            ${PERS.map((one) => html`<option value=${one} ?selected=${one === per}>${pers[one]}</option>`)}
          </select>
        </label>
      </div>
      ${
        set
          ? html`<div class="unlabelled">
              ${segmented(t('Kind'), kinds, atMost ? 'most' : 'least', (kind) => this.change(dialog, { atMost: kind === 'most' }))}
            </div>`
          : nothing
      }
      ${set && per === 'day' ? this.weekdays(dialog) : nothing}`;
  }

  private weekdays(dialog: Dialog): TemplateResult {
    const [narrow, long] = [dateFormat({ weekday: 'narrow' }), dateFormat({ weekday: 'long' })];
    const box = (day: number): TemplateResult => {
      const { days } = this.form;
      const on = days.includes(day);
      const flip = (): void =>
        this.change(dialog, { days: on ? days.filter((one) => one !== day) : [...days, day] });
      return html`<label>
        <input
          type="checkbox"
          aria-label=${long.format(weekdayDate(day))}
          .checked=${on}
          @change=${flip}
        />
        ${narrow.format(weekdayDate(day))}
      </label>`;
    };
    return html`<fieldset class="unlabelled">
      <legend>${t('Weekdays')}</legend>
      <div class="segmented weekdays">
        ${WEEKDAYS.map((place) => box(((place + this.firstDay - 2) % 7) + 1))}
      </div>
    </fieldset>`;
  }

  focus(dialog: Dialog): TemplateResult {
    const { focus, target, reminder } = this.form;
    const { lengths } = this;
    const set =
      (name: keyof Lengths) =>
      (typed: string): void => {
        this.lengths = { ...this.lengths, [name]: typed };
        this.change(dialog, { focus: this.lengths });
      };
    const turn = (on: boolean): void => this.change(dialog, { focus: on ? lengths : undefined });
    return html`${toggleField(t('Focus cycles'), t('Blocks of work, with breaks between.'), !!focus, turn)}
    ${
      focus
        ? html`<div class="pair">
            ${lengthField(t('Block'), lengths.block, set('block'))}
            ${lengthField(t('Break'), lengths.shortBreak, set('shortBreak'))}
            <label class="field">
              <span>${t('Blocks in a cycle')}</span>
              <input
                type="number"
                min="1"
                max=${MOST_BLOCKS}
                value=${lengths.blocks}
                @input=${(event: Event) => set('blocks')(valueOf(event))}
              />
            </label>
            ${lengthField(t('Long break'), lengths.longBreak, set('longBreak'))}
          </div>`
        : nothing
    }
    ${focus || target || reminder ? allowNotifications(dialog.update) : nothing}`;
  }

  reminder(dialog: Dialog): TemplateResult {
    const set = (typed: string): void => this.change(dialog, { reminder: typed });
    return lengthField(t('Remind me every'), this.form.reminder, set, t('e.g. 30 min'));
  }
}
