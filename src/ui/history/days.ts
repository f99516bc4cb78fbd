/** The intervals by day, newest first. More are drawn as the end of the list comes near. */
import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { listed } from '../../core/game/play/game.ts';
import type { Day, Filter } from '../../core/history/selection.ts';
import { spanAround, type Calendar } from '../../core/sessions/periods.ts';
import {
  countedLength,
  endOf,
  isRunning,
  type Counted,
  type State,
} from '../../core/sessions/state.ts';
import type { Clock } from '../../platform/clock.ts';
import { dateFormat } from '../../platform/locale.ts';
import type { Store } from '../../storage/store.ts';
import {
  clockContext,
  momentContext,
  noticesContext,
  storeContext,
  tickerContext,
} from '../context.ts';
import { lineUp } from '../game/names.ts';
import type { Notices } from '../notices.ts';
import { Redraw, whileConnected } from '../parts/controllers.ts';
import { countingUp, ticking } from '../parts/ticking.ts';
import { View } from '../parts/view.ts';
import type { MomentOf } from '../services.ts';
import type { Ticker } from '../ticker.ts';
import type { Choice } from './filters.ts';
import { openInterval } from './interval-dialog.ts';
import { timeline } from './timeline.ts';
import { plural, t } from '../../text/message.ts';
import { countTurns } from '../../core/game/play/count-turns.ts';
import type { History } from '../../storage/history/history.ts';
import { Loading } from './loading.ts';
import { readPage, type Page, type Row } from './page.ts';

const PAGE = 40;

/** A format keeps the time zone that it was made in, so they are made again for each reading. */
const formats = () => ({
  day: dateFormat({ weekday: 'short', day: 'numeric', month: 'short', year: 'numeric' }),
  time: dateFormat({ timeStyle: 'short' }),
  dayAndTime: dateFormat({ day: 'numeric', month: 'short', hour: 'numeric', minute: '2-digit' }),
});

const overlapMark = ({ kind, once }: Counted): string =>
  kind === 'row' && !once ? t('overlaps') : t('overlap counts once');

@customElement('sw-days')
export class Days extends View {
  @consume({ context: storeContext }) store!: Store;
  @consume({ context: clockContext }) clock!: Clock;
  @consume({ context: momentContext }) moment!: MomentOf;
  @consume({ context: tickerContext }) ticker!: Ticker;
  @consume({ context: noticesContext }) notices!: Notices;
  @property({ attribute: false }) shown!: { history: History; filter: Filter; calendar: Calendar };
  @property({ attribute: false }) choose!: (changes: Partial<Choice>) => void;
  @state() private limit = PAGE;
  private readonly page = new Loading<Page>(this);
  /** The day on which the page was read. What runs goes on into the next. */
  private today = 0;
  private formats = formats();

  private readonly nearEnd = new IntersectionObserver(
    (entries) => entries.some(({ isIntersecting }) => isIntersecting) && this.showMore(),
    { rootMargin: '600px' },
  );

  private readonly redraw = new Redraw(this);

  constructor() {
    super();
    whileConnected(this, () => () => this.nearEnd.disconnect());
  }

  private showMore(): void {
    this.limit += PAGE;
  }

  protected override willUpdate(changed: Map<string, unknown>): void {
    const { shown, limit } = this;
    const now = this.clock.now();
    const today = spanAround(now, 'day', shown.calendar).from;
    if (!changed.has('shown') && !changed.has('limit') && today === this.today) return;
    this.today = today;
    this.formats = formats();
    void this.page.load(() => readPage(shown.history, shown.filter, shown.calendar, now, limit));
  }

  protected override updated(): void {
    const { clock, store } = this;
    const due =
      store.state.running.size > 0
        ? spanAround(clock.now(), 'day', this.shown.calendar).to + 1
        : Infinity;
    this.redraw.at(due);
    this.nearEnd.disconnect();
    const more = this.querySelector('.earlier');
    if (more) this.nearEnd.observe(more);
  }

  protected override render(): unknown {
    if (!this.page.value) return nothing;
    const { state, days, hasMore } = this.page.value;
    if (days.length === 0)
      return html`<p class="empty">${t('No interval matches the filter.')}</p>`;
    return html`${repeat(
      days,
      ([day]) => day.from,
      ([day, rows]) => this.day(state, day, rows),
    )}
    ${hasMore ? html`<button class="earlier" @click=${this.showMore}>${t('Show earlier')}</button>` : nothing}`;
  }

  /** The intervals' time within the day, counting on while one of them runs. */
  private length(intervals: readonly Counted[], day: Day): unknown {
    const now = this.clock.now();
    const within = (some: readonly Counted[], time: number): number =>
      some.reduce((sum, interval) => sum + countedLength(interval, time, day), 0);
    const running = now < day.to ? intervals.filter((one) => isRunning(one, now)) : [];
    const rest = within(intervals, now) - within(running, now);
    const read = countingUp((time) => rest + within(running, time), running.length > 0);
    return ticking(this.ticker, read);
  }

  private day(state: State, day: Day, rows: readonly Row[]): TemplateResult {
    const now = this.clock.now();
    const today = now >= day.from && now < day.to;
    return html`<section class="card day">
      <header>
        <h2>${today ? t('Today') : this.formats.day.format(day.from)}</h2>
        <strong class="digits">${this.length(day.intervals, day)}</strong>
      </header>
      ${timeline(state, day, now, this.shown.calendar.dayStart)}
      <ul>
        ${repeat(
          rows,
          ({ game, intervals }) => (game ?? intervals[0]).id,
          (row) => this.row(state, row, day, now),
        )}
      </ul>
    </section>`;
  }

  private row(state: State, { intervals, game }: Row, day: Day, now: number): TemplateResult {
    const [latest] = intervals;
    const session = state.sessions.get(latest.session);
    const at = (time: number): string =>
      this.formats[time >= day.from && time <= day.to ? 'time' : 'dayAndTime'].format(time);
    const end = isRunning(latest, now) ? t('running') : at(endOf(latest, now));
    const open = (): void =>
      game ? this.choose({ board: game.id, session: '' }) : openInterval(this, latest, state);
    const played = listed(state, game);
    const title = played ? lineUp(played) : (game ?? session)?.name;
    const note = game?.game
      ? plural(countTurns(game.game, intervals), '{count} turn', '{count} turns')
      : latest.note;
    return html`<li>
      <button class="quiet" data-color=${game ? 'grey' : (session?.color ?? '')} @click=${open}>
        <span class="dot"></span>
        <bdi class="clip">${title}</bdi>
        <span class="digits">${this.length(intervals, day)}</span>
        <small>
          ${at((intervals.at(-1) ?? latest).start)} – ${end}
          ${!game && latest.overlaps ? html`· <em>${overlapMark(latest)}</em>` : nothing}
          ${note ? html`· <bdi class="clip">${note}</bdi>` : nothing}
        </small>
      </button>
    </li>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'sw-days': Days;
  }
}
