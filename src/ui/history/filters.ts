/** The controls that narrow History down, and what can be done with the result. */
import { html, nothing, type TemplateResult } from 'lit';
import { dayNamed, type Span } from '../../core/history/calendar.ts';
import {
  findBoard,
  findSession,
  sessionBoards,
  sessionsOf,
  type Board,
  type State,
} from '../../core/sessions/state.ts';
import type { Uses } from '../services.ts';
import { confirmErase } from '../data/erase.ts';
import { valueOf } from '../parts/fields.ts';

/** What the fields hold. Empty means any. */
export interface Choice {
  readonly board: string;
  readonly session: string;
  readonly text: string;
  readonly from: string;
  readonly to: string;
}

export const NO_CHOICE: Choice = { board: '', session: '', text: '', from: '', to: '' };

export const spanOf = ({ from, to }: Pick<Choice, 'from' | 'to'>): Span => ({
  from: dayNamed(from)?.from ?? -Infinity,
  to: dayNamed(to)?.to ?? Infinity,
});

const option = ({ id, name }: { id: string; name: string }, chosen: string): TemplateResult =>
  html`<option value=${id} .selected=${id === chosen}>${name}</option>`;

/** The sessions of these boards as a select's options, by board if there are several. */
export function sessionOptions(state: State, boards: readonly Board[], chosen: string): unknown {
  return boards.map((board) => {
    const options = sessionsOf(state, board).map((session) => option(session, chosen));
    return boards.length > 1 ? html`<optgroup label=${board.name}>${options}</optgroup>` : options;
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
  return html`<div class="row pair">${field('from', 'From')} ${field('to', 'To')}</div>`;
}

export function filterBar(
  services: Uses<'store' | 'notices'>,
  choice: Choice,
  choose: (changes: Partial<Choice>) => void,
  { dates, exportShown }: { dates: boolean; exportShown: () => Promise<void> },
): TemplateResult {
  const { state } = services.store;
  const boards = sessionBoards(state);
  const games = [...state.boards.values()].filter(({ game, deleted }) => game && !deleted);
  const board = findBoard(state, choice.board);
  const erasable = findSession(state, choice.session) ?? board;
  const used = [choice.board, choice.session, choice.text, dates && (choice.from || choice.to)];
  const count = used.filter(Boolean).length;

  return html`<details class="filters" ?open=${matchMedia('(min-width: 1100px)').matches}>
    <summary>${count > 0 ? `Filter (${count}) and export` : 'Filter and export'}</summary>
    <div class="stack">
      <input
        type="search"
        aria-label="Search notes and names"
        placeholder="Search notes and names"
        .value=${choice.text}
        @input=${(event: Event) => choose({ text: valueOf(event) })}
      />
      <div class="row pair">
        <label class="field">
          <span>Board</span>
          <select @change=${(event: Event) => choose({ board: valueOf(event), session: '' })}>
            ${[{ id: '', name: 'All' }, ...boards].map((one) => option(one, choice.board))}
            ${
              games.length > 0
                ? html`<optgroup label="Games">
                    ${games.reverse().map((game) => option(game, choice.board))}
                  </optgroup>`
                : nothing
            }
          </select>
        </label>
        <label class="field">
          <span>Session</span>
          <select @change=${(event: Event) => choose({ session: valueOf(event) })}>
            ${option({ id: '', name: 'All' }, choice.session)}
            ${sessionOptions(state, board ? [board] : boards, choice.session)}
          </select>
        </label>
      </div>
      ${dates ? dateFields(choice, choose) : nothing}
      <div class="row fill">
        <button aria-disabled=${count === 0} @click=${() => choose(NO_CHOICE)}>Clear</button>
        <button @click=${exportShown}>Export CSV</button>
        ${
          erasable
            ? html`<button class="danger" @click=${() => confirmErase(services, erasable.id)}>
                Erase ${erasable === board ? 'board' : 'session'}…
              </button>`
            : nothing
        }
      </div>
    </div>
  </details>`;
}
