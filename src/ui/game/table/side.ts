/** One player's area of the table. All of it is the button. */
import { html, nothing, type TemplateResult } from 'lit';
import { formatDuration } from '../../../core/duration.ts';
import type { Position } from '../../../core/game/play/position.ts';
import { dialAt, isIn, isPlaying } from '../../../core/game/play/table.ts';
import { isOutOfTime } from '../../../core/game/rules/clockwork.ts';
import { digitsOf, isLow } from '../../../core/game/rules/face.ts';
import type { Player } from '../../../core/game/rules/setup.ts';
import { t } from '../../../text/message.ts';
import { icon, PLAY, STOPWATCH } from '../../parts/icons.ts';
import { FLAG } from '../icons.ts';
import { nameOf } from '../names.ts';
import { factsOf, flagMark, inLastPeriod, standingOf } from './facts.ts';
import type { Place } from './seating.ts';

export interface Side {
  readonly position: Position;
  readonly players: readonly Player[];
  readonly seat: number;
  readonly place: Place;
  /** Without it, the area only shows the clock. */
  readonly press: ((event: Event) => void) | undefined;
  /** A button that the area offers for now. */
  readonly offer: { readonly label: string; readonly run: (event: Event) => void } | undefined;
}

/** About how many ems wide the digits are, in the widest of system fonts. */
const widthOf = (digits: string): number =>
  [...digits].reduce((ems, sign) => ems + (/\d/.test(sign) ? 0.62 : 0.36), 0);

/** An iPhone shows its magnifier after a double tap and hold, whatever the styles say. */
const keepFromBrowser = {
  passive: false,
  handleEvent: (event: Event): void => event.preventDefault(),
};

const keepFromArea = (event: Event): void => event.stopPropagation();

/** Of two players, each also sees the other's time the right way up. */
function opponent({ position: { table }, players, seat }: Side): unknown {
  const digits = digitsOf(dialAt(table, 1 - seat));
  return html`<span
    class="opponent"
    aria-hidden="true"
    data-color=${players[1 - seat]?.color ?? ''}
  >
    <span class="dot"></span><span class="digits">${digits}</span>
  </span>`;
}

/** A small area shows an icon in place of the words. */
function turnTime(time: string): TemplateResult {
  return html`<span class="turn">${time && t('This turn {time}', { time })}</span>
    <span class="turn brief digits">${icon(STOPWATCH)}${time}</span>`;
}

function offerButton({ offer }: Side): unknown {
  if (!offer) return nothing;
  return html`<button
    class="offer settling"
    @pointerdown=${keepFromArea}
    @touchstart=${{ passive: true, handleEvent: keepFromArea }}
    @click=${offer.run}
  >
    ${offer.label}
  </button>`;
}

export function side(parts: Side): TemplateResult {
  const { position, players, seat, place, press } = parts;
  const { table, phase } = position;
  const name = nameOf(players[seat]);
  const dial = dialAt(table, seat);
  const digits = digitsOf(dial);
  const moving = seat === table.mover && phase !== 'between';
  const waits = phase === 'ready' || phase === 'between';
  const live = press !== undefined && (waits ? isIn(table, seat) : phase === 'running' && moving);
  const [label, drawing] = standingOf(position, seat, live);
  const mark = drawing === FLAG ? undefined : flagMark(dial);
  const duel = players.length === 2;
  const moves = html`<span class="moves">${t('Move {number}', { number: dial.moves + 1 })}</span>`;
  // A press changes only text and attributes: adding or removing elements would delay its frame.
  // The press button takes no pointer events. It is there for the keyboard and for screen readers.
  return html`<div
    class="side"
    .style=${`--tall:${place.tall};--wide:${place.wide}`}
    data-edge=${place.edge}
    data-color=${players[seat]?.color ?? ''}
    data-phase=${moving ? phase : 'waiting'}
    ?data-low=${isLow(dial, table.rules)}
    ?data-flag=${isOutOfTime(dial, table.rules)}
    ?data-out=${waits ? !isIn(table, seat) : !isPlaying(table, seat)}
    @pointerdown=${(event: PointerEvent) => event.button === 0 && press?.(event)}
    @touchstart=${keepFromBrowser}
  >
    <div class="seat">
      <div class="face">
        <p class="who">
          <span class="dot"></span><bdi .style=${`--letters:${name.length}`}>${name}</bdi>
          ${duel ? moves : nothing}
        </p>
        <div class="time">
          <span role="timer" class="digits" aria-label=${name} .style=${`--ems:${widthOf(digits)}`}
            >${digits}</span
          >
        </div>
        <p class="aside">
          ${duel ? opponent(parts) : moves}
          ${turnTime(moving && table.begun ? formatDuration(dial.spent) : '')}
        </p>
        <p class="facts" ?data-last=${inLastPeriod(dial)}>
          <strong data-shows=${label === '' ? 'nothing' : drawing ? 'icon' : 'words'}
            >${icon(drawing ?? PLAY, { solid: true })}<span>${label}</span></strong
          >
          ${mark ? html`<b class="mark">${icon(FLAG, { solid: true })}${mark}</b>` : nothing}
          ${factsOf(dial).map((fact) => html`<span>${fact}</span>`)}
        </p>
        ${offerButton(parts)}
      </div>
      <button
        class="press"
        aria-label=${t('Press the clock of {name}', { name })}
        aria-disabled=${!live}
        @click=${press}
      ></button>
    </div>
  </div>`;
}
