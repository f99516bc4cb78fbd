/** The list of past games. */
import { html, nothing } from 'lit';
import type { Listed } from '../../../core/game/play/game.ts';
import { LAST_GAMES } from '../../../storage/tail.ts';
import { t } from '../../../text/message.ts';
import { lineUp, titleOf } from '../names.ts';
import { reviewLink } from '../routes.ts';

const FIRST_SHOWN = 5;

/** Without `showAll`, it shows them all. With it, there may be more than the summary has. */
export function pastList(games: readonly Listed[], showAll?: () => void): unknown {
  if (games.length === 0) return nothing;
  const shown = showAll ? games.slice(0, FIRST_SHOWN) : games;
  const expand = (): void => {
    document.querySelector<HTMLElement>('.past-games li:last-child a')?.focus();
    showAll?.();
  };
  return html`<section class="card">
    <h2>${t('Past games')}</h2>
    <ul class="past-games">
      ${shown.map(
        (game) =>
          html`<li>
            <a href=${reviewLink(game.board.id)}>
              <bdi>${lineUp(game)}</bdi> <small>${titleOf(game)}</small>
            </a>
          </li>`,
      )}
    </ul>
    ${shown.length < games.length ? html`<button @click=${expand}>${games.length < LAST_GAMES ? t('Show all {count}', { count: games.length }) : t('Show all')}</button>` : nothing}
  </section>`;
}
