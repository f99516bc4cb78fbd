/** The table: the players' clocks, filling the screen, and the few buttons between them. */
import './table.css';
import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import * as actions from '../../../core/game/play/actions.ts';
import { timeToChange } from '../../../core/game/rules/face.ts';
import {
  currentMatch,
  positionAt,
  readyClocks,
  type Clocks,
  type Match,
  type Position,
} from '../../../core/game/play/game.ts';
import type { Setup } from '../../../core/game/rules/setup.ts';
import type { Clock } from '../../../platform/clock.ts';
import type { Settings } from '../../../platform/settings.ts';
import type { Sound } from '../../../platform/sound.ts';
import type { ScreenLock } from '../../../platform/wake-lock.ts';
import type { Store } from '../../../storage/store.ts';
import {
  clockContext,
  momentContext,
  noticesContext,
  screenLockContext,
  settingsContext,
  soundContext,
  storeContext,
  tickerContext,
} from '../../context.ts';
import type { Notices } from '../../notices.ts';
import { listen, Redraw, watch } from '../../parts/controllers.ts';
import { isPlainKey, spaceIsTaken } from '../../parts/keys.ts';
import { View } from '../../parts/view.ts';
import type { MomentOf } from '../../services.ts';
import type { Ticker } from '../../ticker.ts';
import { controls } from './controls.ts';
import { perform, storeGame } from './gestures.ts';
import { HOME } from '../routes.ts';
import { side } from './side.ts';
import { click } from './sounds.ts';

/** Each side's keys, by place on the table. They go by position, whatever the keyboard's layout. */
const SIDE_KEYS = [
  ['KeyA', 'ArrowLeft'],
  ['KeyL', 'ArrowRight'],
];

@customElement('sw-game-table')
export class GameTable extends View {
  @consume({ context: storeContext }) store!: Store;
  @consume({ context: clockContext }) clock!: Clock;
  @consume({ context: momentContext }) moment!: MomentOf;
  @consume({ context: tickerContext }) ticker!: Ticker;
  @consume({ context: noticesContext }) notices!: Notices;
  @consume({ context: settingsContext }) settings!: Settings;
  @consume({ context: soundContext }) sound!: Sound;
  @consume({ context: screenLockContext }) screenLock!: ScreenLock;
  /** The game in progress. */
  @property({ attribute: false }) match: Match | undefined;
  /** A game to show instead, ready to start. Starting it stores it, and fires `stored`. */
  @property({ attribute: false }) draft: Setup | undefined;

  private readonly redraw = new Redraw(this);

  constructor() {
    super();
    watch(this, () => [this.settings, this.screenLock]);
    listen(this, 'keydown', (event) => this.onKey(event));
    // A touch counts as a gesture, which audio needs, only when the finger lifts.
    listen(this, 'pointerup', () => this.sound.unlock());
  }

  /** Whether starting the draft would put aside a game that is not over. */
  private get displaces(): boolean {
    const phase = this.match && positionAt(this.match, this.clock.now()).phase;
    return this.draft !== undefined && (phase === 'running' || phase === 'paused');
  }

  private readonly act = (gesture: actions.Gesture, event: Event): boolean => {
    const moment = this.moment(event);
    if (this.draft) {
      storeGame(this, this.draft, moment);
      this.draft = undefined;
      this.dispatchEvent(new Event('stored'));
    }
    return perform(this, gesture, moment);
  };

  /** Only the Start button replaces a game in progress, as a side is easily touched by mistake. */
  private press(gesture: actions.Gesture, event: Event): void {
    if (!this.displaces && this.act(gesture, event)) click(this.sound);
  }

  private onKey(event: KeyboardEvent): void {
    if (!isPlainKey(event)) return;
    const clocks = this.draft ? readyClocks(this.draft) : currentMatch(this.store.state);
    if (!clocks) return;
    const { table, phase } = positionAt(clocks, this.moment(event).at);
    const place = SIDE_KEYS.findIndex((keys) => keys.includes(event.code));
    const seat = table.order.length === 2 ? table.order[place] : undefined;
    if (seat !== undefined) this.press(actions.press(seat), event);
    else if (event.key === ' ' && !spaceIsTaken(event)) {
      this.press(phase === 'ready' ? actions.start : actions.press(table.mover), event);
    } else if (event.key.toLowerCase() === 'p' && (phase === 'running' || phase === 'paused')) {
      this.act(phase === 'running' ? actions.pause : actions.resume, event);
    } else return;
    event.preventDefault();
  }

  /** After a button has set a clock running, Space has to end the turn and not press that button. */
  private readonly actAndFocus = (gesture: actions.Gesture, event: Event): void => {
    this.act(gesture, event);
    if (gesture !== actions.pause) this.querySelector<HTMLElement>('.game-table')?.focus();
  };

  protected override render(): unknown {
    const clocks = this.draft ? readyClocks(this.draft) : this.match;
    if (!clocks) return nothing;
    const { draft } = this;
    const now = this.clock.now();
    const position = positionAt(clocks, now);
    const { table, phase } = position;
    // Lit rewrites only the text that differs, and one reading of the clock keeps the sides in step.
    this.redraw.at(phase === 'running' ? now + timeToChange(table) : Infinity);
    const game = draft ? undefined : this.match?.board.id;
    return html`<div
      class="game-table immersive ${table.order.length === 2 ? 'duel' : ''}"
      data-busy
      tabindex="-1"
      .style=${gridFor(table.order.length)}
      @contextmenu=${(event: Event) => event.preventDefault()}
    >
      <h1 class="unseen">Game clock</h1>
      ${this.sides(clocks, position)}
      <div class="between">
        ${controls({ services: this, position, setup: clocks, game, act: this.actAndFocus })}
        ${this.note(position)}
      </div>
    </div>`;
  }

  private sides({ players }: Clocks, position: Position): unknown {
    return repeat(
      position.table.order,
      (seat) => seat,
      (seat) => {
        const player = players[seat];
        const press = (event: Event): void => this.press(actions.press(seat), event);
        return player && side(position, seat, player, this.displaces ? undefined : press);
      },
    );
  }

  private note({ phase }: Position): TemplateResult | typeof nothing {
    if (this.displaces) {
      return html`<p class="note">
        Starting this puts the game in progress among the past games.
        <a class="button" href=${HOME}>Back to that game</a>
      </p>`;
    }
    return this.screenLock.unavailable && phase !== 'flag'
      ? html`<p class="note">This browser cannot keep the screen awake.</p>`
      : nothing;
  }
}

/** How many rows and columns suit so many players, upright and on its side. */
function gridFor(players: number): string {
  const tall = players <= 4 ? 1 : 2;
  const wide = players <= 4 ? 2 : players <= 9 ? 3 : 4;
  const rows = (columns: number): number => Math.ceil(players / columns);
  return `--tall:${rows(tall)};--tall-columns:${tall};--wide:${rows(wide)};--wide-columns:${wide}`;
}

declare global {
  interface HTMLElementTagNameMap {
    'sw-game-table': GameTable;
  }
}
