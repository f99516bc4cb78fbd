/** Correcting the players' clocks, and giving penalties or bonuses. Typed times are read back. */
import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import {
  adjust,
  adjusted,
  fieldsOf,
  readField,
  type Field,
  type Typed,
} from '../../../core/game/play/adjust.ts';
import { currentMatch } from '../../../core/game/play/game.ts';
import { positionAt } from '../../../core/game/play/position.ts';
import { dialAt, type Table } from '../../../core/game/play/table.ts';
import { digitsOf } from '../../../core/game/rules/face.ts';
import { GameProblem, unlessBad } from '../../../core/game/rules/problem.ts';
import type { Player } from '../../../core/game/rules/setup.ts';
import { t } from '../../../text/message.ts';
import { openDialog } from '../../parts/dialog.ts';
import { valueOf } from '../../parts/fields.ts';
import type { Uses } from '../../services.ts';
import { inWords } from '../describe.ts';
import { nameOf } from '../names.ts';
import '../reasons.ts';
import { selectField } from '../select.ts';
import { perform } from './gestures.ts';

function labelOf({ is }: Field): string {
  const labels: Partial<Record<Field['is'], string>> = {
    'time-used': t('Time used'),
    'main-time': t('Main time'),
    'moves-made': t('Moves made'),
    periods: t('Periods left'),
    moves: t('Moves left in the period'),
    bonus: t('Bonus'),
    penalty: t('Penalty'),
  };
  return labels[is] ?? t('Time left');
}

/** What a typed time has been taken to mean. */
function readBack(table: Table, seat: number, field: Field, text: string): string {
  if (field.holds !== 'time' || text.trim() === field.value) return '';
  const ms = unlessBad(() => readField(dialAt(table, seat), table.rules, field, text.trim()));
  if (ms === undefined) return t('Not a time yet');
  return ms < 0 ? t('{time} below zero', { time: inWords(-ms) }) : inWords(ms);
}

/** What Apply would do to each clock that has been touched. */
const outcomes = (table: Table, players: readonly Player[], typed: Map<number, Typed>): unknown =>
  [...typed].map(([seat, fields]) => {
    const after = unlessBad(() => adjusted(table, seat, fields));
    if (!after) return nothing;
    const values = {
      name: nameOf(players[seat]),
      from: digitsOf(dialAt(table, seat)),
      to: digitsOf(after),
    };
    return html`<p>${t('{name}: from {from} to {to}', values)}</p>`;
  });

export function openAdjust(
  services: Uses<'store' | 'clock' | 'moment' | 'notices' | 'sound'>,
): void {
  const match = currentMatch(services.store.state);
  if (!match) return;
  const { players } = match;
  const { table } = positionAt(match, services.clock.now());
  const typed = new Map<number, Typed>();
  let seat = table.mover;

  const input = (field: Field): unknown => {
    const { name, holds, value } = field;
    const text = typed.get(seat)?.[name] ?? value;
    const write = (event: Event): void => {
      typed.set(seat, { ...typed.get(seat), [name]: valueOf(event) });
      dialog.update();
    };
    return html`<div>
      <label class="field">
        <span>${labelOf(field)}</span>
        <input
          value=${text}
          placeholder=${value === '' ? t('2 min or 30 s') : ''}
          inputmode=${holds === 'count' ? 'numeric' : 'text'}
          autocomplete="off"
          autocapitalize="off"
          aria-describedby="read-back-${name}"
          @input=${write}
        />
      </label>
      <small class="read-back" id="read-back-${name}">${readBack(table, seat, field, text)}</small>
    </div>`;
  };

  const choose = (chosen: number): void => {
    seat = chosen;
    dialog.update();
  };

  const apply = (event: Event): void => {
    const now = currentMatch(services.store.state);
    if (now?.board.id !== match.board.id || now.progress.table.turn !== table.turn) {
      throw new GameProblem({ kind: 'moved-on' });
    }
    perform(services, adjust(players, typed), services.moment(event));
  };

  const choices = players.map((player, index) => [index, nameOf(player)] as const);
  const dialog = openDialog({
    title: t('Adjust clocks'),
    body: () =>
      html`${selectField(t('Player'), choices, seat, choose)}
        ${keyed(seat, html`<div class="game-fields adjust">${fieldsOf(dialAt(table, seat)).map(input)}</div>`)}
        <div class="outcomes" aria-live="polite">${outcomes(table, players, typed)}</div>`,
    submit: { label: t('Apply'), run: (_, event) => apply(event) },
  });
}
