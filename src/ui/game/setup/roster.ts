/** The set-up's list of players: their names and colours. */
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { colorAt, COLORS } from '../../../core/sessions/colors.ts';
import {
  isStockName,
  MAX_PLAYERS,
  MIN_PLAYERS,
  type Player,
} from '../../../core/game/rules/setup.ts';
import { findNamed } from '../../../core/sessions/names.ts';
import { t } from '../../../text/message.ts';
import { openDialog } from '../../parts/dialog.ts';
import { colorField, colorName, valueOf } from '../../parts/fields.ts';
import { CLOSE, icon, PLUS } from '../../parts/icons.ts';
import { nameOf } from '../names.ts';

type Change = (players: readonly Player[], removed?: number) => void;

interface Roster {
  readonly players: readonly Player[];
  /** Who played lately. */
  readonly recent: readonly Player[];
  readonly set: Change;
}

/** Seats somebody. Whoever else has their colour gets one that is free. */
function seated(players: readonly Player[], seat: number, player: Player): Player[] {
  const all = players.toSpliced(seat, 1, player);
  const color = freeColor(all);
  return all.map((other) =>
    other !== player && other.color === player.color ? { ...other, color } : other,
  );
}

const freeColor = (players: readonly Player[]): string =>
  COLORS.find((color) => players.every((player) => player.color !== color)) ??
  colorAt(players.length);

function row({ players, recent, set }: Roster, player: Player, seat: number): TemplateResult {
  const number = seat + 1;
  const change = (changes: Partial<Player>): void =>
    set(players.with(seat, { ...player, ...changes }));
  const rename = (event: Event): void => {
    const name = valueOf(event);
    const known = findNamed(recent, name);
    if (known) set(seated(players, seat, { name, color: known.color }));
    else change({ name });
  };
  const suggested = t('Player {number}', { number });
  const chooseColor = (): unknown =>
    openDialog({
      title: nameOf(player).trim() || suggested,
      body: () => colorField(player.color),
      submit: { label: t('Done'), run: (field) => change({ color: field('color') }) },
    });
  const remove = (): void => {
    document.querySelector<HTMLElement>('.add-player')?.focus();
    set(players.toSpliced(seat, 1), seat);
  };
  return html`<li data-color=${player.color}>
    <button
      class="quiet round"
      aria-label=${t('Colour of player {number}: {colour}', { number, colour: colorName(player.color) })}
      @click=${chooseColor}
    >
      <span class="dot"></span>
    </button>
    <input
      aria-label=${t('Name of player {number}', { number })}
      placeholder=${suggested}
      autocomplete="off"
      dir="auto"
      .value=${live(nameOf(player))}
      @input=${rename}
    />
    ${
      players.length > MIN_PLAYERS
        ? html`<button
            class="quiet round"
            aria-label=${t('Remove player {number}', { number })}
            @click=${remove}
          >
            ${icon(CLOSE)}
          </button>`
        : nothing
    }
  </li>`;
}

/** One tap seats a recent player, in the first place that has no name of its own. */
function recentButtons({ players, recent, set }: Roster): unknown {
  const vacant = players.findIndex(({ name }) => name.trim() === '' || isStockName(name));
  const seat = vacant < 0 ? players.length : vacant;
  const absent = recent.filter(({ name }) => !findNamed(players, name));
  if (absent.length === 0 || seat >= MAX_PLAYERS) return nothing;
  const choose = (player: Player): void => {
    document.querySelector<HTMLElement>('.add-player')?.focus({ preventScroll: true });
    set(seated(players, seat, player));
  };
  return html`<div class="recent" role="group" aria-label=${t('Recent players')}>
    ${absent.map(
      (player) =>
        html`<button data-color=${player.color} @click=${() => choose(player)}>
          <span class="dot"></span><bdi>${player.name}</bdi>
        </button>`,
    )}
  </div>`;
}

export function roster(parts: Roster): TemplateResult {
  const { players, set } = parts;
  const full = players.length >= MAX_PLAYERS;
  const add = (): void => {
    if (!full) set([...players, { name: '', color: freeColor(players) }]);
  };
  return html`<section class="card">
    <h2>${t('Players')}</h2>
    <ol class="roster">
      ${players.map((player, seat) => row(parts, player, seat))}
    </ol>
    ${recentButtons(parts)}
    <button class="add-player" aria-disabled=${full} @click=${add}>
      ${icon(PLUS)}${t('Add a player')}
    </button>
  </section>`;
}
