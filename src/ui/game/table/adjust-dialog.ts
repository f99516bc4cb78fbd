/** Correcting a player's clock, and giving a penalty or a bonus. */
import { html } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { BadInput } from '../../../core/bad-input.ts';
import { adjust, fieldsOf } from '../../../core/game/play/adjust.ts';
import { currentMatch, positionAt } from '../../../core/game/play/game.ts';
import { dialAt } from '../../../core/game/play/table.ts';
import type { Uses } from '../../services.ts';
import { openDialog } from '../../parts/dialog.ts';
import { valueOf } from '../../parts/fields.ts';
import { perform } from './gestures.ts';

const AWARDS = [
  { name: 'bonus', label: 'Bonus', value: '' },
  { name: 'penalty', label: 'Penalty', value: '' },
] as const;

export function openAdjust(
  services: Uses<'store' | 'clock' | 'moment' | 'notices' | 'sound'>,
): void {
  const match = currentMatch(services.store.state);
  if (!match) return;
  const { table } = positionAt(match, services.clock.now());
  let seat = table.mover;
  const fields = () => [...fieldsOf(dialAt(table, seat)), ...AWARDS];

  const inputs = (): unknown =>
    fields().map(
      ({ name, label, value }) =>
        html`<label class="field">
          <span>${label}</span>
          <input
            name=${name}
            value=${value}
            placeholder=${value === '' ? '2 min or 30 s' : ''}
            inputmode=${name === 'moves' || name === 'count' ? 'numeric' : 'text'}
            autocomplete="off"
            autocapitalize="off"
          />
        </label>`,
    );

  openDialog({
    title: 'Adjust clocks',
    body: (dialog) => {
      const choose = (event: Event): void => {
        seat = Number(valueOf(event));
        dialog.update();
      };
      return html`<label class="field">
          <span>Player</span>
          <select @change=${choose}>
            ${match.players.map(
              ({ name }, index) =>
                html`<option value=${index} ?selected=${index === seat}>${name}</option>`,
            )}
          </select>
        </label>
        ${keyed(seat, html`<div class="game-fields">${inputs()}</div>`)}`;
    },
    submit: {
      label: 'Apply',
      run: (field, event) => {
        const now = currentMatch(services.store.state);
        if (now?.board.id !== match.board.id || now.table.turn !== table.turn) {
          throw new BadInput('The game has moved on meanwhile. Close this and open it again.');
        }
        const typed = Object.fromEntries(fields().map(({ name }) => [name, field(name)]));
        perform(services, adjust(seat, typed), services.moment(event));
      },
    },
  });
}
