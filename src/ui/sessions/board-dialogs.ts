/** The board's menu, and the dialogs it leads to. */
import { html, nothing } from 'lit';
import { addBoard, archiveSession, deleteBoard, editBoard } from '../../core/sessions/edits.ts';
import { formatDuration } from '../../core/duration.ts';
import { sessionsOf, type Session } from '../../core/sessions/state.ts';
import type { Uses } from '../services.ts';
import { openDialog, type Dialog } from '../parts/dialog.ts';
import { segmented } from '../parts/fields.ts';
import { announce } from './gestures.ts';
import { canOpenMiniView, openMiniView } from './mini-view.ts';

const MODES = [
  ['single', 'One at a time'],
  ['parallel', 'In parallel'],
] as const;

function boardFields(name: string, parallel: boolean, focus: boolean): unknown {
  return html`<label class="field">
      <span>Board name</span>
      <input name="name" value=${name} autocomplete="off" dir="auto" ?autofocus=${focus} />
    </label>
    ${segmented('Sessions run', MODES, parallel ? 'parallel' : 'single')}`;
}

const typedIn = (field: (name: string) => string): { name: string; parallel: boolean } => ({
  name: field('name'),
  parallel: field('Sessions run') === 'parallel',
});

const archivedOn = ({ store, board }: Uses<'store' | 'board'>): Session[] =>
  sessionsOf(store.state, board.get()).filter(({ archived }) => archived);

export function openBoardMenu(
  services: Uses<'store' | 'clock' | 'moment' | 'ticker' | 'notices' | 'settings' | 'board'>,
): void {
  const { store } = services;
  const { name, parallel } = services.board.get();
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
    const remove = (event: Event): void => {
      const moment = services.moment(event);
      announce(services, deleteBoard(store.state, services.board.get(), moment));
    };
    const archived = archivedOn(services).length;
    return html`<div class="row even">
      ${item('New board', next(openNewBoard))}
      ${archived > 0 ? item(`Archived (${archived})`, next(openArchive)) : nothing}
      ${canOpenMiniView() ? item('Mini view', () => openMiniView(services)) : nothing}
      ${item('Delete board', remove, 'danger')}
    </div>`;
  };
  openDialog({
    title: 'Board',
    body: () => boardFields(name, parallel, false),
    submit: {
      label: 'Save',
      run: (field, event) => {
        const [moment, board] = [services.moment(event), services.board.get()];
        announce(
          services,
          editBoard(store.state, board, typedIn(field), moment, { name, parallel }),
        );
      },
    },
    footer,
  });
}

function openNewBoard(services: Uses<'store' | 'notices' | 'board'>): void {
  openDialog({
    title: 'New board',
    body: () => boardFields('', false, true),
    submit: {
      label: 'Add board',
      run: (field) => {
        const id = services.store.newId();
        announce(services, addBoard(services.store.state, typedIn(field), id));
        services.board.choose(id);
      },
    },
  });
}

function openArchive(services: Uses<'store' | 'clock' | 'notices' | 'board'>): void {
  const row = (dialog: Dialog, session: Session): unknown => {
    const bringBack = (): Promise<void> =>
      dialog.attempt(() =>
        announce(services, archiveSession(services.store.state, session, services.clock.now())),
      );
    return html`<div class="row archived" data-color=${session.color}>
      <span class="dot"></span>
      <bdi class="clip">${session.name}</bdi>
      <span class="digits soft">${formatDuration(session.finished)}</span>
      <button type="button" aria-label="Bring back ${session.name}" @click=${bringBack}>
        Bring back
      </button>
    </div>`;
  };
  openDialog({
    title: 'Archived sessions',
    body: (dialog) => archivedOn(services).map((session) => row(dialog, session)),
  });
}
