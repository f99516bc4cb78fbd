/** The dialogs that add, change, split and end an interval. */
import { html, nothing } from 'lit';
import { HOUR, MINUTE } from '../../core/duration.ts';
import { asShown } from '../../core/history/calendar.ts';
import {
  addInterval,
  deleteInterval,
  editInterval,
  shownEnd,
  splitInterval,
} from '../../core/history/corrections.ts';
import { IntervalProblem } from '../../core/history/problems.ts';
import type { Action } from '../../core/sessions/actions.ts';
import {
  endOf,
  sessionBoards,
  sessionsOf,
  type Interval,
  type State,
} from '../../core/sessions/state.ts';
import { dateFormat } from '../../platform/locale.ts';
import { t } from '../../text/message.ts';
import { openDialog, type Dialog } from '../parts/dialog.ts';
import type { Uses } from '../services.ts';
import { around, EntryForm, sessionNamed } from './entry-form.ts';
import './reasons.ts';
import { TimeField } from './time-field.ts';

type Services = Uses<'store' | 'clock' | 'moment' | 'notices'>;

/** Resolves once the totals show the change. */
async function save({ store, notices }: Services, action: Action, outcome: string): Promise<void> {
  if (!store.commit(action)) return;
  await store.refresh();
  notices.say(outcome);
}

/** Commits a change to the interval as it is now: another tab may have changed it meanwhile. */
export async function correct(
  services: Services,
  { id }: Pick<Interval, 'id'>,
  outcome: string,
  make: (interval: Interval, state: State) => Action | Promise<Action>,
): Promise<void> {
  const history = await services.store.history();
  const interval = await history.find(id);
  if (!interval) throw new IntervalProblem({ kind: 'interval-gone' });
  await save(services, await make(interval, history.state), outcome);
}

export function openNewInterval(services: Services & Uses<'board'>, preferred: string): void {
  const { store, notices } = services;
  const sessions = [services.board.get(), ...sessionBoards(store.state)].flatMap((board) =>
    sessionsOf(store.state, board),
  );
  const session = sessions.find(({ id }) => id === preferred) ?? sessions[0];
  if (!session) return notices.fail(t('There is no session to add time to. Add one in Sessions.'));
  const end = Math.floor(services.clock.now() / MINUTE) * MINUTE;
  const form = new EntryForm(services, store.state, { session, start: end - HOUR, end, note: '' });
  const run = async (field: (name: string) => string): Promise<void> => {
    const entry = form.read(store.state, field('note'));
    const others = await around(services, entry);
    await save(services, addInterval(entry, services.moment(), others), t('Added the interval'));
  };
  openDialog({ title: t('Add interval'), body: form.body, submit: { label: t('Add'), run } });
}

/** `state` has to have the interval's session: History's does also for a past game. */
export function openInterval(
  services: Services,
  interval: Interval,
  state = services.store.state,
): void {
  const session = sessionNamed(state, interval.session);
  const { start, note } = interval;
  const was = { session, start, end: shownEnd(interval, services.clock.now()), note };
  const form = new EntryForm(services, state, was, interval);
  const run = (field: (name: string) => string): Promise<void> =>
    correct(services, interval, t('Changed the interval'), async (current, latest) => {
      const typed = form.read(latest, field('note'));
      // A field that was left alone follows what has happened elsewhere since the dialog opened.
      const merged = {
        session: typed.session,
        start: typed.start === was.start ? current.start : typed.start,
        end: typed.end === was.end ? shownEnd(current, services.clock.now()) : typed.end,
        note: typed.note === was.note ? current.note : typed.note,
      };
      const entry = asShown(merged, { ...current, end: shownEnd(current, services.clock.now()) });
      const others = await around(services, entry, current);
      return editInterval(services.store.state, current, entry, services.moment(), others);
    });
  const footer = (dialog: Dialog): unknown => {
    const split = (): void => {
      dialog.close();
      openSplit(services, interval);
    };
    const remove = (): Promise<void> =>
      dialog.attempt(() =>
        correct(services, interval, t('Deleted the interval'), (current) =>
          deleteInterval(current, services.moment()),
        ),
      );
    return html`<div class="row even">
      ${state.boards.get(session.board)?.game ? nothing : html`<button type="button" @click=${split}>${t('Split')}</button>`}
      <button type="button" class="danger" @click=${remove}>${t('Delete')}</button>
    </div>`;
  };
  openDialog({
    title: t('Edit interval'),
    body: form.body,
    submit: { label: t('Save'), run },
    footer,
  });
}

function openSplit(services: Services, interval: Interval): void {
  const half = Math.floor((endOf(interval, services.clock.now()) - interval.start) / 2);
  const at = new TimeField('split', interval.start + half);
  const run = (): Promise<void> =>
    correct(services, interval, t('Split the interval'), (current, state) =>
      splitInterval(sessionNamed(state, current.session), current, at.read(), services.moment()),
    );
  openDialog({
    title: t('Split interval'),
    body: (dialog) => at.render(dialog),
    submit: { label: t('Split'), run },
  });
}

/** Asks when a session that was left running really ended. */
export function openEnding(services: Services, interval: Interval): void {
  const end = new TimeField('end', Math.floor((interval.start + HOUR) / MINUTE) * MINUTE);
  const { name } = sessionNamed(services.store.state, interval.session);
  const run = (): Promise<void> =>
    correct(services, interval, t('Ended “{name}”', { name }), (current, state) => {
      const entry = { ...current, session: sessionNamed(state, current.session), end: end.read() };
      return editInterval(state, current, asShown(entry, current), services.moment());
    });
  const time = dateFormat({ dateStyle: 'full', timeStyle: 'short' }).format(interval.start);
  openDialog({
    title: t('When did it end?'),
    body: (dialog) =>
      html`<p>${t('“{name}” began on {time}.', { name, time })}</p>
        ${end.render(dialog)}`,
    submit: { label: t('Save'), run },
  });
}
