/** The top of the board: its name and menu, and the sum of its sessions. */
import { html, nothing, type TemplateResult } from 'lit';
import { pause } from '../../core/sessions/actions.ts';
import { sessionBoards } from '../../core/sessions/state.ts';
import { t } from '../../text/message.ts';
import { boardName } from '../board-name.ts';
import { DOWN, icon, MORE, PAUSE } from '../parts/icons.ts';
import { ticking } from '../parts/ticking.ts';
import '../parts/undo.ts';
import type { Uses } from '../services.ts';
import { SHOWS, type Figures } from './figures.ts';
import { announce } from './gestures.ts';
import { whenLoaded } from '../parts/on-demand.ts';

export type BoardServices = Uses<
  'store' | 'clock' | 'moment' | 'ticker' | 'notices' | 'settings' | 'board'
>;

/** An unseen native list that opens from the text it lies over. */
const picker = (
  label: string,
  choices: readonly (readonly [value: string, text: string])[],
  current: string,
  choose: (value: string) => void,
): TemplateResult =>
  html`${icon(DOWN)}
    <select
      aria-label=${label}
      @change=${({ target }: Event) => target instanceof HTMLSelectElement && choose(target.value)}
    >
      ${choices.map(
        ([value, text]) =>
          html`<option value=${value} .selected=${value === current}>${text}</option>`,
      )}
    </select>`;

export function boardHeader(services: BoardServices): TemplateResult {
  const { store, board } = services;
  const { id } = board.get();
  const boards = sessionBoards(store.state).map((one) => [one.id, boardName(one)] as const);
  const openMenu = (): void =>
    whenLoaded(services.notices, import('./dialogs/board.ts'), ({ openBoardMenu }) =>
      openBoardMenu(services),
    );
  return html`<header class="bar">
    <div class="picker board-name">
      <h1 class="clip" dir="auto">${boardName(board.get())}</h1>
      ${boards.length > 1 ? picker(t('Board'), boards, id, (chosen) => board.choose(chosen)) : nothing}
    </div>
    <sw-undo></sw-undo>
    <button
      class="quiet round"
      aria-label=${t('Board menu')}
      title=${t('Board menu')}
      @click=${openMenu}
    >
      ${icon(MORE)}
    </button>
  </header>`;
}

export function boardSummary(services: BoardServices, figures: Figures): TemplateResult {
  const { store, board, ticker, moment } = services;
  const words = {
    total: t('Total'),
    day: t('Today'),
    week: t('This week'),
    month: t('This month'),
  };
  // A way of looking, and so no step for Undo to spend itself on.
  const choose = (show: string): void =>
    void store.commit({ ops: [{ op: 'board', board: board.get().id, options: { show } }] });
  const pauseAll = (event: Event): void => {
    const { at } = moment(event);
    announce(services, pause(store.state, board.get().sessions, at), t('Paused all'));
  };
  return html`<div class="summary">
    <div class="picker">
      <span aria-hidden="true">${words[figures.show]}</span>
      ${picker(
        t('Show'),
        SHOWS.map((show) => [show, words[show]]),
        figures.show,
        choose,
      )}
      <strong class="digits">${ticking(ticker, figures.reading)}</strong>
    </div>
    <button aria-disabled=${figures.rate === 0} @click=${pauseAll}>
      ${icon(PAUSE, { solid: true })}${t('Pause all')}
    </button>
  </div>`;
}
