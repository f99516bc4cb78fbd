/** Says what runs on other boards and in games, and leads there. */
import './elsewhere.css';
import { html, type TemplateResult } from 'lit';
import type { Run } from '../../core/sessions/state.ts';
import { plural, t } from '../../text/message.ts';
import { boardName } from '../board-name.ts';
import { icon, PLAY } from '../parts/icons.ts';
import type { Uses } from '../services.ts';

export function runningElsewhere(
  services: Uses<'store' | 'board'>,
  all: readonly Run[],
): TemplateResult[] {
  const here = services.board.get();
  const boards = new Set(all.map(({ board }) => board).filter(({ id }) => id !== here.id));
  // A merge can bring a second game in progress. The table shows the newer.
  const atTable = [...services.store.state.boards.values()].findLast(
    ({ game, deleted }) => game?.closed === false && !deleted,
  );
  return [...boards].map((board) => {
    const running = all.filter((run) => run.board === board);
    const { name = '', color = '' } = running[0]?.session ?? {};
    const go = (): void => {
      if (board.game) location.hash = board === atTable ? '#/game' : `#/game?past=${board.id}`;
      else services.board.choose(board.id);
    };
    const words = (): string => {
      if (board.game)
        return board === atTable ? t('A game is running') : t('Another game is running');
      const values = { board: boardName(board), name };
      if (running.length === 1) return t('Running on {board}: {name}', values);
      return plural(
        running.length,
        'Running on {board}: {count} session',
        'Running on {board}: {count} sessions',
        values,
      );
    };
    return html`<button class="banner elsewhere" data-color=${color} @click=${go}>
      ${icon(PLAY, { solid: true })}<span class="clip">${words()}</span>
    </button>`;
  });
}
