/** A game afterwards: each player's figures and charts, its CSV, and what to do next. */
import '../game.css';
import { consume } from '@lit/context';
import { html, nothing } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { deleteBoard } from '../../../core/sessions/edits.ts';
import { currentMatch, readMatch, type Match } from '../../../core/game/play/game.ts';
import { reopen, undoEnd } from '../../../core/game/play/lifecycle.ts';
import { positionAt } from '../../../core/game/play/position.ts';
import { turnRows, turnsOf, type Turn } from '../../../core/game/play/turns.ts';
import { SETUP_STEPS } from '../../../core/game/rules/presets.ts';
import { linkTo, swapSides, type Setup } from '../../../core/game/rules/setup.ts';
import type { Action } from '../../../core/sessions/actions.ts';
import { plural, t } from '../../../text/message.ts';
import type { Clock } from '../../../platform/clock.ts';
import { saveFile } from '../../../platform/share.ts';
import type { Store } from '../../../storage/store.ts';
import { csvText } from '../../../transfer/export/csv-text.ts';
import { clockContext, momentContext, noticesContext, storeContext } from '../../context.ts';
import { confirmErase } from '../../data/erase.ts';
import type { Notices } from '../../notices.ts';
import { isShortcut } from '../../parts/keys.ts';
import { listen, watch } from '../../parts/controllers.ts';
import { icon, UNDO } from '../../parts/icons.ts';
import { View } from '../../parts/view.ts';
import type { MomentOf } from '../../services.ts';
import { describe } from '../describe.ts';
import { BACK } from '../icons.ts';
import { lineUp, titleOf } from '../names.ts';
import { rematch } from '../rematch.ts';
import { sharingOf, type SharedGame } from '../shared-game.ts';
import { playerCards } from './player-cards.ts';
import { roundsCard, sharesCard } from './shares.ts';
import { go, HOME, NEW_GAME } from '../routes.ts';
import type { State } from '../../../core/sessions/state.ts';

@customElement('sw-game-review')
export class GameReview extends View {
  @consume({ context: storeContext }) store!: Store;
  @consume({ context: clockContext }) clock!: Clock;
  @consume({ context: momentContext }) moment!: MomentOf;
  @consume({ context: noticesContext }) notices!: Notices;
  /** The game's board. */
  @property({ attribute: false }) game = '';
  /** Whether End game led here, which can then be undone. */
  @property({ attribute: false }) justEnded = false;
  /** Null once history has been read and the game is not in it. */
  @state() private match: Match | null | undefined;
  /** The state that has this game, as the summary may not. */
  private whole: State | undefined;

  constructor() {
    super();
    watch(
      this,
      () => [this.store],
      () => this.load(),
    );
    watch(this, () => [sharingOf(this.store)]);
    listen(this, 'keydown', (event) => {
      const undoes = (event.ctrlKey || event.metaKey) && event.key === 'z' && !event.shiftKey;
      if (undoes && isShortcut(event)) this.undo(event);
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.load();
  }

  private load(): void {
    this.store
      .history()
      .then((history) => history.game(this.game))
      .then(
        (whole) => {
          this.whole = whole;
          this.match = readMatch(whole, whole.boards.get(this.game)) ?? null;
        },
        (error) => this.notices.fail(error),
      );
  }

  private async download(match: Match, turns: readonly Turn[]): Promise<void> {
    const name = `${match.board.name.replace(/[^\p{L}\p{N}+]+/gu, '-')}.csv`;
    try {
      const file = new File([csvText(turnRows(match, turns))], name, { type: 'text/csv' });
      if (await saveFile(file))
        this.notices.say(plural(turns.length, 'Exported {count} turn', 'Exported {count} turns'));
    } catch (error) {
      this.notices.fail(error);
    }
  }

  private async backToTable(action: Action): Promise<void> {
    this.store.commit(action);
    // Its turns have to come back into the summary before the table can show it.
    await this.store.refresh();
    go(HOME);
  }

  private continueGame(event: Event): void {
    const moment = this.moment(event);
    void this.backToTable(reopen(this.store.state, this.game, moment));
  }

  /** The game, for as long as its ending is the last thing that happened at the table. */
  private get undoable(): Match | undefined {
    const { match, justEnded, store } = this;
    return justEnded && match?.closed && !currentMatch(store.state) ? match : undefined;
  }

  private undo(event: Event): void {
    const moment = this.moment(event);
    const { undoable, store, notices } = this;
    if (!undoable) return;
    notices.say(t('Undone: {step}', { step: t('end the game') }), { quiet: true });
    void this.backToTable(undoEnd(store.state, undoable, moment));
  }

  private deleteGame({ board }: Match, event: Event): void {
    const { store, notices } = this;
    const moment = this.moment(event);
    store.commit({ ...deleteBoard(this.whole ?? store.state, board, moment), game: SETUP_STEPS });
    notices.say(t('Deleted the game'));
    go(NEW_GAME);
  }

  private rematches(match: Match): unknown {
    const link = (label: string, setup: Setup, style: string): unknown => {
      const follow = (event: Event): void => {
        event.preventDefault();
        rematch(this, this.game, setup, event);
      };
      return html`<a class="button ${style}" href=${linkTo(setup)} @click=${follow}>${label}</a>`;
    };
    return html`<div class="row fill actions">
      ${link(t('Rematch'), match, 'primary')} ${link(t('Swap and rematch'), swapSides(match), '')}
    </div>`;
  }

  private room(shared: SharedGame, { players }: Match): unknown {
    return html`${shared.host ? nothing : html`<p>${t('The game has ended. If the host starts a rematch, you keep your seat.')}</p>`}
      ${shared.note(players)}
      <div class="row fill actions">
        <button @click=${() => shared.openDialog()}>
          ${shared.host ? t('Share game') : t('Menu')}
        </button>
      </div>`;
  }

  protected override render(): unknown {
    const { match } = this;
    if (match === undefined) return nothing;
    const header = html`<header class="review-head">
      <a class="button quiet round" href=${NEW_GAME} aria-label=${t('All games')}>${icon(BACK)}</a>
      <h1 dir="auto">${match && match.players.length <= 4 ? lineUp(match) : t('Game')}</h1>
      ${this.undoable ? html`<button class="quiet" @click=${this.undo}>${icon(UNDO)}${t('Undo')}</button>` : nothing}
    </header>`;
    if (!match) {
      return html`${header}
        <p class="empty">
          ${t('That past game is not on this device. It may have been deleted.')}
        </p>`;
    }
    const shared = sharingOf(this.store).of(this.game);
    const isGuest = shared?.host === false;
    const now = this.clock.now();
    const turns = turnsOf(match, now);
    return html`${header}
      <div class="stack">
        <p class="soft">${titleOf(match)}<br />${describe(match)}</p>
        ${isGuest ? nothing : this.rematches(match)} ${shared ? this.room(shared, match) : nothing}
        <div class="cards">
          ${sharesCard(match, turns)} ${roundsCard(match, turns)}
          ${playerCards(match, positionAt(match, now).table, turns)}
        </div>
        <div class="row fill actions">
          <button @click=${() => this.download(match, turns)}>${t('Export turns as CSV')}</button>
          ${isGuest ? nothing : html`<button @click=${this.continueGame}>${t('Continue this game')}</button>`}
          <button class="danger" @click=${(event: Event) => this.deleteGame(match, event)}>
            ${t('Delete')}
          </button>
          <button class="danger" @click=${() => confirmErase(this, this.game, () => go(NEW_GAME))}>
            ${t('Erase…')}
          </button>
        </div>
      </div>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'sw-game-review': GameReview;
  }
}
