/** The dialogs that add, change, split and end an interval. */
import { html, nothing } from 'lit';
import type { Action, Moment } from '../../core/sessions/actions.ts';
import { BadInput } from '../../core/bad-input.ts';
import { formatDuration, HOUR, MINUTE } from '../../core/duration.ts';
import {
  addInterval,
  deleteInterval,
  editInterval,
  shownEnd,
  splitInterval,
  type Entry,
} from '../../core/history/corrections.ts';
import {
  endOf,
  findSession,
  sessionBoards,
  sessionsOf,
  type Interval,
  type Session,
} from '../../core/sessions/state.ts';
import { dateFormat } from '../../platform/locale.ts';
import type { Uses } from '../services.ts';
import { openDialog, type Dialog } from '../parts/dialog.ts';
import { sessionOptions } from './filters.ts';
import { TimeField } from './time-field.ts';

function sessionNamed({ store }: Uses<'store'>, id: string): Session {
  const session = findSession(store.state, id);
  if (!session || session.deleted) throw new BadInput('That session has been deleted.');
  return session;
}

/** Commits a change to the interval as it is now: another tab may have changed it meanwhile. */
async function correct(
  services: Uses<'store' | 'moment' | 'notices'>,
  { id }: Interval,
  outcome: string,
  make: (interval: Interval, moment: Moment) => Action,
): Promise<void> {
  const { store } = services;
  const interval = store.state.intervals.get(id) ?? (await store.history()).intervals.get(id);
  if (!interval) throw new BadInput('This interval has been deleted.');
  if (store.commit(make(interval, services.moment()))) services.notices.say(outcome);
}

/** The fields of an interval, and the entry that they hold. */
function entryForm(services: Uses<'store'>, was: Entry) {
  const { state } = services.store;
  const [start, end] = [new TimeField('Start', was.start), new TimeField('End', was.end)];
  const board = state.boards.get(was.session.board);
  const length = (): string => {
    try {
      if (end.blank) return was.end === null ? 'Still running. Fill in the end to stop it.' : '';
      return `Length: ${formatDuration(end.read() - start.read())}`;
    } catch {
      return '';
    }
  };
  return {
    body: (dialog: Dialog): unknown =>
      html`<label class="field">
          <span>Session</span>
          <select name="session">
            ${
              board?.game
                ? html`<option value=${was.session.id}>${was.session.name}</option>`
                : sessionOptions(state, sessionBoards(state), was.session.id)
            }
          </select>
        </label>
        ${start.render(dialog)} ${end.render(dialog)}
        <p class="hint">${length()}</p>
        <label class="field">
          <span>Note</span>
          <textarea name="note" rows="2" dir="auto" .defaultValue=${was.note}></textarea>
        </label>`,
    read: (field: (name: string) => string): Entry => ({
      session: sessionNamed(services, field('session')),
      start: start.read(),
      end: end.blank ? null : end.read(),
      // A text area gives every line end as \n, which is no change to the note.
      note: field('note') === was.note.replace(/\r\n?/g, '\n') ? was.note : field('note').trim(),
    }),
  };
}

export function openNewInterval(
  services: Uses<'store' | 'clock' | 'moment' | 'notices' | 'board'>,
  preferred: string,
): void {
  const { store, notices } = services;
  const sessions = [services.board.get(), ...sessionBoards(store.state)].flatMap((board) =>
    sessionsOf(store.state, board),
  );
  const session = sessions.find(({ id }) => id === preferred) ?? sessions[0];
  if (!session) return notices.fail('There is no session to add time to. Add one in Sessions.');
  const end = Math.floor(services.clock.now() / MINUTE) * MINUTE;
  const form = entryForm(services, { session, start: end - HOUR, end, note: '' });
  const run = (field: (name: string) => string): void => {
    store.commit(addInterval(form.read(field), services.moment()));
    notices.say('Added the interval');
  };
  openDialog({ title: 'Add interval', body: form.body, submit: { label: 'Add', run } });
}

export function openInterval(
  services: Uses<'store' | 'clock' | 'moment' | 'notices'>,
  interval: Interval,
): void {
  const { store } = services;
  const session = sessionNamed(services, interval.session);
  const { start, note } = interval;
  const was = { session, start, end: shownEnd(interval, services.clock.now()), note };
  const form = entryForm(services, was);
  const run = (field: (name: string) => string): Promise<void> =>
    correct(services, interval, 'Changed the interval', (current, moment) => {
      const typed = form.read(field);
      // A field that was left alone follows what has happened elsewhere since the dialog opened.
      const entry = {
        session: typed.session,
        start: typed.start === was.start ? current.start : typed.start,
        end: typed.end === was.end ? shownEnd(current, moment.at) : typed.end,
        note: typed.note === was.note ? current.note : typed.note,
      };
      return editInterval(store.state, current, entry, moment);
    });
  const footer = (dialog: Dialog): unknown => {
    const split = (): void => {
      dialog.close();
      openSplit(services, interval);
    };
    const remove = (): Promise<void> =>
      dialog.attempt(() => correct(services, interval, 'Deleted the interval', deleteInterval));
    return html`<div class="row even">
      ${
        store.state.boards.get(session.board)?.game
          ? nothing
          : html`<button type="button" @click=${split}>Split</button>`
      }
      <button type="button" class="danger" @click=${remove}>Delete</button>
    </div>`;
  };
  openDialog({ title: 'Edit interval', body: form.body, submit: { label: 'Save', run }, footer });
}

function openSplit(
  services: Uses<'store' | 'clock' | 'moment' | 'notices'>,
  interval: Interval,
): void {
  const half = Math.floor((endOf(interval, services.clock.now()) - interval.start) / 2);
  const at = new TimeField('Split time', interval.start + half);
  const run = (): Promise<void> =>
    correct(services, interval, 'Split the interval', (current, moment) =>
      splitInterval(sessionNamed(services, current.session), current, at.read(), moment),
    );
  openDialog({
    title: 'Split interval',
    body: (dialog) => at.render(dialog),
    submit: { label: 'Split', run },
  });
}

/** Asks when a session that was left running really ended. */
export function openEnding(
  services: Uses<'store' | 'moment' | 'notices'>,
  interval: Interval,
): void {
  const end = new TimeField('End', Math.floor((interval.start + HOUR) / MINUTE) * MINUTE);
  const session = sessionNamed(services, interval.session);
  const run = (): Promise<void> =>
    correct(services, interval, `Ended “${session.name}”`, (current, moment) => {
      const entry = {
        ...current,
        session: sessionNamed(services, current.session),
        end: end.read(),
      };
      return editInterval(services.store.state, current, entry, moment);
    });
  const began = dateFormat({ dateStyle: 'full', timeStyle: 'short' }).format(interval.start);
  openDialog({
    title: 'When did it end?',
    body: (dialog) =>
      html`<p>“<bdi>${session.name}</bdi>” began on ${began}.</p>
        ${end.render(dialog)}`,
    submit: { label: 'Save', run },
  });
}
