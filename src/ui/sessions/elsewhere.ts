/** Says what runs on other boards and in games, and leads there. */
import { html, type TemplateResult } from 'lit';
import type { Board, Run } from '../../core/sessions/state.ts';
import type { Uses } from '../services.ts';
import { icon, PLAY } from '../parts/icons.ts';

export function runningElsewhere(
  services: Uses<'store' | 'board'>,
  here: Board,
  all: readonly Run[],
): TemplateResult[] {
  const boards = new Set(all.map(({ board }) => board).filter(({ id }) => id !== here.id));
  // A merge can bring a second game in progress. The table shows the newer.
  const atTable = [...services.store.state.boards.values()].findLast(
    ({ game, deleted }) => game?.closed === false && !deleted,
  );
  return [...boards].map((board) => {
    const [first, ...others] = all.filter((run) => run.board === board);
    const go = (): void => {
      if (board.game) location.hash = board === atTable ? '#/game' : `#/game?past=${board.id}`;
      else services.board.choose(board.id);
    };
    const what = others.length > 0 ? `${others.length + 1} sessions` : first?.session.name;
    return html`<button
      class="banner elsewhere"
      data-color=${first?.session.color ?? ''}
      @click=${go}
    >
      ${icon(PLAY, { solid: true })}
      <span class="clip">
        ${
          board.game
            ? `${board === atTable ? 'A' : 'Another'} game is running`
            : html`Running on <bdi>${board.name}</bdi>: <bdi>${what}</bdi>`
        }
      </span>
    </button>`;
  });
}
