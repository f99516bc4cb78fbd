/** One player's area of the table. All of it is the button. */
import { html, nothing, type TemplateResult } from 'lit';
import { digitsOf, factsOf, isLow } from '../../../core/game/rules/face.ts';
import type { Position } from '../../../core/game/play/game.ts';
import type { Player } from '../../../core/game/rules/setup.ts';
import { dialAt, seatAfter } from '../../../core/game/play/table.ts';
import { icon, PAUSE, PLAY } from '../../parts/icons.ts';
import { FLAG } from '../icons.ts';

/** About how many ems wide the digits are, in the widest of system fonts. */
const widthOf = (digits: string): number =>
  [...digits].reduce((ems, sign) => ems + (/\d/.test(sign) ? 0.61 : 0.32), 0);

/** An iPhone shows its magnifier after a double tap and hold, whatever the styles say. */
const keepFromBrowser = {
  passive: false,
  handleEvent: (event: Event): void => event.preventDefault(),
};

function stateOf(
  { table, phase }: Position,
  seat: number,
  live: boolean,
): readonly [label: string, icon?: string] {
  const dial = dialAt(table, seat);
  if (dial.flag !== 'up') return [seat === table.lastFlag ? 'Out of time' : 'Flag down', FLAG];
  if (table.out.includes(seat)) return ['Dropped out'];
  if (seat === table.mover) {
    const low = dial.time < 0 ? 'Over time' : 'Low on time';
    if (phase === 'running') return [isLow(dial) ? low : 'To move', PLAY];
    return phase === 'ready' ? ['Moves first'] : ['Paused', PAUSE];
  }
  if (table.order.length > 2) return [seat === seatAfter(table, table.mover) ? 'Next' : ''];
  return [live ? 'Press to start' : ''];
}

/** Without `press`, it only shows the clock. */
export function side(
  position: Position,
  seat: number,
  { name, color }: Player,
  press: ((event: Event) => void) | undefined,
): TemplateResult {
  const { table, phase } = position;
  const dial = dialAt(table, seat);
  const digits = digitsOf(dial);
  const moving = seat === table.mover;
  const live = press !== undefined && (phase === 'ready' || (phase === 'running' && moving));
  const [label, drawing] = stateOf(position, seat, live);
  // The button takes no pointer events. It is there for the keyboard and for screen readers.
  return html`<div
    class="side"
    data-color=${color}
    data-phase=${moving ? phase : 'waiting'}
    ?data-low=${isLow(dial)}
    ?data-flag=${dial.flag !== 'up'}
    ?data-out=${table.out.includes(seat)}
    @pointerdown=${(event: PointerEvent) => event.button === 0 && press?.(event)}
    @touchstart=${keepFromBrowser}
  >
    <div class="face">
      <p class="who">
        <span class="dot"></span><bdi class="clip">${name}</bdi>
        <span class="moves">Move ${dial.moves + 1}</span>
      </p>
      <div class="time">
        <span role="timer" class="digits" aria-label=${name} .style=${`--ems:${widthOf(digits)}`}
          >${digits}</span
        >
      </div>
      <p class="facts">
        <strong>${drawing ? icon(drawing, { solid: true }) : nothing}<span>${label}</span></strong>
        ${factsOf(dial).map((fact) => html`<span>${fact}</span>`)}
      </p>
    </div>
    <button
      class="press"
      aria-label="Press the clock of ${name}"
      aria-disabled=${!live}
      @click=${press}
    ></button>
  </div>`;
}
