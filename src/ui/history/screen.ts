/** History: the intervals by day, or a report of them, under one filter. */
import './history.css';
import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { EVERYTHING, type Filter } from '../../core/history/selection.ts';
import { findBoard, findSession, type State } from '../../core/sessions/state.ts';
import type { Clock } from '../../platform/clock.ts';
import type { Store } from '../../storage/store.ts';
import { boardName } from '../board-name.ts';
import { calendarOf } from '../calendar.ts';
import {
  boardContext,
  clockContext,
  momentContext,
  noticesContext,
  storeContext,
} from '../context.ts';
import type { CurrentBoard } from '../current-board.ts';
import { exportCsv } from '../data/export-csv.ts';
import { openTimesheet } from '../data/export-timesheet.ts';
import { reviewLink } from '../game/routes.ts';
import type { Notices } from '../notices.ts';
import { listen, watch } from '../parts/controllers.ts';
import { segmented } from '../parts/fields.ts';
import { icon, PLUS } from '../parts/icons.ts';
import { pageHeader } from '../parts/page.ts';
import '../parts/undo.ts';
import { View } from '../parts/view.ts';
import './days.ts';
import type { MomentOf } from '../services.ts';
import { filterBar, NO_CHOICE, searchField, spanOf, type Choice } from './filters.ts';
import { openNewInterval } from './interval-dialog.ts';
import { periodBar, periodSpan, type Period } from './period.ts';
import './report.ts';
import { t } from '../../text/message.ts';
import type { History } from '../../storage/history/history.ts';
import { Loading } from './loading.ts';

@customElement('sw-history')
export class HistoryScreen extends View {
  @consume({ context: storeContext }) store!: Store;
  @consume({ context: clockContext }) clock!: Clock;
  @consume({ context: momentContext }) moment!: MomentOf;
  @consume({ context: noticesContext }) notices!: Notices;
  @consume({ context: boardContext }) board!: CurrentBoard;
  @state() private view: 'intervals' | 'reports' = 'intervals';
  @state() private choice: Choice = NO_CHOICE;
  @state() private period: Period = { unit: 'week', around: 0, from: '', to: '' };
  private readonly loaded = new Loading<{ history: History; isEmpty: boolean }>(this);

  constructor() {
    super();
    watch(
      this,
      () => [this.store],
      () => void this.load(),
    );
    // The device may have come back in another time zone.
    listen(this, 'focus', () => this.requestUpdate());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.period = { ...this.period, around: this.clock.now() };
    void this.load();
  }

  private load(): Promise<void> {
    return this.loaded.load(async () => {
      const history = await this.store.history();
      // What the filter names may have been deleted or erased.
      const { board, session } = this.choice;
      const isGone = (id: string, found?: { deleted: boolean }): boolean =>
        id !== '' && found?.deleted !== false;
      if (
        isGone(board, findBoard(history.state, board)) ||
        isGone(session, findSession(history.state, session))
      ) {
        this.choice = { ...this.choice, board: '', session: '' };
      }
      return { history, isEmpty: !(await history.extent(EVERYTHING, this.clock.now())) };
    });
  }

  private readonly choose = (changes: Partial<Choice>): void => {
    this.choice = { ...this.choice, ...changes };
  };

  private get filter(): Filter {
    const calendar = calendarOf(this.store.state);
    const span =
      this.view === 'reports' ? periodSpan(this.period, calendar) : spanOf(this.choice, calendar);
    return { ...this.choice, span };
  }

  protected override render(): TemplateResult {
    const { history, isEmpty } = this.loaded.value ?? {};
    const add = (): void => openNewInterval(this, this.choice.session);
    return html`
      ${pageHeader(
        t('History'),
        html`<sw-undo></sw-undo>
          <button
            class="quiet round"
            aria-label=${t('Add interval')}
            title=${t('Add interval')}
            @click=${add}
          >
            ${icon(PLUS)}
          </button>`,
      )}
      <div class="history-search">${searchField(this.choice, this.choose)}</div>
      ${
        !history
          ? nothing
          : isEmpty
            ? html`<p class="empty">${t('Time a session, and its intervals will be here.')}</p>`
            : this.body(history)
      }
    `;
  }

  /** Tapping a game's row filters by it, with the filter's own fields perhaps folded away. */
  private gameBanner(history: State): unknown {
    const board = findBoard(history, this.choice.board);
    if (!board?.game) return nothing;
    return html`<div class="banner">
      <p>${boardName(board)}</p>
      <a class="button" href=${reviewLink(board.id)}>${t('Charts')}</a>
      <button @click=${() => (this.choice = NO_CHOICE)}>${t('Show everything')}</button>
    </div>`;
  }

  private body(history: History): TemplateResult {
    const { filter, view, choose } = this;
    const calendar = calendarOf(this.store.state);
    const views = [
      ['intervals', t('Intervals')],
      ['reports', t('Reports')],
    ] as const;
    const backwards = filter.span.to <= filter.span.from;
    return html`<div class="history-layout">
      <div class="stack controls">
        ${segmented(t('View'), views, view, (chosen) => (this.view = chosen))}
        ${this.gameBanner(history.state)}
        ${view === 'reports' ? periodBar(this.period, calendar, (period) => (this.period = period)) : nothing}
        ${filterBar(this, history.state, this.choice, choose, { dates: view === 'intervals', exportShown: () => exportCsv(this, filter), askForTimesheet: () => openTimesheet(this, filter) })}
      </div>
      ${
        backwards
          ? html`<p class="empty error" role="alert">${t('The last day is before the first.')}</p>`
          : view === 'reports'
            ? html`<sw-report .shown=${{ history, filter, calendar }}></sw-report>`
            : html`<sw-days .shown=${{ history, filter, calendar }} .choose=${choose}></sw-days>`
      }
    </div>`;
  }
}

export default (): TemplateResult => html`<sw-history></sw-history>`;

declare global {
  interface HTMLElementTagNameMap {
    'sw-history': HistoryScreen;
  }
}
