/** A date and time field. For a time that the clocks repeat, it asks which one is meant. */
import { html, nothing, type TemplateResult } from 'lit';
import { asTyped, instantsOf, readTime, type TypedTime } from '../../core/history/calendar.ts';
import type { Dialog } from '../parts/dialog.ts';
import { segmented, valueOf } from '../parts/fields.ts';
import { t } from '../../text/message.ts';
import type { TimeName } from '../../core/history/problems.ts';

const labelOf = (what: TimeName): string =>
  ({ start: t('time|Start'), end: t('time|End'), split: t('Split time') })[what];

export class TimeField {
  /** Whether it is empty. A field that is half filled in is not. */
  blank: boolean;
  private typed: TypedTime;
  private readonly initial: string;

  constructor(
    private readonly what: TimeName,
    private readonly was: number | null,
  ) {
    this.typed = was === null ? { text: '', second: false } : asTyped(was);
    this.initial = this.typed.text;
    this.blank = was === null;
  }

  /** Throws if it is not a time. */
  read(): number {
    return readTime(this.typed, this.what, this.was ?? undefined);
  }

  render(dialog: Dialog): TemplateResult {
    const change = (changes: Partial<TypedTime>): void => {
      this.typed = { ...this.typed, ...changes };
      dialog.update();
    };
    const onInput = (event: Event): void => {
      const partly = event.target instanceof HTMLInputElement && event.target.validity.badInput;
      this.blank = valueOf(event) === '' && !partly;
      change({ text: valueOf(event) });
    };
    return html`<label class="field">
        <span>${labelOf(this.what)}</span>
        <input
          type="datetime-local"
          step="1"
          max="9999-12-31T23:59:59"
          value=${this.initial}
          @input=${onInput}
          @keyup=${onInput}
        />
      </label>
      ${
        instantsOf(this.typed.text).length > 1
          ? segmented(
              t('{field}: that time came twice', { field: labelOf(this.what) }),
              [
                ['first', t('Before the clocks went back')],
                ['second', t('After')],
              ] as const,
              this.typed.second ? 'second' : 'first',
              (which) => change({ second: which === 'second' }),
            )
          : nothing
      }`;
  }
}
