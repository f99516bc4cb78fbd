/** The board's menu, and the dialogs it leads to. */
import { html, nothing } from 'lit';
import { formatDuration } from '../../../core/duration.ts';
import {
  addBoard,
  archiveSession,
  deleteBoard,
  editBoard,
  resetBoard,
} from '../../../core/sessions/edits.ts';
import { activeSessions, sessionsOf, totalOf, type Session } from '../../../core/sessions/state.ts';
import { t } from '../../../text/message.ts';
import { boardName } from '../../board-name.ts';
import { openDialog, type Dialog } from '../../parts/dialog.ts';
import { segmented, toggleField } from '../../parts/fields.ts';
import type { Uses } from '../../services.ts';
import type { BoardServices } from '../header.ts';
import { canOpenMiniView, openMiniView } from '../mini-view.ts';
import { commit } from './outcome.ts';
import './dialogs.css';

function boardFields(name: string, parallel: boolean, focus: boolean): unknown {
  const modes = [
    ['single', t('One at a time')],
    ['parallel', t('In parallel')],
  ] as const;
  return html`<label class="field">
      <span>${t('Board name')}</span>
      <input name="name" value=${name} autocomplete="off" dir="auto" ?autofocus=${focus} />
    </label>
    ${segmented(t('Sessions run'), modes, parallel ? 'parallel' : 'single')}`;
}

const typedIn = (field: (name: string) => string): { name: string; parallel: boolean } => ({
  name: field('name'),
  parallel: field(t('Sessions run')) === 'parallel',
});

const archivedOn = ({ store, board }: Uses<'store' | 'board'>): Session[] =>
  sessionsOf(store.state, board.get()).filter(({ archived }) => archived);

export function openBoardMenu(services: BoardServices): void {
  const { store, board, settings, moment } = services;
  const [name, { parallel }] = [boardName(board.get()), board.get()];
  const footer = (dialog: Dialog): unknown => {
    const item = (label: string, run: (event: Event) => unknown, style = ''): unknown =>
      html`<button
        type="button"
        class=${style}
        @click=${(event: Event) => dialog.attempt(() => run(event))}
      >
        ${label}
      </button>`;
    const next = (open: typeof openArchive) => (): void => {
      dialog.close();
      open(services);
    };
    const onBoard =
      (make: typeof deleteBoard, words: string) =>
      (event: Event): void => {
        const pressed = moment(event);
        commit(services, [make(store.state, board.get(), pressed), words]);
      };
    const reset = onBoard(
      resetBoard,
      t('Reset the board “{name}”. Its history is kept.', { name }),
    );
    const remove = onBoard(deleteBoard, t('Deleted the board “{name}”', { name }));
    const count = archivedOn(services).length;
    return html`${toggleField(t('Compact view'), t('More sessions on the screen.'), settings.get('compact'), (on) => settings.set('compact', on))}
      <div class="row even">
        ${item(t('New board'), next(openNewBoard))}
        ${count > 0 ? item(t('Archived ({count})', { count }), next(openArchive)) : nothing}
        ${canOpenMiniView() ? item(t('Mini view'), () => openMiniView(services)) : nothing}
        ${activeSessions(store.state, board.get()).length > 0 ? item(t('Reset board'), reset) : nothing}
        ${item(t('Delete board'), remove, 'danger')}
      </div>`;
  };
  openDialog({
    title: t('Board'),
    body: () => boardFields(name, parallel, false),
    submit: {
      label: t('Save'),
      run: (field, event) => {
        const pressed = moment(event);
        const typed = typedIn(field);
        const words = t('Changed the board “{name}”', { name: typed.name.trim() });
        commit(services, [
          editBoard(store.state, board.get(), typed, pressed, { name, parallel }),
          words,
          'quiet',
        ]);
      },
    },
    footer,
  });
}

function openNewBoard({ store, notices, board }: Uses<'store' | 'notices' | 'board'>): void {
  openDialog({
    title: t('New board'),
    body: () => boardFields('', false, true),
    submit: {
      label: t('Add board'),
      run: (field) => {
        const id = store.newId();
        store.commit(addBoard(store.state, typedIn(field), id));
        board.choose(id);
        notices.say(t('Added the board “{name}”', { name: board.get().name }), { quiet: true });
      },
    },
  });
}

function openArchive(services: Uses<'store' | 'clock' | 'notices' | 'board'>): void {
  const { store, clock } = services;
  const row = (dialog: Dialog, session: Session): unknown => {
    const { name } = session;
    const bringBack = (): void =>
      commit(services, [
        archiveSession(store.state, session, clock.now()),
        t('Brought back “{name}”', { name }),
      ]);
    return html`<div class="row archived" data-color=${session.color}>
      <span class="dot"></span>
      <bdi class="clip">${name}</bdi>
      <span class="digits soft">${formatDuration(totalOf(store.state, session, clock.now()))}</span>
      <button
        type="button"
        aria-label=${t('Bring back {name}', { name })}
        @click=${() => dialog.attempt(bringBack)}
      >
        ${t('Bring back')}
      </button>
    </div>`;
  };
  openDialog({
    title: t('Archived sessions'),
    body: (dialog) => archivedOn(services).map((session) => row(dialog, session)),
  });
}
