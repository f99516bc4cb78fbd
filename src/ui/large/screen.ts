/** One session with its digits as large as the screen allows, for a talk or a workout. */
import './large.css';
import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { formatDuration } from '../../core/duration.ts';
import type { Link } from '../../core/link.ts';
import { activeSessions, findSession, type Session } from '../../core/sessions/state.ts';
import type { Clock } from '../../platform/clock.ts';
import type { Settings } from '../../platform/settings.ts';
import type { ScreenLock } from '../../platform/wake-lock.ts';
import type { Store } from '../../storage/store.ts';
import { t } from '../../text/message.ts';
import {
  boardContext,
  clockContext,
  momentContext,
  noticesContext,
  screenLockContext,
  settingsContext,
  storeContext,
  tickerContext,
} from '../context.ts';
import type { CurrentBoard } from '../current-board.ts';
import type { Notices } from '../notices.ts';
import { listen, Redraw, watch, whileConnected } from '../parts/controllers.ts';
import { CLOSE, icon } from '../parts/icons.ts';
import { isPlainKey, spaceIsTaken } from '../parts/keys.ts';
import { nextDigit, ticking, type Reading } from '../parts/ticking.ts';
import '../parts/undo.ts';
import { View } from '../parts/view.ts';
import type { MomentOf } from '../services.ts';
import { sessionFace } from '../sessions/card.ts';
import { Figures } from '../sessions/figures.ts';
import { toggleSession } from '../sessions/gestures.ts';
import { goalLines } from '../sessions/goals.ts';
import type { Ticker } from '../ticker.ts';

const BOARD = '#/sessions';

/** About how many digits wide a time is. A colon or a point takes half the room of one. */
const widthOf = (time: string): number => time.length - 0.5 * (time.match(/[:.]/g)?.length ?? 0);

@customElement('sw-large')
export class LargeScreen extends View {
  @consume({ context: storeContext }) store!: Store;
  @consume({ context: clockContext }) clock!: Clock;
  @consume({ context: momentContext }) moment!: MomentOf;
  @consume({ context: tickerContext }) ticker!: Ticker;
  @consume({ context: noticesContext }) notices!: Notices;
  @consume({ context: settingsContext }) settings!: Settings;
  @consume({ context: boardContext }) board!: CurrentBoard;
  @consume({ context: screenLockContext }) screenLock!: ScreenLock;
  @property({ attribute: false }) link!: Link;
  private readonly redraw = new Redraw(this);

  constructor() {
    super();
    watch(this, () => [this.store, this.settings, this.screenLock]);
    listen(this, 'keydown', (event) => this.onKey(event));
    whileConnected(this, () => {
      this.screenLock.want('large', true);
      return () => this.screenLock.want('large', false);
    });
  }

  /** The one that the link names. Without a name, the one on the board that ran last. */
  private get session(): Session | undefined {
    const { state } = this.store;
    const id = this.link.params.get('session');
    const sessions = activeSessions(state, this.board.get());
    const found =
      id === undefined
        ? (sessions.find((one) => state.running.has(one.id)) ??
          sessions.toSorted((a, b) => b.latest - a.latest)[0])
        : findSession(state, id);
    return found?.deleted || state.boards.get(found?.board ?? '')?.game ? undefined : found;
  }

  private onKey(event: KeyboardEvent): void {
    if (!isPlainKey(event)) return;
    const moment = this.moment(event);
    const { session } = this;
    if (event.key === 'Escape') location.hash = BOARD;
    else if (event.key === ' ' && session && !spaceIsTaken(event)) {
      event.preventDefault();
      toggleSession(this, session, moment);
    }
  }

  protected override render(): unknown {
    const { session, ticker } = this;
    const { state } = this.store;
    const board = session && state.boards.get(session.board);
    if (!board) {
      return html`<div class="empty">
        <h1>${t('That session is not here.')}</h1>
        <a class="button" href=${BOARD}>${t('Back to the board')}</a>
      </div>`;
    }
    const figures = new Figures(state, board, this.clock.now());
    this.redraw.at(figures.until);
    const [time, running] = [figures.timeOf(session), figures.stretchOf(session)];
    const size: Reading = (now) => [
      `--digits:${widthOf(formatDuration(time(now), this.settings.get('decimals')))}`,
      running ? nextDigit(now, time(now)) : Infinity,
    ];
    return html`<div
      class="large immersive ${running ? 'running' : ''}"
      data-color=${session.color}
      data-busy
      .style=${ticking(ticker, size)}
    >
      <h1 class="unseen">${t('Full screen')}</h1>
      ${sessionFace(this, session, figures)} ${goalLines(ticker, session, figures)}
      <div class="corner">
        <sw-undo></sw-undo>
        <a class="button quiet round" href=${BOARD} aria-label=${t('Back to the board')}>
          ${icon(CLOSE)}
        </a>
      </div>
      ${
        this.screenLock.unavailable
          ? html`<p class="awake">${t('This browser cannot keep the screen awake.')}</p>`
          : nothing
      }
    </div>`;
  }
}

export default (link: Link): TemplateResult => html`<sw-large .link=${link}></sw-large>`;

declare global {
  interface HTMLElementTagNameMap {
    'sw-large': LargeScreen;
  }
}
