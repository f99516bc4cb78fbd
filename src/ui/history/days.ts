/** The intervals by day, newest first. More are drawn as the end of the list comes near. */
import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { listed } from '../../core/game/play/game.ts';
import { spanAround } from '../../core/history/calendar.ts';
import {
  daysOf,
  lengthWithin,
  select,
  type Day,
  type Filter,
} from '../../core/history/selection.ts';
import {
  endOf,
  isRunning,
  type Board,
  type Interval,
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

const PAGE = 40;

/** An interval, or all of a game's turns that day. */
interface Row {
  readonly intervals: [Interval, ...Interval[]];
  readonly game: Board | undefined;
}

@customElement('sw-days')
export class Days extends View {
  @consume({ context: storeContext }) store!: Store;
  @consume({ context: clockContext }) clock!: Clock;
  @consume({ context: momentContext }) moment!: MomentOf;
  @consume({ context: tickerContext }) ticker!: Ticker;
  @consume({ context: noticesContext }) notices!: Notices;
  @property({ attribute: false }) shown!: { history: State; filter: Filter };
  @property({ attribute: false }) choose!: (changes: Partial<Choice>) => void;
  @state() private limit = PAGE;
  private chosen: Interval[] = [];
  private readonly formats = {
    day: dateFormat({ weekday: 'short', day: 'numeric', month: 'short', year: 'numeric' }),
    time: dateFormat({ timeStyle: 'short' }),
    dayAndTime: dateFormat({ day: 'numeric', month: 'short', hour: 'numeric', minute: '2-digit' }),
  };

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
    if (!changed.has('shown')) return;
    this.chosen = select(this.shown.history, this.shown.filter, this.clock.now());
  }

  protected override updated(): void {
    const { clock, store } = this;
    const due = store.state.running.size > 0 ? spanAround(clock.now(), 'day').to + 1 : Infinity;
    this.redraw.at(due);
    this.nearEnd.disconnect();
    const more = this.querySelector('.earlier');
    if (more) this.nearEnd.observe(more);
  }

  private rowsOf(day: Day): Row[] {
    const { history, filter } = this.shown;
    const rows = new Map<Board | Interval, Row>();
    for (const interval of day.intervals) {
      const board = history.boards.get(history.sessions.get(interval.session)?.board ?? '');
      const game = board?.game && !filter.board && !filter.text ? board : undefined;
      const row = rows.get(game ?? interval);
      if (row) row.intervals.push(interval);
      else rows.set(game ?? interval, { intervals: [interval], game });
    }
    return [...rows.values()];
  }

  protected override render(): unknown {
    if (this.chosen.length === 0) return html`<p class="empty">No interval matches the filter.</p>`;
    const days: [Day, Row[]][] = [];
    let room = this.limit;
    for (const day of daysOf(this.chosen, this.shown.filter.span, this.clock.now())) {
      const rows = this.rowsOf(day);
      if (room > 0) days.push([day, rows.slice(0, room)]);
      room -= rows.length;
      if (room < 0) break;
    }
    return html`${repeat(
      days,
      ([day]) => day.from,
      ([day, rows]) => this.day(day, rows),
    )}
    ${room < 0 ? html`<button class="earlier" @click=${this.showMore}>Show earlier</button>` : nothing}`;
  }

  /** The intervals' time within the day, counting on while one of them runs. */
  private length(intervals: readonly Interval[], day: Day): unknown {
    const now = this.clock.now();
    const within = (some: readonly Interval[], time: number): number =>
      some.reduce((sum, interval) => sum + lengthWithin(interval, day, time), 0);
    const running = now < day.to ? intervals.filter((one) => isRunning(one, now)) : [];
    const rest = within(intervals, now) - within(running, now);
    const read = countingUp((time) => rest + within(running, time), running.length > 0);
    return ticking(this.ticker, read);
  }

  private day(day: Day, rows: readonly Row[]): TemplateResult {
    const now = this.clock.now();
    const today = now >= day.from && now < day.to;
    return html`<section class="card day">
      <header>
        <h2>${today ? 'Today' : this.formats.day.format(day.from)}</h2>
        <strong class="digits">${this.length(day.intervals, day)}</strong>
      </header>
      ${timeline(this.shown.history, day, now)}
      <ul>
        ${repeat(
          rows,
          ({ game, intervals }) => (game ?? intervals[0]).id,
          (row) => this.row(row, day, now),
        )}
      </ul>
    </section>`;
  }

  private row({ intervals, game }: Row, day: Day, now: number): TemplateResult {
    const { history } = this.shown;
    const [latest] = intervals;
    const session = history.sessions.get(latest.session);
    const at = (time: number): string =>
      this.formats[time >= day.from && time <= day.to ? 'time' : 'dayAndTime'].format(time);
    const end = isRunning(latest, now) ? 'running' : at(endOf(latest, now));
    const open = (): void =>
      game ? this.choose({ board: game.id, session: '' }) : openInterval(this, latest);
    const turns = intervals.length === 1 ? '1 turn' : `${intervals.length} turns`;
    const played = listed(history, game);
    const title = played ? lineUp(played) : (game ?? session)?.name;
    const note = game ? turns : latest.note;
    return html`<li>
      <button class="quiet" data-color=${game ? 'grey' : (session?.color ?? '')} @click=${open}>
        <span class="dot"></span>
        <bdi class="clip">${title}</bdi>
        <span class="digits">${this.length(intervals, day)}</span>
        <small class="clip">
          ${at((intervals.at(-1) ?? latest).start)} – ${end}
          ${note ? html`· <bdi>${note}</bdi>` : nothing}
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
