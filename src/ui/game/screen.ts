/** The Game screen: the table, the set-up or a past game, whichever the link and the state ask for. */
import { consume } from '@lit/context';
import './settling.css';
import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { currentMatch } from '../../core/game/play/game.ts';
import type { Link } from '../../core/link.ts';
import type { Clock } from '../../platform/clock.ts';
import type { Settings } from '../../platform/settings.ts';
import type { Sound } from '../../platform/sound.ts';
import type { ScreenLock } from '../../platform/wake-lock.ts';
import type { Store } from '../../storage/store.ts';
import {
  clockContext,
  momentContext,
  noticesContext,
  screenLockContext,
  settingsContext,
  soundContext,
  storeContext,
  tickerContext,
} from '../context.ts';
import type { Notices } from '../notices.ts';
import { watch } from '../parts/controllers.ts';
import { View } from '../parts/view.ts';
import type { MomentOf } from '../services.ts';
import type { Ticker } from '../ticker.ts';
import { watchGame } from './table/alarms.ts';
import { whenLoaded } from '../parts/on-demand.ts';
import { rejoin } from './rejoin.ts';
import { HOME, routeOf, type Route } from './routes.ts';
import { sharingOf, type SharedGame } from './shared-game.ts';
import { keepDraft } from './setup/draft-storage.ts';
import './table/game-table.ts';

@customElement('sw-game')
export class GameScreen extends View {
  @consume({ context: storeContext }) store!: Store;
  @consume({ context: clockContext }) clock!: Clock;
  @consume({ context: momentContext }) moment!: MomentOf;
  @consume({ context: tickerContext }) ticker!: Ticker;
  @consume({ context: noticesContext }) notices!: Notices;
  @consume({ context: settingsContext }) settings!: Settings;
  @consume({ context: soundContext }) sound!: Sound;
  @consume({ context: screenLockContext }) screenLock!: ScreenLock;
  @property({ attribute: false }) link!: Link;
  @state() private route: Route = { view: 'home' };
  private shown: string | undefined;
  /** Whether a tap on another view may have led here, and so may have been a double one. */
  private cameFromWithin = false;

  constructor() {
    super();
    watch(this, () => [this.store, sharingOf(this.store)]);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    watchGame(this);
    rejoin(this);
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has('link')) return;
    this.cameFromWithin = this.hasUpdated;
    try {
      this.route = routeOf(this.link);
    } catch (error) {
      this.goHome();
      whenLoaded(this.notices, import('./reasons.ts'), () => this.notices.fail(error));
    }
  }

  /** The link leaves the browser's history, so that a reload shows the game and not a fresh one. */
  private readonly goHome = (): void => {
    history.replaceState(null, '', HOME);
    this.route = { view: 'home' };
  };

  private readonly started = (): void => {
    keepDraft(null);
    this.goHome();
  };

  protected override updated(): void {
    const shown = this.firstElementChild?.localName;
    if (this.shown !== undefined && shown !== this.shown) {
      scrollTo(0, 0);
      this.closest('main')?.focus({ preventScroll: true });
    }
    this.shown = shown;
  }

  protected override render(): unknown {
    const { route } = this;
    const settles = this.cameFromWithin && (route.view === 'ready' || route.view === 'past');
    return html`${this.view()}${settles ? keyed(route, html`<div class="settling screen"></div>`) : nothing}`;
  }

  /** A guest has the review until the host begins a rematch. */
  private waiting(shared: SharedGame): unknown {
    const { game = '' } = shared;
    if (!this.store.state.boards.get(game)?.game?.closed) return shared.waiting();
    whenLoaded(this.notices, import('./review/review.ts'));
    return keyed(game, html`<sw-game-review .game=${game}></sw-game-review>`);
  }

  /** An element whose code is not loaded yet stays empty until it is. */
  private view(): unknown {
    const { route, notices } = this;
    if (route.view === 'past') {
      whenLoaded(notices, import('./review/review.ts'));
      return keyed(
        route,
        html`<sw-game-review .game=${route.id} .justEnded=${route.justEnded}></sw-game-review>`,
      );
    }
    const match = currentMatch(this.store.state);
    const shared = sharingOf(this.store).current;
    // Until sharing has loaded, nothing says whose phone this is.
    if (route.view === 'home' && sharingOf(this.store).loading) return nothing;
    if (
      route.view === 'home' &&
      shared &&
      !shared.host &&
      match?.board.id !== (shared.game ?? '')
    ) {
      return this.waiting(shared);
    }
    if (route.view === 'setup' || (route.view === 'home' && !match)) {
      whenLoaded(notices, import('./setup/setup.ts'));
      const from = route.view === 'setup' ? route.setup : undefined;
      return keyed(route, html`<sw-game-setup .from=${from}></sw-game-setup>`);
    }
    return html`<sw-game-table
      .match=${match}
      .draft=${route.view === 'ready' ? route.setup : undefined}
      @stored=${this.started}
    ></sw-game-table>`;
  }
}

export default (link: Link): TemplateResult => html`<sw-game .link=${link}></sw-game>`;

declare global {
  interface HTMLElementTagNameMap {
    'sw-game': GameScreen;
  }
}
