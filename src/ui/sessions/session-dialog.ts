/** Everything about a session that is not starting or pausing it. */
import { html } from 'lit';
import type { Action, Moment } from '../../core/sessions/actions.ts';
import {
  archiveSession,
  deleteSession,
  editSession,
  moveSession,
  resetSession,
} from '../../core/sessions/edits.ts';
import { BadInput } from '../../core/bad-input.ts';
import { spellDuration } from '../../text/format.ts';
import { findSession, sessionsOf, type Session, type State } from '../../core/sessions/state.ts';
import type { Uses } from '../services.ts';
import { openDialog, type Dialog } from '../parts/dialog.ts';
import '../parts/duration-reasons.ts';
import { colorField } from '../parts/fields.ts';
import { announce } from './gestures.ts';

type Make = (state: State, session: Session, moment: Moment) => Action;

export function openSession(
  services: Uses<'store' | 'moment' | 'notices' | 'board'>,
  id: string,
): void {
  const { store } = services;
  const opened = findSession(store.state, id);
  if (!opened) return;
  const { name, color, target } = opened;

  const act = (make: Make, event: Event): void => {
    const moment = services.moment(event);
    const session = findSession(store.state, id);
    if (!session || session.deleted) throw new BadInput('This session has been deleted.');
    announce(services, make(store.state, session, moment));
  };

  const footer = (dialog: Dialog): unknown => {
    const shown = sessionsOf(store.state, services.board.get()).filter(({ archived }) => !archived);
    const place = shown.findIndex((session) => session.id === id);
    const move = (label: string, by: number): unknown => {
      const stuck = by < 0 ? place <= 0 : place === shown.length - 1;
      const run = (event: Event): void => {
        if (place >= 0) act((state, session) => moveSession(state, session, by), event);
        dialog.update();
      };
      return html`<button type="button" aria-disabled=${stuck} @click=${run}>${label}</button>`;
    };
    const button = (label: string, make: Make, style = ''): unknown =>
      html`<button
        type="button"
        class=${style}
        @click=${(event: Event) => dialog.attempt(() => act(make, event))}
      >
        ${label}
      </button>`;
    return html`
      <fieldset class="field">
        <legend>Place: ${place + 1} of ${shown.length}</legend>
        <div class="row fill">
          ${move('To top', -Infinity)} ${move('Move up', -1)} ${move('Move down', 1)}
        </div>
      </fieldset>
      <div class="row fill">
        ${button('Reset', resetSession)}
        ${button('Archive', (state, session, { at }) => archiveSession(state, session, at))}
        ${button('Delete', (state, session, { at }) => deleteSession(state, session, at), 'danger')}
      </div>
    `;
  };

  openDialog({
    title: 'Edit session',
    body: () => html`
      <label class="field">
        <span>Name</span>
        <input name="name" value=${name} autocomplete="off" dir="auto" />
      </label>
      <label class="field">
        <span>Target</span>
        <input
          name="target"
          value=${target === null ? '' : spellDuration(target)}
          placeholder="None. Try 25 min or 1h 30m"
          autocomplete="off"
          autocapitalize="off"
        />
      </label>
      ${colorField(color)}
    `,
    submit: {
      label: 'Save',
      run: (field, event) => {
        const typed = { name: field('name'), color: field('color'), target: field('target') };
        act((state, session) => editSession(state, session, typed, { name, color, target }), event);
      },
    },
    footer,
  });
}
