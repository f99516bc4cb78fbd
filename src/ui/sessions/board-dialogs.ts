/** The board's menu, and the dialogs it leads to. */
import { html, nothing } from 'lit';
import { addBoard, archiveSession, deleteBoard, editBoard } from '../../core/sessions/edits.ts';
import { formatDuration } from '../../core/duration.ts';
import { sessionsOf, type Session } from '../../core/sessions/state.ts';
import type { App } from '../app.ts';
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

const archivedOn = ({ store, board }: App): Session[] =>
  sessionsOf(store.state, board.get()).filter(({ archived }) => archived);

export function openBoardMenu(app: App): void {
  const { store } = app;
  const { name, parallel } = app.board.get();
  const footer = (dialog: Dialog): unknown => {
    const item = (label: string, run: (event: Event) => unknown, style = ''): unknown =>
      html`<button
        type="button"
        class=${style}
        @click=${(event: Event) => dialog.attempt(() => run(event))}
      >
        ${label}
      </button>`;
    const next = (open: (app: App) => void) => (): void => {
      dialog.close();
      open(app);
    };
    const remove = (event: Event): void => {
      const moment = app.moment(event);
      announce(app, deleteBoard(store.state, app.board.get(), moment));
    };
    const archived = archivedOn(app).length;
    return html`<div class="row even">
      ${item('New board', next(openNewBoard))}
      ${archived > 0 ? item(`Archived (${archived})`, next(openArchive)) : nothing}
      ${canOpenMiniView() ? item('Mini view', () => openMiniView(app)) : nothing}
      ${item('Delete board', remove, 'danger')}
    </div>`;
  };
  openDialog({
    title: 'Board',
    body: () => boardFields(name, parallel, false),
    submit: {
      label: 'Save',
      run: (field, event) => {
        const { at } = app.moment(event);
        announce(app, editBoard(store.state, app.board.get(), typedIn(field), at));
      },
    },
    footer,
  });
}

function openNewBoard(app: App): void {
  openDialog({
    title: 'New board',
    body: () => boardFields('', false, true),
    submit: {
      label: 'Add board',
      run: (field) => {
        const id = app.store.newId();
        announce(app, addBoard(app.store.state, typedIn(field), id));
        app.board.choose(id);
      },
    },
  });
}

function openArchive(app: App): void {
  const row = (dialog: Dialog, session: Session): unknown => {
    const bringBack = (): Promise<void> =>
      dialog.attempt(() =>
        announce(app, archiveSession(app.store.state, session, app.clock.now())),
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
    body: (dialog) => archivedOn(app).map((session) => row(dialog, session)),
  });
}
