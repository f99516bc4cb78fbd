/** The board: its total, its sessions, and the field that adds one. */
import './sessions.css';
import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { addSession, pause, resume, toggle } from '../../core/sessions/actions.ts';
import { nameKey } from '../../core/sessions/names.ts';
import {
  runs,
  sessionBoards,
  sessionsOf,
  type Board,
  type Session,
} from '../../core/sessions/state.ts';
import type { Clock } from '../../platform/clock.ts';
import type { Settings } from '../../platform/settings.ts';
import type { Store } from '../../storage/store.ts';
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
import { listen, watch } from '../parts/controllers.ts';
import { DOWN, icon, MORE, PAUSE, PLUS, STOPWATCH } from '../parts/icons.ts';
import { isPlainKey, spaceIsTaken } from '../parts/keys.ts';
import { ticking } from '../parts/ticking.ts';
import '../parts/undo.ts';
import { View } from '../parts/view.ts';
import type { MomentOf } from '../services.ts';
import type { Ticker } from '../ticker.ts';
import { BoardTotal } from './board-total.ts';
import { sessionCard } from './card.ts';
import { runningElsewhere } from './elsewhere.ts';
import { announce } from './gestures.ts';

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

  constructor() {
    super();
    watch(this, () => [this.store, this.board, this.settings]);
    listen(this, 'keydown', (event) => this.onKey(event));
  }

  private get nameField(): HTMLInputElement | null {
    return this.querySelector('.add input');
  }

  private get active(): Session[] {
    const { store, board } = this;
    return sessionsOf(store.state, board.get()).filter(({ archived }) => !archived);
  }

  private get shown(): Session[] {
    const { active } = this;
    const key = active.length >= MANY && nameKey(this.sought);
    return key ? active.filter(({ name }) => nameKey(name).includes(key)) : active;
  }

  private onKey(event: KeyboardEvent): void {
    if (!isPlainKey(event)) return;
    const moment = this.moment(event);
    const { state } = this.store;
    const session = /^[1-9]$/.test(event.key) && this.shown[Number(event.key) - 1];
    if (session) announce(this, toggle(state, session, moment));
    else if (event.key.toLowerCase() === 'n') this.nameField?.focus();
    else if (event.key === ' ' && !spaceIsTaken(event)) {
      const paused = pause(state, this.board.get().sessions, moment.at);
      announce(this, paused.ops.length > 0 ? paused : resume(state, this.board.get(), moment));
    } else return;
    event.preventDefault();
  }

  private async add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const { store, board, notices } = this;
    const { nameField } = this;
    if (!nameField) return;
    try {
      announce(this, addSession(store.state, board.get(), nameField.value, store.newId()));
    } catch (error) {
      return notices.fail(error);
    }
    nameField.value = this.sought = '';
    await this.updateComplete;
    scrollTo(0, document.documentElement.scrollHeight);
  }

  private pauseAll(event: Event): void {
    const { at } = this.moment(event);
    announce(this, pause(this.store.state, this.board.get().sessions, at));
  }

  protected override render(): unknown {
    if (!this.store.opened) return nothing;
    const board = this.board.get();
    const { active } = this;
    const total = new BoardTotal(this.store.state, active);
    const running = runs(this.store.state, this.clock.now());
    return html`
      ${this.header(board)} ${active.length > 0 ? this.summary(board, total) : nothing}
      <sw-reminders></sw-reminders>
      ${runningElsewhere(this, board, running)} ${active.length >= MANY ? this.finder() : nothing}
      ${
        active.length > 0
          ? this.cards((session) => sessionCard(this, session, total))
          : html`<div class="empty">
              ${icon(STOPWATCH)}
              <p>Add a session, then tap it to start timing.</p>
            </div>`
      }
      <form class="add" @submit=${this.add}>
        <input
          aria-label="Session name"
          placeholder="New session"
          autocomplete="off"
          enterkeyhint="done"
          dir="auto"
          @keydown=${({ key }: KeyboardEvent) => key === 'Escape' && this.nameField?.blur()}
        />
        <button class="primary round" aria-label="Add session" title="Add session">
          ${icon(PLUS)}
        </button>
      </form>
    `;
  }

  private cards(draw: (session: Session) => unknown): TemplateResult {
    const keyOf = ({ id }: Session): string => id;
    if (this.active.length < MANY) {
      return html`<div class="sessions" role="list">${repeat(this.shown, keyOf, draw)}</div>`;
    }
    void import('../parts/long-list.ts');
    return html`<sw-long-list
      class="sessions"
      role="list"
      .items=${this.shown}
      .keyOf=${keyOf}
      .draw=${draw}
    ></sw-long-list>`;
  }

  private header(board: Board): TemplateResult {
    const boards = sessionBoards(this.store.state);
    const choose = ({ target }: Event): void => {
      if (target instanceof HTMLSelectElement) this.board.choose(target.value);
    };
    const openMenu = (): void =>
      void import('./board-dialogs.ts').then(({ openBoardMenu }) => openBoardMenu(this));
    return html`<header class="bar">
      <div class="board-name">
        <h1 class="clip" dir="auto">${board.name}</h1>
        ${
          boards.length < 2
            ? nothing
            : html`${icon(DOWN)}
                <select aria-label="Board" @change=${choose}>
                  ${boards.map(
                    ({ id, name }) =>
                      html`<option value=${id} .selected=${id === board.id}>${name}</option>`,
                  )}
                </select>`
        }
      </div>
      <sw-undo></sw-undo>
      <button class="quiet round" aria-label="Board menu" title="Board menu" @click=${openMenu}>
        ${icon(MORE)}
      </button>
    </header>`;
  }

  private summary(board: Board, total: BoardTotal): TemplateResult {
    const { rate } = total;
    const mode = board.parallel ? 'in parallel' : 'one at a time';
    return html`<div class="summary">
      <p>
        <span class="soft">Total · ${rate > 1 ? `${rate} running` : mode}</span>
        <strong class="digits">${ticking(this.ticker, total.reading)}</strong>
      </p>
      <button aria-disabled=${rate === 0} @click=${this.pauseAll}>
        ${icon(PAUSE, { solid: true })}Pause all
      </button>
    </div>`;
  }

  private finder(): TemplateResult {
    const seek = ({ target }: Event): void => {
      if (target instanceof HTMLInputElement) this.sought = target.value;
    };
    return html`<input
        class="find"
        type="search"
        aria-label="Find"
        placeholder="Find"
        .value=${this.sought}
        @input=${seek}
      />
      ${this.shown.length === 0 ? html`<p class="empty">No session has that in its name.</p>` : nothing}`;
  }
}

export default (): TemplateResult => html`<sw-sessions></sw-sessions>`;

declare global {
  interface HTMLElementTagNameMap {
    'sw-sessions': SessionsScreen;
  }
}
