/** The fields of an interval, the entry that they hold, and what it would overlap. */
import { html, nothing, type TemplateResult } from 'lit';
import { formatDuration } from '../../core/duration.ts';
import { asShown } from '../../core/history/calendar.ts';
import { overlapOf, type Entry, type Overlap } from '../../core/history/corrections.ts';
import { IntervalProblem } from '../../core/history/problems.ts';
import {
  findSession,
  sessionBoards,
  type Interval,
  type Session,
  type State,
} from '../../core/sessions/state.ts';
import { t } from '../../text/message.ts';
import type { Dialog } from '../parts/dialog.ts';
import { valueOf } from '../parts/fields.ts';
import type { Uses } from '../services.ts';
import { sessionOptions } from './filters.ts';
import { TimeField } from './time-field.ts';

export function sessionNamed(state: State, id: string): Session {
  const session = findSession(state, id);
  if (!session || session.deleted) throw new IntervalProblem({ kind: 'session-gone' });
  return session;
}

/** The intervals that an entry touches, and that the interval it changes does. */
export async function around(
  { store, clock }: Uses<'store' | 'clock'>,
  { start, end }: Pick<Entry, 'start' | 'end'>,
  was?: Interval,
): Promise<Interval[]> {
  const [history, now] = [await store.history(), clock.now()];
  const spans = [{ start, end }, ...(was ? [was] : [])].map((one) => ({
    from: one.start,
    to: Math.max(one.start + 1, one.end ?? now),
  }));
  const found = await Promise.all(spans.map((span) => history.within(span, now)));
  return [...new Map(found.flat().map((one) => [one.id, one])).values()];
}

/** Typing a year passes through 0002 and 0020. Such a span is not looked into before it is saved. */
const LONGEST_LOOKED_AT = 366 * 24 * 3_600_000;

export class EntryForm {
  private readonly start: TimeField;
  private readonly end: TimeField;
  private session: string;
  private overlap: Overlap | undefined;
  /** The times that `overlap` is being worked out for. */
  private asked = '';

  /** `state` has the entry's session, and `interval` is the one that the form changes. */
  constructor(
    private readonly services: Uses<'store' | 'clock'>,
    private readonly state: State,
    private readonly was: Entry,
    private readonly interval?: Interval,
  ) {
    this.start = new TimeField('start', was.start);
    this.end = new TimeField('end', was.end);
    this.session = was.session.id;
  }

  read(state: State, note: string): Entry {
    const { was } = this;
    return {
      ...this.times(state),
      // A text area gives every line end as \n, which is no change to the note.
      note: note === was.note.replace(/\r\n?/g, '\n') ? was.note : note.trim(),
    };
  }

  readonly body = (dialog: Dialog): TemplateResult => {
    const { state, was } = this;
    const choose = (event: Event): void => {
      this.session = valueOf(event);
      dialog.update();
    };
    void this.lookForOverlap(dialog);
    return html`<label class="field">
        <span>${t('Session')}</span>
        <select name="session" @change=${choose}>
          ${
            state.boards.get(was.session.board)?.game
              ? html`<option value=${was.session.id}>${was.session.name}</option>`
              : sessionOptions(state, sessionBoards(state), was.session.id)
          }
        </select>
      </label>
      ${this.start.render(dialog)} ${this.end.render(dialog)}
      <p class="hint" aria-live="polite">
        ${this.length()}<br /><strong>${this.overlapWords()}</strong>
      </p>
      <label class="field">
        <span>${t('Note')}</span>
        <textarea name="note" rows="2" dir="auto" .defaultValue=${was.note}></textarea>
      </label>`;
  };

  private times(state = this.state): Omit<Entry, 'note'> {
    const { start, end, session } = this;
    return {
      session: sessionNamed(state, session),
      start: start.read(),
      end: end.blank ? null : end.read(),
    };
  }

  private tryTimes(): Omit<Entry, 'note'> | undefined {
    try {
      return asShown(this.times(), this.was);
    } catch {
      return undefined;
    }
  }

  private length(): string {
    if (this.end.blank)
      return this.was.end === null ? t('Still running. Fill in the end to stop it.') : '';
    const { start = 0, end = null } = this.tryTimes() ?? {};
    return end === null ? '' : t('Length: {length}', { length: formatDuration(end - start) });
  }

  private overlapWords(): unknown {
    const { amount = 0, twice } = this.overlap ?? {};
    if (amount <= 0) return nothing;
    const values = { length: formatDuration(amount) };
    return twice
      ? t(
          '{length} of it overlaps other time of this session. Imported rows count as their file says.',
          values,
        )
      : t('{length} of it overlaps other time of this session, and counts once.', values);
  }

  private async lookForOverlap(dialog: Dialog): Promise<void> {
    const times = this.tryTimes();
    const key = JSON.stringify([times?.session.id, times?.start, times?.end]);
    if (key === this.asked) return;
    [this.asked, this.overlap] = [key, undefined];
    const now = this.services.clock.now();
    const length = times ? (times.end ?? now) - times.start : 0;
    if (!times || length <= 0 || length > LONGEST_LOOKED_AT) return;
    const others = await around(this.services, times, this.interval).catch(() => []);
    if (key !== this.asked) return;
    this.overlap = overlapOf(times, others, now, this.interval);
    if (this.overlap.amount > 0) dialog.update();
  }
}
