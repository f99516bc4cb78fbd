/** A game afterwards: each player's figures and charts, its CSV, and what to do next. */
import '../game.css';
import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { deleteBoard } from '../../../core/sessions/edits.ts';
import { formatDuration } from '../../../core/duration.ts';
import { reopen } from '../../../core/game/play/actions.ts';
import { counted, describe } from '../../../core/game/rules/describe.ts';
import { digitsOf, penaltyPoints, shownTime } from '../../../core/game/rules/face.ts';
import { positionAt, readMatch, type Match } from '../../../core/game/play/game.ts';
import { SETUP_STEPS } from '../../../core/game/rules/presets.ts';
import { figuresOf, turnRows, turnsOf, type Turn } from '../../../core/game/play/turns.ts';
import { linkTo, swapSides } from '../../../core/game/rules/setup.ts';
import { dialAt } from '../../../core/game/play/table.ts';
import type { Clock } from '../../../platform/clock.ts';
import { saveFile } from '../../../platform/share.ts';
import type { Store } from '../../../storage/store.ts';
import { csvText } from '../../../transfer/export/csv-text.ts';
import { clockContext, momentContext, noticesContext, storeContext } from '../../context.ts';
import { confirmErase } from '../../data/erase.ts';
import type { Notices } from '../../notices.ts';
import { watch } from '../../parts/controllers.ts';
import { icon } from '../../parts/icons.ts';
import { View } from '../../parts/view.ts';
import type { MomentOf } from '../../services.ts';
import { chart, scaleOf } from './chart.ts';
import { BACK, FLAG } from '../icons.ts';
import { lineUp } from './past-list.ts';
import { go, HOME, NEW_GAME } from '../routes.ts';

@customElement('sw-game-review')
export class GameReview extends View {
  @consume({ context: storeContext }) store!: Store;
  @consume({ context: clockContext }) clock!: Clock;
  @consume({ context: momentContext }) moment!: MomentOf;
  @consume({ context: noticesContext }) notices!: Notices;
  /** The game's board. */
  @property({ attribute: false }) game = '';
  /** Null once history has been read and the game is not in it. */
  @state() private match: Match | null | undefined;

  constructor() {
    super();
    watch(
      this,
      () => [this.store],
      () => this.load(),
    );
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.load();
  }

  private load(): void {
    this.store.history().then(
      (whole) => (this.match = readMatch(whole, whole.boards.get(this.game)) ?? null),
      (error) => this.notices.fail(error),
    );
  }

  private async download(match: Match, turns: readonly Turn[]): Promise<void> {
    const name = `${match.board.name.replace(/[^\p{L}\p{N}+]+/gu, '-')}.csv`;
    try {
      const file = new File([csvText(turnRows(match, turns))], name, { type: 'text/csv' });
      if (await saveFile(file)) this.notices.say(`Exported ${counted(turns.length, 'turn')}`);
    } catch (error) {
      this.notices.fail(error);
    }
  }

  private async continueGame(event: Event): Promise<void> {
    const { store } = this;
    store.commit(reopen(store.state, this.game, this.moment(event)));
    // Its turns have to come back into the summary before the table can show it.
    await store.refresh();
    go(HOME);
  }

  private deleteGame({ board }: Match, event: Event): void {
    const { store, notices } = this;
    const moment = this.moment(event);
    store.commit({ ...deleteBoard(store.state, board, moment), game: SETUP_STEPS });
    notices.say('Deleted the game');
    go(NEW_GAME);
  }

  protected override render(): unknown {
    const { match } = this;
    if (match === undefined) return nothing;
    const header = html`<header class="review-head">
      <a class="button quiet round" href=${NEW_GAME} aria-label="All games">${icon(BACK)}</a>
      <h1 dir="auto">${match && match.players.length <= 4 ? lineUp(match) : 'Game'}</h1>
    </header>`;
    if (!match) {
      return html`${header}
        <p class="empty">That past game is not on this device. It may have been deleted.</p>`;
    }
    const turns = turnsOf(match, this.clock.now());
    return html`${header}
      <div class="stack">
        <p class="soft">${match.board.name}. ${describe(match)}</p>
        <div class="row fill actions">
          <a class="button primary" href=${linkTo(match)}>Rematch</a>
          <a class="button" href=${linkTo(swapSides(match))}>Swap and rematch</a>
        </div>
        <div class="cards">${this.players(match, turns)}</div>
        <div class="row fill actions">
          <button @click=${() => this.download(match, turns)}>Export turns as CSV</button>
          <button @click=${this.continueGame}>Continue this game</button>
          <button class="danger" @click=${(event: Event) => this.deleteGame(match, event)}>
            Delete
          </button>
          <button class="danger" @click=${() => confirmErase(this, this.game, () => go(NEW_GAME))}>
            Erase…
          </button>
        </div>
      </div>`;
  }

  private players(match: Match, turns: readonly Turn[]): TemplateResult[] {
    const { table } = positionAt(match, this.clock.now());
    const players = match.players.map((player, seat) => {
      const figures = figuresOf(turns, seat);
      const first = shownTime(dialAt(match.replay.first, seat));
      const clocks = [first, ...figures.turns.map(({ clock }) => clock)];
      const lengths = figures.turns.map(({ length }) => length);
      return { ...player, ...figures, clocks, lengths, dial: dialAt(table, seat) };
    });
    const lengthScale = scaleOf(players.map(({ lengths }) => lengths));
    const clockScale = scaleOf(players.map(({ clocks }) => clocks));
    const figure = (term: string, value: unknown): TemplateResult =>
      html`<div>
        <dt>${term}</dt>
        <dd class="digits">${value}</dd>
      </div>`;

    return players.map(({ name, color, dial, average, longest, total, lengths, clocks }) => {
      const clock = dial.control.kind === 'countUp' ? 'Time used' : 'Time left';
      const points = penaltyPoints(dial);
      const pace = `Time per move of ${name}, over ${counted(lengths.length, 'turn')}`;
      const course = `${clock} of ${name}, from ${formatDuration(clocks[0] ?? 0)} to ${digitsOf(dial)}`;
      return html`<section class="card" data-color=${color}>
        <h2>
          <span class="dot"></span><bdi class="clip">${name}</bdi>
          ${dial.flag === 'up' ? nothing : html`<small>${icon(FLAG)}Flag fell</small>`}
          ${points > 0 ? html`<small>Penalty ${points} points</small>` : nothing}
        </h2>
        <dl class="figures">
          ${figure('Moves', dial.moves)} ${figure('Total', formatDuration(total))}
          ${figure('Average', formatDuration(average, 1))}
          ${figure('Longest', formatDuration(longest, 1))}
        </dl>
        ${chart('Time per move', pace, 'bars', lengths, lengthScale)}
        ${chart(`${clock}: ${digitsOf(dial)}`, course, 'line', clocks, clockScale)}
      </section>`;
    });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'sw-game-review': GameReview;
  }
}
