/** The note of the stretch that runs, which is saved with whatever else the dialog does to it. */
import { html, type TemplateResult } from 'lit';
import { editInterval, shownEnd } from '../../../core/history/corrections.ts';
import type { Action, Moment } from '../../../core/sessions/actions.ts';
import type { Interval, Session, State } from '../../../core/sessions/state.ts';
import { t } from '../../../text/message.ts';
import { valueOf } from '../../parts/fields.ts';

export class NoteField {
  private typed: string | undefined;

  constructor(private readonly stretch: Interval) {}

  render(): TemplateResult {
    return html`<input
      aria-label=${t('Note')}
      placeholder=${t('Note on this stretch')}
      value=${this.stretch.note}
      autocomplete="off"
      enterkeyhint="done"
      dir="auto"
      @input=${(event: Event) => (this.typed = valueOf(event).trim())}
    />`;
  }

  addTo(action: Action, state: State, session: Session, moment: Moment): Action {
    const stretch = session.counted.find(({ id }) => id === this.stretch.id);
    if (!stretch || this.typed === undefined || action.did === 'delete') return action;
    const entry = { session, start: stretch.start, end: shownEnd(stretch, moment.at) };
    const { ops } = editInterval(state, stretch, { ...entry, note: this.typed }, moment);
    return { ...action, ops: [...ops, ...action.ops] };
  }
}
