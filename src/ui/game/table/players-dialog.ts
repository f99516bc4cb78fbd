/** With three or more: the turn order, dropping out and coming back, and giving the turn. */
import { html, nothing } from 'lit';
import {
  canGiveTurn,
  dropOut,
  giveTurn,
  rejoin,
  reorder,
} from '../../../core/game/play/actions.ts';
import type { Gesture } from '../../../core/game/play/gesture.ts';
import { currentMatch, type Match } from '../../../core/game/play/game.ts';
import { canDrop } from '../../../core/game/play/table.ts';
import { t } from '../../../text/message.ts';
import type { Uses } from '../../services.ts';
import { openDialog } from '../../parts/dialog.ts';
import { DOWN, icon } from '../../parts/icons.ts';
import { perform } from './gestures.ts';
import { UP } from '../icons.ts';
import { nameOf } from '../names.ts';

export function openPlayers(services: Uses<'store' | 'moment' | 'notices' | 'sound'>): void {
  const button = (id: string, name: string, face: unknown, usable: boolean, gesture: Gesture) => {
    const run = (event: Event): void => {
      perform(services, gesture, services.moment(event));
      // The rows stay in place and their players change, so the focus has to follow its player.
      document.getElementById(id)?.focus();
    };
    return html`<button
      type="button"
      id=${id}
      aria-label=${name}
      aria-disabled=${!usable}
      @click=${run}
    >
      ${face}
    </button>`;
  };

  const row = ({ players, progress: { table } }: Match, seat: number, place: number): unknown => {
    const name = nameOf(players[seat]);
    const out = table.out.includes(seat);
    const moving = seat === table.mover;
    const last = place === table.order.length - 1;
    const [leave, leaveName, gesture] = out
      ? [t('Rejoin'), t('Rejoin: {name}', { name }), rejoin(seat)]
      : [t('Drop out'), t('Drop out: {name}', { name }), dropOut(seat)];
    return html`<li data-color=${players[seat]?.color ?? ''}>
      <p>
        <span class="dot"></span><bdi class="clip">${name}</bdi>
        ${moving ? html`<small>${t('To move')}</small>` : nothing}
      </p>
      ${button(`give-${seat}`, t('Give turn to {name}', { name }), t('Give turn'), canGiveTurn(table, seat), giveTurn(seat))}
      ${button(`leave-${seat}`, leaveName, leave, out || canDrop(table, seat), gesture)}
      ${button(`up-${seat}`, t('Move {name} earlier', { name }), icon(UP), place > 0, reorder(seat, -1))}
      ${button(`down-${seat}`, t('Move {name} later', { name }), icon(DOWN), !last, reorder(seat, 1))}
    </li>`;
  };

  const dialog = openDialog({
    title: t('Players'),
    body: () => {
      const match = currentMatch(services.store.state);
      return html`<ol class="game-order">
        ${match?.progress.table.order.map((seat, place) => row(match, seat, place))}
      </ol>`;
    },
    closed: services.store.watch(() => dialog.update()),
  });
}
