/** Erasing for good, which is the one thing that asks first. */
import { html, nothing, type TemplateResult } from 'lit';
import {
  findBoard,
  findSession,
  type Board,
  type Session,
  type State,
} from '../../core/sessions/state.ts';
import { renewDevice } from '../../platform/device.ts';
import { clearDevice, erase } from '../../storage/erasing.ts';
import { t } from '../../text/message.ts';
import { boardName } from '../board-name.ts';
import { openDialog } from '../parts/dialog.ts';
import { segmented } from '../parts/fields.ts';
import type { Uses } from '../services.ts';
import { hasSignIn } from '../../platform/local.ts';
import './storage-reasons.ts';

function confirm(title: string, body: () => unknown, run: () => Promise<void>): void {
  openDialog({ title, body, submit: { label: t('Erase for good'), danger: true, run } });
}

const finality = (): TemplateResult =>
  html`<p>
    ${t('This cannot be undone. Only a backup that you made earlier can bring it back.')}
  </p>`;

/** Asks, then erases the session, board or game with this id. */
export async function confirmErase(
  { store, notices }: Uses<'store' | 'notices'>,
  id: string,
  erased?: () => void,
): Promise<void> {
  const { state } = await store.history();
  const board = findBoard(state, id);
  const found = board ?? findSession(state, id);
  if (!found) return;
  const { name } = found;
  const loss = !board
    ? t('The session and all its times and notes are removed from storage.')
    : board.game
      ? t('The game, its players and all their times and notes are removed from storage.')
      : t('The board, its sessions and all their times and notes are removed from storage.');
  confirm(
    t('Erase “{name}”?', { name }),
    () =>
      html`<p>${loss} ${hasSignIn() ? t('It reaches every device you sync with.') : nothing}</p>
        ${finality()}`,
    async () => {
      await erase(store, [found.id]);
      notices.say(t('Erased “{name}”', { name }));
      erased?.();
    },
  );
}

/** Leaves the browser as new, in the language that it had. */
async function eraseDevice(services: Uses<'store' | 'clock' | 'notices'>): Promise<void> {
  if (hasSignIn()) await (await import('../sync/start.ts')).startSync(services).signOut();
  await clearDevice(services.store);
  renewDevice();
  services.clock.setOffset(undefined);
  for (const storage of [localStorage, sessionStorage]) {
    const own = Object.keys(storage).filter((key) => key.startsWith('stopwatch.'));
    for (const key of own) if (key !== 'stopwatch.language') storage.removeItem(key);
  }
}

export function confirmEraseEverything(services: Uses<'store' | 'clock' | 'notices'>): void {
  const signedIn = hasSignIn();
  let where: 'all' | 'here' = signedIn ? 'all' : 'here';
  const reach = (): string =>
    where === 'all'
      ? t('It is erased from your account, and from every device that syncs with it.')
      : t('This device is signed out. Your account and your other devices keep their data.');
  const dialog = openDialog({
    title: t('Erase everything?'),
    body: () => {
      const choices = [
        ['all', t('All devices')],
        ['here', t('This device')],
      ] as const;
      const choose = (chosen: typeof where): void => {
        where = chosen;
        dialog.update();
      };
      return html`<p>
          ${t('Every board, session and game, with all times and notes, is removed from storage.')}
        </p>
        ${
          signedIn
            ? html`${segmented(t('Erase on'), choices, where, choose)}
                <p>${reach()}</p>`
            : nothing
        }
        ${finality()}`;
    },
    submit: {
      label: t('Erase for good'),
      danger: true,
      async run() {
        await (where === 'all' ? erase(services.store, 'everything') : eraseDevice(services));
        services.notices.say(t('Erased everything'));
      },
    },
  });
}

function sessionOption({ id, name, deleted, archived }: Session): TemplateResult {
  const label = deleted
    ? t('{name} (deleted)', { name })
    : archived
      ? t('{name} (archived)', { name })
      : name;
  return html`<option value=${id}>${label}</option>`;
}

function erasable({ boards, sessions }: State): TemplateResult[] {
  const byBoard = new Map<string, Session[]>();
  for (const session of sessions.values()) {
    if (!byBoard.get(session.board)?.push(session)) byBoard.set(session.board, [session]);
  }
  const group = (board: Board): TemplateResult => {
    const [{ id, deleted, game }, name] = [board, boardName(board)];
    return html`<optgroup label=${deleted ? t('{name} (deleted)', { name }) : name}>
      <option value=${id}>
        ${game ? t('The whole game “{name}”', { name }) : t('The whole board “{name}”', { name })}
      </option>
      ${game ? nothing : byBoard.get(id)?.map(sessionOption)}
    </optgroup>`;
  };
  return [...boards.values()].map(group);
}

/** Lets the person pick from all that is stored, also what no other screen shows any more. */
export async function chooseToErase(services: Uses<'store' | 'notices'>): Promise<void> {
  const { state } = await services.store.history();
  let chosen = '';
  openDialog({
    title: t('Erase a session or board'),
    body: () =>
      html`<label class="field">
        <span>${t('What to erase')}</span>
        <select name="id">
          <option value="">${t('Choose…')}</option>
          ${erasable(state)}
        </select>
      </label>`,
    submit: {
      label: t('Continue'),
      run: (field) => {
        chosen = field('id');
        if (chosen === '') throw new Error(t('Choose what to erase.'));
      },
    },
    closed: () => void confirmErase(services, chosen),
  });
}
