/** Erasing for good, which is the one thing that asks first. */
import { html, type TemplateResult } from 'lit';
import { BadInput } from '../../core/bad-input.ts';
import { findBoard, findSession, type Board, type Session } from '../../core/sessions/state.ts';
import type { Uses } from '../services.ts';
import { openDialog } from '../parts/dialog.ts';

function confirm(
  services: Uses<'store' | 'notices'>,
  what: readonly string[] | 'everything',
  name: string,
  loss: string,
  erased?: () => void,
) {
  openDialog({
    title: `Erase ${name}?`,
    body: () =>
      html`<p>${loss}</p>
        <p>
          This cannot be undone. It reaches every device you sync with, and restoring a backup here
          will not bring it back.
        </p>`,
    submit: {
      label: 'Erase for good',
      danger: true,
      run: async () => {
        await services.store.erase(what);
        services.notices.say(`Erased ${name}`);
        erased?.();
      },
    },
  });
}

/** Asks, then erases the session, board or game with this id. */
export function confirmErase(
  services: Uses<'store' | 'notices'>,
  id: string,
  erased?: () => void,
): void {
  const board = findBoard(services.store.state, id);
  const found = board ?? findSession(services.store.state, id);
  if (!found) return;
  const loss = board
    ? `The ${board.game ? 'game, its players' : 'board, its sessions'} and all their times and notes are removed from storage.`
    : 'The session and all its times and notes are removed from storage.';
  confirm(services, [found.id], `“${found.name}”`, loss, erased);
}

export function confirmEraseEverything(services: Uses<'store' | 'notices'>): void {
  const loss = 'Every board, session and game, with all times and notes, is removed from storage.';
  confirm(services, 'everything', 'everything', loss);
}

function sessionOption({ id, name, deleted, archived }: Session): TemplateResult {
  const remark = deleted ? ' (deleted)' : archived ? ' (archived)' : '';
  return html`<option value=${id}>${name}${remark}</option>`;
}

/** Lets the person pick from all that is stored, also what no other screen shows any more. */
export function chooseToErase(services: Uses<'store' | 'notices'>): void {
  const { boards, sessions } = services.store.state;
  const group = ({ id, name, deleted, game, sessions: ids }: Board): TemplateResult =>
    html`<optgroup label=${deleted ? `${name} (deleted)` : name}>
      <option value=${id}>The whole ${game ? 'game' : 'board'} “${name}”</option>
      ${(game ? [] : ids).flatMap((one) => sessions.get(one) ?? []).map(sessionOption)}
    </optgroup>`;
  let chosen = '';
  openDialog({
    title: 'Erase a session or board',
    body: () =>
      html`<label class="field">
        <span>What to erase</span>
        <select name="id">
          <option value="">Choose…</option>
          ${[...boards.values()].map(group)}
        </select>
      </label>`,
    submit: {
      label: 'Continue',
      run: (field) => {
        chosen = field('id');
        if (chosen === '') throw new BadInput('Choose what to erase.');
      },
    },
    closed: () => confirmErase(services, chosen),
  });
}
