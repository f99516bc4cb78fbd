/** The set-up's list of players: their names and colours. */
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { colorAt, COLORS } from '../../../core/sessions/colors.ts';
import { MAX_PLAYERS, MIN_PLAYERS, type Player } from '../../../core/game/rules/setup.ts';
import { openDialog } from '../../parts/dialog.ts';
import { colorField, valueOf } from '../../parts/fields.ts';
import { CLOSE, icon, PLUS } from '../../parts/icons.ts';

type Change = (players: readonly Player[], removed?: number) => void;

function row(
  players: readonly Player[],
  player: Player,
  seat: number,
  set: Change,
): TemplateResult {
  const number = seat + 1;
  const change = (changes: Partial<Player>): void =>
    set(players.with(seat, { ...player, ...changes }));
  const chooseColor = (): unknown =>
    openDialog({
      title: player.name.trim() || `Player ${number}`,
      body: () => colorField(player.color),
      submit: { label: 'Done', run: (field) => change({ color: field('color') }) },
    });
  const remove = (): void => {
    document.querySelector<HTMLElement>('.add-player')?.focus();
    set(players.toSpliced(seat, 1), seat);
  };
  return html`<li data-color=${player.color}>
    <button
      class="quiet round"
      aria-label="Colour of player ${number}: ${player.color}"
      @click=${chooseColor}
    >
      <span class="dot"></span>
    </button>
    <input
      aria-label="Name of player ${number}"
      placeholder="Player ${number}"
      autocomplete="off"
      dir="auto"
      .value=${live(player.name)}
      @input=${(event: Event) => change({ name: valueOf(event) })}
    />
    ${
      players.length > MIN_PLAYERS
        ? html`<button class="quiet round" aria-label="Remove player ${number}" @click=${remove}>
            ${icon(CLOSE)}
          </button>`
        : nothing
    }
  </li>`;
}

export function roster(players: readonly Player[], set: Change): TemplateResult {
  const full = players.length >= MAX_PLAYERS;
  const add = (): void => {
    const free = COLORS.find((color) => players.every((player) => player.color !== color));
    if (!full) set([...players, { name: '', color: free ?? colorAt(players.length) }]);
  };
  return html`<section class="card">
    <h2>Players</h2>
    <ol class="roster">
      ${players.map((player, seat) => row(players, player, seat, set))}
    </ol>
    <button class="add-player" aria-disabled=${full} @click=${add}>
      ${icon(PLUS)}Add a player
    </button>
  </section>`;
}
