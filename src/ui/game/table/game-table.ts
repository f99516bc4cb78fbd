/** The table: the players' clocks, filling the screen, and the few buttons between them. */
import './table.css';
import './side.css';
import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import * as actions from '../../../core/game/play/actions.ts';
import { currentMatch, type Match } from '../../../core/game/play/game.ts';
import type { Gesture } from '../../../core/game/play/gesture.ts';
import {
  positionAt,
  readyClocks,
  type Clocks,
  type Position,
} from '../../../core/game/play/position.ts';
import { repeatsIn } from '../../../core/game/play/repeats.ts';
import { moverOf } from '../../../core/game/play/table.ts';
import { timeToChange } from '../../../core/game/rules/face.ts';
import type { Setup } from '../../../core/game/rules/setup.ts';
import type { Clock } from '../../../platform/clock.ts';
import type { Settings } from '../../../platform/settings.ts';
import type { Sound } from '../../../platform/sound.ts';
import type { ScreenLock } from '../../../platform/wake-lock.ts';
import type { Store } from '../../../storage/store.ts';
import { t } from '../../../text/message.ts';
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
import { afterFlag, buttons, rounds } from './controls.ts';
import { perform, storeGame } from './gestures.ts';
import { nameOf } from '../names.ts';
import { HOME } from '../routes.ts';
import { heldFlag, sharingOf, type SharedGame } from '../shared-game.ts';
import { placesFor } from './seating.ts';
import { side, type Side } from './side.ts';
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

  /** The waiting player who was touched last, and in which turn. They are offered the turn. */
  @state() private touched: { readonly seat: number; readonly turn: number } | undefined;

  private readonly redraw = new Redraw(this);

  constructor() {
    super();
    watch(this, () => [this.settings, this.screenLock, sharingOf(this.store)]);
    listen(this, 'keydown', (event) => this.onKey(event));
    // A touch counts as a gesture, which audio needs, only when the finger lifts.
    listen(this, 'pointerup', () => this.sound.unlock());
  }

  /** Whether starting the draft would put aside a game that is not over. */
  private get displaces(): boolean {
    const phase = this.match && positionAt(this.match, this.clock.now()).phase;
    return (
      this.draft !== undefined && (phase === 'running' || phase === 'paused' || phase === 'between')
    );
  }

  private get shared(): SharedGame | undefined {
    return this.draft ? undefined : sharingOf(this.store).of(this.match?.board.id);
  }

  /** The shared game, if this phone is one person's and not the common table. */
  private get personal(): SharedGame | undefined {
    const { shared } = this;
    return shared?.host && shared.seat === undefined ? undefined : shared;
  }

  private readonly act = (gesture: Gesture, event: Event): boolean => {
    const moment = this.moment(event);
    if (this.draft) {
      storeGame(this, this.draft, moment);
      this.draft = undefined;
      this.dispatchEvent(new Event('stored'));
    }
    return perform(this, gesture, moment);
  };

  /** Only the Start button replaces a game in progress, as a side is easily touched by mistake. */
  private press(gesture: Gesture, event: Event): void {
    if (!this.displaces && this.act(gesture, event)) click(this.sound);
  }

  private onKey(event: KeyboardEvent): void {
    if (!isPlainKey(event)) return;
    const clocks = this.draft ? readyClocks(this.draft) : currentMatch(this.store.state);
    if (!clocks) return;
    const { table, phase } = positionAt(clocks, this.moment(event).at);
    const place = SIDE_KEYS.findIndex((keys) => keys.includes(event.code));
    const { personal } = this;
    const space = event.key === ' ' && !spaceIsTaken(event);
    const duelist = table.order.length === 2 ? table.seating[place] : undefined;
    const seat = personal ? (space ? personal.seat : undefined) : duelist;
    if (seat !== undefined) this.press(actions.press(seat), event);
    else if (space && !personal) {
      this.press(
        phase === 'ready' || phase === 'between' ? actions.start : actions.press(table.mover),
        event,
      );
    } else if (event.key.toLowerCase() === 'p' && (phase === 'running' || phase === 'paused')) {
      this.act(phase === 'running' ? actions.pause : actions.resume, event);
    } else return;
    event.preventDefault();
  }

  /** After a button has set a clock running, Space has to end the turn and not press that button. */
  private readonly actAndFocus = (gesture: Gesture, event: Event): void => {
    this.act(gesture, event);
    if (gesture !== actions.pause) this.querySelector<HTMLElement>('.game-table')?.focus();
  };

  protected override render(): unknown {
    const clocks = this.draft ? readyClocks(this.draft) : this.match;
    if (!clocks) return nothing;
    const { shared, personal } = this;
    const now = this.clock.now();
    const held = heldFlag(shared, clocks, now);
    const position = positionAt(clocks, held?.at ?? now);
    const { table, phase } = position;
    // Lit rewrites only the text that differs, and one reading of the clock keeps the sides in step.
    const running = phase === 'running';
    this.redraw.at(
      held?.until ??
        (running ? now + timeToChange(table.dials, moverOf(table), table.rules) : Infinity),
    );
    const stored = this.draft ? undefined : this.match;
    const controls = {
      ...{ services: this, position, setup: clocks, act: this.actAndFocus },
      game: stored?.board.id,
      repeats: stored ? repeatsIn(stored) : 0,
      guest: shared?.host ? undefined : shared,
    };
    const layout = personal ? 'own' : table.order.length === 2 ? 'duel' : 'group';
    return html`<div
      class="game-table immersive ${layout}"
      ?data-facing=${layout === 'group' && this.settings.get('facing')}
      data-busy
      tabindex="-1"
      @contextmenu=${(event: Event) => event.preventDefault()}
    >
      <h1 class="unseen">${t('Game clock')}</h1>
      <div class="seats">${this.sides(clocks, position)}</div>
      <div class="between">
        <div class="notes">
          ${afterFlag(controls)} ${rounds(controls)}
          ${shared?.note(clocks.players) ?? this.note(position)}
        </div>
        ${buttons(controls)}
      </div>
    </div>`;
  }

  private sides({ players }: Clocks, position: Position): unknown {
    const { personal } = this;
    const pressOwn = (event: Event): void => this.press(actions.press(personal?.seat ?? -1), event);
    if (personal) return personal.seats(position, players, pressOwn);
    const { seating, turn } = position.table;
    const places = placesFor(seating.length, this.settings.get('facing'));
    return repeat(
      seating,
      (seat) => seat,
      (seat, index) => {
        const press = (event: Event): void => {
          const again = this.touched?.seat === seat && this.touched.turn === turn;
          this.touched = again ? undefined : { seat, turn };
          this.press(actions.press(seat), event);
        };
        const place = places[index];
        const offer = this.offerAt(position, seat, nameOf(players[seat]));
        return (
          place &&
          side({ position, players, seat, place, offer, press: this.displaces ? undefined : press })
        );
      },
    );
  }

  /** The turn changes hands without a move only by a second, deliberate tap. */
  private offerAt({ table, phase }: Position, seat: number, name: string): Side['offer'] {
    const offer = (label: string, gesture: Gesture): Side['offer'] => ({
      label,
      run: (event) => this.actAndFocus(gesture, event),
    });
    if (table.order.length === 2) {
      return phase === 'paused' && seat === table.mover
        ? offer(t('verb|Pass'), actions.pass)
        : undefined;
    }
    const touched = this.touched?.seat === seat && this.touched.turn === table.turn;
    return touched &&
      (phase === 'running' || phase === 'paused') &&
      actions.canGiveTurn(table, seat)
      ? offer(t('Give turn to {name}', { name }), actions.giveTurn(seat))
      : undefined;
  }

  private note({ phase }: Position): TemplateResult | typeof nothing {
    if (this.displaces) {
      return html`<p class="note">
        <small>${t('Starting this puts the game in progress among the past games.')}</small>
        <a class="button" href=${HOME}>${t('Back to that game')}</a>
      </p>`;
    }
    return this.screenLock.unavailable && phase !== 'flag' && phase !== 'between'
      ? html`<p class="note"><small>${t('This browser cannot keep the screen awake.')}</small></p>`
      : nothing;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'sw-game-table': GameTable;
  }
}
