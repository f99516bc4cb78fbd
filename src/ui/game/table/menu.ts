/** The table's rarer actions. */
import { html, nothing } from 'lit';
import { pass } from '../../../core/game/play/actions.ts';
import { currentMatch } from '../../../core/game/play/game.ts';
import { endGame } from '../../../core/game/play/lifecycle.ts';
import { positionAt } from '../../../core/game/play/position.ts';
import { swapSides, type Setup } from '../../../core/game/rules/setup.ts';
import { t } from '../../../text/message.ts';
import { openDialog, type Dialog } from '../../parts/dialog.ts';
import type { Uses } from '../../services.ts';
import { copyLink } from '../copy-link.ts';
import { describe } from '../describe.ts';
import { whenLoaded } from '../../parts/on-demand.ts';
import { rematch } from '../rematch.ts';
import { editorLink, endedLink, go } from '../routes.ts';
import { sharingOf } from '../shared-game.ts';
import { openAdjust } from './adjust-dialog.ts';
import { pauseCurrent, perform } from './gestures.ts';
import { lacksServer, menuItem, needsServer, preferences } from './menu-parts.ts';
import { openPlayers } from './players-dialog.ts';

/** `game` is the game's board, once it is stored. */
export function openMenu(
  services: Uses<'store' | 'clock' | 'moment' | 'notices' | 'settings' | 'sound'>,
  setup: Setup,
  game: string | undefined,
): void {
  const { store, settings, notices } = services;
  const match = game === undefined ? undefined : currentMatch(store.state);
  const phase = match ? positionAt(match, services.clock.now()).phase : 'ready';
  const begun = phase !== 'ready';
  const group = setup.players.length > 2;
  const passOnTable = phase === 'running' && (group || setup.rules.rounds === 'on');
  const passes = (phase === 'running' || phase === 'paused') && !passOnTable;

  /** Whatever leads away from this game stops its clock first. */
  const paused =
    (next: () => void) =>
    (event: Event): void => {
      pauseCurrent(services, event);
      next();
    };
  const leaveFor = (link: string) => paused(() => go(link));
  const again = (next: Setup) => (event: Event) => rematch(services, game, next, event);
  const share = (): void => {
    const fresh = sharingOf(store).of(game) ? undefined : { draft: match ? undefined : setup };
    whenLoaded(notices, import('../../join/dialogs.ts'), ({ openShare }) =>
      openShare(services, fresh),
    );
  };
  let alone = false;
  const end = (event: Event): void => {
    const moment = services.moment(event);
    store.commit(endGame(store.state, moment));
    go(endedLink(game ?? ''));
  };

  const body = (dialog: Dialog): unknown => {
    const item = menuItem(dialog);
    const swap = group ? t('Next player begins') : t('Swap sides');
    return html`<p class="soft">${describe(setup)}</p>
      <div class="row even">
        ${passes ? item(t('verb|Pass'), (event) => perform(services, pass, services.moment(event))) : nothing}
        ${
          match
            ? item(
                t('Adjust clocks'),
                paused(() => openAdjust(services)),
              )
            : nothing
        }
        ${match && group ? item(t('Players'), () => openPlayers(services)) : nothing}
        ${begun ? item(t('Rematch'), again(setup)) : nothing}
        ${item(begun ? t('Swap and rematch') : swap, again(swapSides(setup)))}
        ${item(t('New game'), leaveFor(editorLink(setup)))} ${item(t('Share game'), share)}
        ${item(t('Copy link'), () => copyLink(setup, notices))}
        ${item(t('Leave table'), () => go('#/sessions'))}
        ${begun ? item(t('End game'), end, 'danger') : nothing}
      </div>
      ${alone ? html`<p class="hint">${needsServer()}</p>` : nothing}
      ${preferences(settings, group)}
      <p class="hint keys">
        ${t('Space ends the turn and P pauses.')}
        ${group ? nothing : t('A and L, or ← and →, are the two sides.')}
      </p>`;
  };

  const dialog = openDialog({ title: t('Game'), body });
  void lacksServer().then((lacks) => {
    alone = lacks;
    dialog.update();
  });
}
