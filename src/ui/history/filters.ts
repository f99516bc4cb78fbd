/** The controls that narrow History down, and what can be done with the result. */
import { html, nothing, type TemplateResult } from 'lit';
import { dayNamed, type Span } from '../../core/history/calendar.ts';
import type { Calendar } from '../../core/sessions/periods.ts';
import {
  findBoard,
  findSession,
  sessionBoards,
  sessionsOf,
  type Board,
  type State,
} from '../../core/sessions/state.ts';
import { boardName } from '../board-name.ts';
import type { Uses } from '../services.ts';
import { confirmErase } from '../data/erase.ts';
import { valueOf } from '../parts/fields.ts';
import { t } from '../../text/message.ts';

/** What the fields hold. Empty means any. */
export interface Choice {
  readonly board: string;
  readonly session: string;
  readonly text: string;
  readonly from: string;
  readonly to: string;
}

/** An older game is chosen by its row in the list. */
const MOST_GAMES = 100;

export const NO_CHOICE: Choice = { board: '', session: '', text: '', from: '', to: '' };

export const spanOf = ({ from, to }: Pick<Choice, 'from' | 'to'>, calendar: Calendar): Span => ({
  from: dayNamed(from, calendar)?.from ?? -Infinity,
  to: dayNamed(to, calendar)?.to ?? Infinity,
});

const option = ({ id, name }: { id: string; name: string }, chosen: string): TemplateResult =>
  html`<option value=${id} .selected=${id === chosen}>${name}</option>`;

/** The sessions of these boards as a select's options, by board if there are several. */
export function sessionOptions(state: State, boards: readonly Board[], chosen: string): unknown {
  return boards.map((board) => {
    const options = sessionsOf(state, board).map((session) => option(session, chosen));
    return boards.length > 1
      ? html`<optgroup label=${boardName(board)}>${options}</optgroup>`
      : options;
  });
}

export function dateFields(
  dates: Pick<Choice, 'from' | 'to'>,
  choose: (changes: Partial<Pick<Choice, 'from' | 'to'>>) => void,
): TemplateResult {
  const field = (name: 'from' | 'to', label: string): TemplateResult =>
    html`<label class="field">
      <span>${label}</span>
      <input
        type="date"
        max="9999-12-31"
        .value=${dates[name]}
        @change=${(event: Event) => choose({ [name]: valueOf(event) })}
      />
    </label>`;
  return html`<div class="row pair">${field('from', t('From'))} ${field('to', t('To'))}</div>`;
}

export const searchField = (
  choice: Choice,
  choose: (changes: Partial<Choice>) => void,
): TemplateResult =>
  html`<input
    type="search"
    aria-label=${t('Search notes and names')}
    placeholder=${t('Search notes and names')}
    .value=${choice.text}
    @input=${(event: Event) => choose({ text: valueOf(event) })}
  />`;

export function filterBar(
  services: Uses<'store' | 'notices'>,
  state: State,
  choice: Choice,
  choose: (changes: Partial<Choice>) => void,
  {
    dates,
    exportShown,
    askForTimesheet,
  }: { dates: boolean; exportShown: () => Promise<void>; askForTimesheet: () => void },
): TemplateResult {
  const boards = sessionBoards(state);
  const games = [...state.boards.values()]
    .filter(({ game, deleted }) => game && !deleted)
    .filter(({ id }, at, all) => at >= all.length - MOST_GAMES || id === choice.board);
  const board = findBoard(state, choice.board);
  const erasable = findSession(state, choice.session) ?? board;
  const used = [choice.board, choice.session, dates && (choice.from || choice.to)];
  const count = used.filter(Boolean).length;

  return html`<details class="filters" ?open=${matchMedia('(min-width: 1100px)').matches}>
    <summary>
      ${count > 0 ? t('Filter ({count}) and export', { count }) : t('Filter and export')}
    </summary>
    <div class="stack">
      <div class="row pair">
        <label class="field">
          <span>${t('Board')}</span>
          <select @change=${(event: Event) => choose({ board: valueOf(event), session: '' })}>
            ${option({ id: '', name: t('All') }, choice.board)}
            ${boards.map((one) => option({ id: one.id, name: boardName(one) }, choice.board))}
            ${
              games.length > 0
                ? html`<optgroup label=${t('Games')}>
                    ${games.reverse().map((game) => option(game, choice.board))}
                  </optgroup>`
                : nothing
            }
          </select>
        </label>
        <label class="field">
          <span>${t('Session')}</span>
          <select @change=${(event: Event) => choose({ session: valueOf(event) })}>
            ${option({ id: '', name: t('All') }, choice.session)}
            ${sessionOptions(state, board ? [board] : boards, choice.session)}
          </select>
        </label>
      </div>
      ${dates ? dateFields(choice, choose) : nothing}
      <div class="row fill">
        <button
          aria-disabled=${count === 0 && choice.text === ''}
          @click=${() => choose(NO_CHOICE)}
        >
          ${t('Clear')}
        </button>
        <button @click=${exportShown}>${t('Export CSV')}</button>
        <button @click=${askForTimesheet}>${t('Export timesheet…')}</button>
        ${
          erasable
            ? html`<button class="danger" @click=${() => confirmErase(services, erasable.id)}>
                ${erasable === board ? t('Erase board…') : t('Erase session…')}
              </button>`
            : nothing
        }
      </div>
    </div>
  </details>`;
}
