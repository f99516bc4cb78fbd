/** With three or more: the turn order, dropping out and coming back, and giving the turn. */
import { html, nothing } from 'lit';
import {
  dropOut,
  giveTurn,
  rejoin,
  reorder,
  type Gesture,
} from '../../../core/game/play/actions.ts';
import { currentMatch, type Match } from '../../../core/game/play/game.ts';
import { canDrop } from '../../../core/game/play/table.ts';
import type { Uses } from '../../services.ts';
import { openDialog } from '../../parts/dialog.ts';
import { DOWN, icon } from '../../parts/icons.ts';
import { perform } from './gestures.ts';
import { UP } from '../icons.ts';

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

  const row = ({ players, table }: Match, seat: number, place: number): unknown => {
    const { name = '', color = '' } = players[seat] ?? {};
    const out = table.out.includes(seat);
    const moving = seat === table.mover;
    const last = place === table.order.length - 1;
    const [leave, gesture] = out ? ['Rejoin', rejoin(seat)] : ['Drop out', dropOut(seat)];
    return html`<li data-color=${color}>
      <p>
        <span class="dot"></span><bdi class="clip">${name}</bdi>
        ${moving ? html`<small>to move</small>` : nothing}
      </p>
      ${button(`give-${seat}`, `Give turn to ${name}`, 'Give turn', !out && !moving, giveTurn(seat))}
      ${button(`leave-${seat}`, `${leave}: ${name}`, leave, out || canDrop(table, seat), gesture)}
      ${button(`up-${seat}`, `Move ${name} earlier`, icon(UP), place > 0, reorder(seat, -1))}
      ${button(`down-${seat}`, `Move ${name} later`, icon(DOWN), !last, reorder(seat, 1))}
    </li>`;
  };

  const dialog = openDialog({
    title: 'Players',
    body: () => {
      const match = currentMatch(services.store.state);
      return html`<ol class="game-order">
        ${match?.table.order.map((seat, place) => row(match, seat, place))}
      </ol>`;
    },
    closed: services.store.watch(() => dialog.update()),
  });
}
