/** The session dialog's ways to put a session elsewhere: in the order, on a board, into another. */
import { html, nothing, type TemplateResult } from 'lit';
import { mergeSessions, moveSession, moveToBoard } from '../../../core/sessions/edits.ts';
import {
  activeSessions,
  boardOrFirst,
  sessionBoards,
  sessionsOf,
  type Session,
  type State,
} from '../../../core/sessions/state.ts';
import { t } from '../../../text/message.ts';
import { boardName } from '../../board-name.ts';
import { sessionNamed } from '../../history/entry-form.ts';
import { openDialog } from '../../parts/dialog.ts';
import type { Act, Leave } from './act.ts';

export function placeButtons(act: Act, state: State, session: Session): TemplateResult {
  const shown = activeSessions(state, boardOrFirst(state, session.board));
  const place = shown.findIndex(({ id }) => id === session.id);
  const button = (label: string, by: number): TemplateResult => {
    const stuck = by < 0 ? place <= 0 : place === shown.length - 1;
    const move = (event: Event): void => {
      if (place < 0) return;
      void act(event, (now, moved) => [
        moveSession(now, moved, by),
        t('Moved “{name}”', { name: moved.name }),
        'quiet',
      ]);
    };
    return html`<button type="button" aria-disabled=${stuck} @click=${move}>${label}</button>`;
  };
  return html`<fieldset class="field">
    <legend aria-live="polite">
      ${t('Place: {place} of {count}', { place: place + 1, count: shown.length })}
    </legend>
    <div class="row fill">
      ${button(t('To top'), -Infinity)} ${button(t('Move up'), -1)} ${button(t('Move down'), 1)}
    </div>
  </fieldset>`;
}

const option = ({ id, name }: { id: string; name: string }): TemplateResult =>
  html`<option value=${id}>${name}</option>`;

const choice = (label: string, options: unknown, hint: string): TemplateResult =>
  html`<label class="field">
      <span>${label}</span>
      <select name="id" aria-label=${label}>
        ${options}
      </select>
    </label>
    <p class="hint">${hint}</p>`;

function openMove(act: Act, state: State, { name, board }: Session): void {
  const others = sessionBoards(state).filter(({ id }) => id !== board);
  openDialog({
    title: t('Move “{name}”', { name }),
    body: () =>
      choice(
        t('To the board'),
        others.map((one) => option({ id: one.id, name: boardName(one) })),
        t('Its history goes with it.'),
      ),
    submit: {
      label: t('Move'),
      run: (field, event) =>
        act(event, (now, session, { at }) => {
          const to = boardOrFirst(now, field('id'));
          const words = t('Moved “{name}” to “{board}”', { name, board: boardName(to) });
          return [moveToBoard(now, session, to, at), words];
        }),
    },
  });
}

function openMerge(act: Act, state: State, { id, name, board }: Session): void {
  const boards = sessionBoards(state).sort(
    (a, b) => Number(b.id === board) - Number(a.id === board),
  );
  const groups = boards.map((one) => {
    const options = sessionsOf(state, one)
      .filter((other) => other.id !== id)
      .map(option);
    return boards.length > 1
      ? html`<optgroup label=${boardName(one)}>${options}</optgroup>`
      : options;
  });
  const hint = t(
    'That session gets the time and the history of this one, and keeps its own name and target.',
  );
  openDialog({
    title: t('Merge “{name}”', { name }),
    body: () => choice(t('Into the session'), groups, hint),
    submit: {
      label: t('Merge'),
      run: (field, event) =>
        act(event, (now, session, { at }) => {
          const into = sessionNamed(now, field('id'));
          const words = t('Merged “{name}” into “{into}”', { name, into: into.name });
          return [mergeSessions(now, session, into, at), words];
        }),
    },
  });
}

/** Each shows only if there is somewhere to go. */
export function elsewhereButtons(leave: Leave, act: Act, state: State): unknown {
  const boards = sessionBoards(state);
  const button = (label: string, open: typeof openMove): TemplateResult => {
    const next = (event: Event): void => leave(event, (saved, now) => open(act, now, saved));
    return html`<button type="button" @click=${next}>${label}</button>`;
  };
  const sessions = boards.flatMap((board) => sessionsOf(state, board));
  if (boards.length < 2 && sessions.length < 2) return nothing;
  return html`<div class="row even">
    ${boards.length > 1 ? button(t('Move to board…'), openMove) : nothing}
    ${sessions.length > 1 ? button(t('Merge into…'), openMerge) : nothing}
  </div>`;
}
