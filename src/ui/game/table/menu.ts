/** The table's rarer actions. */
import { html, nothing } from 'lit';
import { endGame, pause } from '../../../core/game/play/actions.ts';
import { describe } from '../../../core/game/rules/describe.ts';
import { currentMatch } from '../../../core/game/play/game.ts';
import { linkTo, swapSides, type Setup } from '../../../core/game/rules/setup.ts';
import type { Uses } from '../../services.ts';
import { openDialog, type Dialog } from '../../parts/dialog.ts';
import { toggleField } from '../../parts/fields.ts';
import { openAdjust } from './adjust-dialog.ts';
import { perform } from './gestures.ts';
import { openPlayers } from './players-dialog.ts';
import { copyLink, editorLink, go, reviewLink } from '../routes.ts';

/** `game` is the game's board, once it is stored. */
export function openMenu(
  services: Uses<'store' | 'clock' | 'moment' | 'notices' | 'settings' | 'sound'>,
  setup: Setup,
  game: string | undefined,
): void {
  const { store, settings, notices } = services;
  const begun = game !== undefined && currentMatch(store.state)?.table.begun;

  const body = (dialog: Dialog): unknown => {
    const item = (label: string, run: (event: Event) => unknown, style = ''): unknown => {
      const choose = (event: Event): void => {
        dialog.close();
        run(event);
      };
      return html`<button type="button" class=${style} @click=${choose}>${label}</button>`;
    };
    const adjust = (event: Event): void => {
      perform(services, pause, services.moment(event));
      openAdjust(services);
    };
    const end = (event: Event): void => {
      store.commit(endGame(store.state, services.moment(event)));
      go(reviewLink(game ?? ''));
    };
    return html`<p class="soft">${describe(setup)}</p>
      ${toggleField('Sound', 'Clicks, warnings and vibration.', settings.get('sound'), (on) =>
        settings.set('sound', on),
      )}
      <div class="row even">
        ${game === undefined ? nothing : item('Adjust clocks', adjust)}
        ${game && setup.players.length > 2 ? item('Players', () => openPlayers(services)) : nothing}
        ${begun ? item('Rematch', () => go(linkTo(setup))) : nothing}
        ${item(begun ? 'Swap and rematch' : 'Swap sides', () => go(linkTo(swapSides(setup))))}
        ${item('New game', () => go(editorLink(setup)))}
        ${item('Copy link', () => copyLink(setup, notices))}
        ${item('Leave table', () => go('#/sessions'))}
        ${begun ? item('End game', end, 'danger') : nothing}
      </div>
      <p class="hint keys">
        Space ends the turn and P pauses.
        ${setup.players.length === 2 ? 'A and L, or ← and →, are the two sides.' : nothing}
      </p>`;
  };

  openDialog({ title: 'Game', body });
}
