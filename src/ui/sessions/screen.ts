/** The board: its sessions, and the field that adds one. */
import './sessions.css';
import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { addSession, pause, resume, startNamed } from '../../core/sessions/actions.ts';
import { nameOrFree } from '../../core/sessions/names.ts';
import { activeSessions, sessionsOf, type Session } from '../../core/sessions/state.ts';
import type { Clock } from '../../platform/clock.ts';
import type { Settings } from '../../platform/settings.ts';
import type { Store } from '../../storage/store.ts';
import { t } from '../../text/message.ts';
import {
  boardContext,
  clockContext,
  momentContext,
  noticesContext,
  settingsContext,
  storeContext,
  tickerContext,
} from '../context.ts';
import type { CurrentBoard } from '../current-board.ts';
import type { Notices } from '../notices.ts';
import { listen, Redraw, watch } from '../parts/controllers.ts';
import { icon, PAWN, PLAY, PLUS } from '../parts/icons.ts';
import { isPlainKey, spaceIsTaken } from '../parts/keys.ts';
import { View } from '../parts/view.ts';
import type { MomentOf } from '../services.ts';
import type { Ticker } from '../ticker.ts';
import { goalCount, sessionCard } from './card.ts';
import { Figures } from './figures.ts';
import { announce, toggleSession } from './gestures.ts';
import { boardHeader, boardSummary } from './header.ts';
import { ifLoaded } from '../parts/on-demand.ts';

/** From this many sessions on, there is a field to find one. */
const MANY = 20;

@customElement('sw-sessions')
export class SessionsScreen extends View {
  @consume({ context: storeContext }) store!: Store;
  @consume({ context: clockContext }) clock!: Clock;
  @consume({ context: momentContext }) moment!: MomentOf;
  @consume({ context: tickerContext }) ticker!: Ticker;
  @consume({ context: noticesContext }) notices!: Notices;
  @consume({ context: settingsContext }) settings!: Settings;
  @consume({ context: boardContext }) board!: CurrentBoard;
  @state() private sought = '';
  /** What only some boards need: the lines for goals, and the list and finder for many sessions. */
  @state() private extras: typeof import('./extras.ts') | undefined;
  readonly #redraw = new Redraw(this);
  #draggable = false;

  constructor() {
    super();
    watch(this, () => [this.store, this.board, this.settings]);
    listen(this, 'keydown', (event) => this.#onKey(event));
    // The device may have come back in another time zone.
    listen(this, 'focus', () => this.requestUpdate());
  }

  get #nameField(): HTMLInputElement | null {
    return this.querySelector('.add input');
  }

  #found(sessions: Session[]): Session[] {
    return this.extras && sessions.length >= MANY
      ? this.extras.named(sessions, this.sought)
      : sessions;
  }

  #onKey(event: KeyboardEvent): void {
    if (!isPlainKey(event)) return;
    const moment = this.moment(event);
    const { state } = this.store;
    const board = this.board.get();
    const session = this.#found(activeSessions(state, board))[Number(event.key) - 1];
    if (session) toggleSession(this, session, moment);
    else if (event.key.toLowerCase() === 'n') this.#nameField?.focus();
    else if (event.key === ' ' && !spaceIsTaken(event)) {
      const paused = pause(state, board.sessions, moment.at);
      if (paused.ops.length > 0) announce(this, paused, t('Paused all'));
      else announce(this, resume(state, board, moment), t('Resumed'));
    } else return;
    event.preventDefault();
  }

  /** Adds a session with the name that was typed, or with a free one. */
  async #add(event: Event, started = false): Promise<void> {
    event.preventDefault();
    const moment = this.moment(event);
    const [{ state }, board, field] = [this.store, this.board.get(), this.#nameField];
    if (!field) return;
    const name = nameOrFree(field.value, sessionsOf(state, board));
    try {
      if (started)
        announce(this, startNamed(state, board, name, moment), t('Started “{name}”', { name }));
      else
        announce(
          this,
          addSession(state, board, name, moment.newId()),
          t('Added “{name}”', { name }),
        );
    } catch (error) {
      return this.notices.fail(error);
    }
    field.value = this.sought = '';
    await this.updateComplete;
    if (started) this.querySelector<HTMLElement>('.toggle-session')?.focus();
    else scrollTo(0, document.documentElement.scrollHeight);
  }

  protected override updated(): void {
    if (this.#draggable || this.querySelectorAll('.session').length < 2) return;
    this.#draggable = true;
    ifLoaded(import('./reorder.ts'), ({ allowReordering }) => allowReordering(this));
  }

  protected override render(): unknown {
    if (!this.store.opened)
      return html`<progress class="opening" aria-label=${t('Reading…')}></progress>`;
    const now = this.clock.now();
    const figures = new Figures(this.store.state, this.board.get(), now);
    const any = figures.sessions.length > 0;
    this.#redraw.at(figures.until);
    return html`
      ${boardHeader(this)} ${any ? boardSummary(this, figures) : nothing}
      <sw-reminders></sw-reminders>
      ${any ? this.#cards(figures) : this.#welcome()}
      <form class="add" @submit=${(event: Event) => this.#add(event)}>
        <input
          aria-label=${t('Session name')}
          placeholder=${t('New session')}
          autocomplete="off"
          enterkeyhint="done"
          dir="auto"
          @keydown=${({ key }: KeyboardEvent) => key === 'Escape' && this.#nameField?.blur()}
        />
        <button
          class=${any ? 'primary round' : 'round'}
          aria-label=${t('Add session')}
          title=${t('Add session')}
        >
          ${icon(PLUS)}
        </button>
      </form>
    `;
  }

  #cards(figures: Figures): unknown {
    const { extras } = this;
    const { sessions } = figures;
    const many = sessions.length >= MANY;
    const compact = this.settings.get('compact');
    if (!extras && (many || compact || sessions.some(goalCount))) {
      ifLoaded(import('./extras.ts'), (loaded) => (this.extras = loaded));
    }
    const style = compact ? 'sessions compact' : 'sessions';
    const draw = (session: Session): unknown =>
      sessionCard(this, session, figures, extras?.goalLines(this.ticker, session, figures));
    if (many && extras) {
      const seek = (text: string): void => void (this.sought = text);
      return extras.manySessions(this.#found(sessions), draw, { style, sought: this.sought, seek });
    }
    return html`<div class=${style} role="list" aria-label=${t('Sessions')}>
      ${repeat(sessions.slice(0, MANY), ({ id }) => id, draw)}
    </div>`;
  }

  #welcome(): TemplateResult {
    return html`<div class="empty welcome">
      <h2>${t('Times sessions, not laps')}</h2>
      <p>
        ${t('Add a session for each thing you do. They keep counting while the app is closed.')}
      </p>
      <button class="round" @click=${(event: Event) => this.#add(event, true)}>
        ${icon(PLAY, { solid: true })}${t('verb|Start')}
      </button>
      <a class="button" href="#/game?tc=300">${icon(PAWN)}${t('Chess clock')}</a>
    </div>`;
  }
}

export default (): TemplateResult => html`<sw-sessions></sw-sessions>`;

declare global {
  interface HTMLElementTagNameMap {
    'sw-sessions': SessionsScreen;
  }
}
