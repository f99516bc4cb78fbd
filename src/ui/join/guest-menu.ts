/** The table's menu on a guest's phone. Adjusting and ending the game are the host's. */
import { html, nothing } from 'lit';
import { pass } from '../../core/game/play/actions.ts';
import { currentMatch } from '../../core/game/play/game.ts';
import { positionAt } from '../../core/game/play/position.ts';
import { t } from '../../text/message.ts';
import { describe } from '../game/describe.ts';
import { go, reviewLink } from '../game/routes.ts';
import { perform } from '../game/table/gestures.ts';
import { menuItem, preferences } from '../game/table/menu-parts.ts';
import { openDialog, type Dialog } from '../parts/dialog.ts';
import { joinRoute } from './link.ts';
import type { Party, PartyServices } from './party.ts';

export function openGuestMenu(services: PartyServices, party: Party): void {
  const { store, clock, moment, settings } = services;
  const match = currentMatch(store.state);
  const position = match && positionAt(match, clock.now());
  const going = position?.phase === 'running' || position?.phase === 'paused';
  const ownTurn = going && position.table.mover === party.seat;
  const passOwnTurn = (event: Event): void => {
    const now = currentMatch(store.state);
    if (now?.progress.table.mover === party.seat) perform(services, pass, moment(event));
  };
  const leaveGame = (): void => {
    party.exits.leave();
    go(reviewLink(party.game ?? ''));
  };
  const body = (dialog: Dialog): unknown => {
    const item = menuItem(dialog);
    return html`${match ? html`<p class="soft">${describe(match)}</p>` : nothing}
      <div class="row even">
        ${ownTurn ? item(t('verb|Pass'), passOwnTurn) : nothing}
        ${item(t('Change player'), () => go(joinRoute(party.room.membership.secret)))}
        ${item(t('Leave table'), () => go('#/sessions'))}
        ${item(t('Leave game'), leaveGame, 'danger')}
      </div>
      ${preferences(settings, false)}`;
  };
  if (!document.querySelector('dialog[open]')) openDialog({ title: t('Game'), body });
}
