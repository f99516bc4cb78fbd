/** A period's time by session: stacked bars, shares, and a table of the same numbers. */
import { consume } from '@lit/context';
import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { formatDuration } from '../../core/duration.ts';
import { spanAround, type Span } from '../../core/history/calendar.ts';
import {
  combine,
  partsOf,
  seriesOf,
  tally,
  type Grain,
  type Series,
  type Tally,
} from '../../core/history/totals.ts';
import { select, type Filter } from '../../core/history/selection.ts';
import { endOf, isRunning, type Interval, type State } from '../../core/sessions/state.ts';
import type { Clock } from '../../platform/clock.ts';
import { dateFormat } from '../../platform/locale.ts';
import { clockContext, tickerContext } from '../context.ts';
import { Redraw } from '../parts/controllers.ts';
import { nextDigit } from '../parts/ticking.ts';
import { View } from '../parts/view.ts';
import type { Ticker } from '../ticker.ts';
import { barChart } from './bar-chart.ts';

/** The bars and the table have at most this many sessions. The rest are one, “Others”. */
const MOST_SERIES = 8;

const LABELS: Record<Grain, Intl.DateTimeFormatOptions> = {
  hour: { timeStyle: 'short' },
  day: { weekday: 'short', day: 'numeric', month: 'short' },
  month: { month: 'short', year: 'numeric' },
  year: { year: 'numeric' },
};

/** A range with an open end reaches as far as the intervals do. */
function closed({ from, to }: Span, intervals: readonly Interval[], now: number): Span {
  const first = intervals.reduce((least, { start }) => Math.min(least, start), now);
  const last = intervals.reduce((most, one) => Math.max(most, endOf(one, now)), first);
  return {
    from: isFinite(from) ? from : spanAround(first, 'day').from,
    to: isFinite(to) ? to : spanAround(last, 'day').to,
  };
}

@customElement('sw-report')
export class Report extends View {
  @consume({ context: clockContext }) clock!: Clock;
  @consume({ context: tickerContext }) ticker!: Ticker;
  @property({ attribute: false }) shown!: { history: State; filter: Filter };
  private period: { grain: Grain; parts: Span[] } = { grain: 'day', parts: [] };
  /** Added up once. Only what runs is added anew each second. */
  private finished: Tally = new Map();
  private running: Interval[] = [];

  private readonly redraw = new Redraw(this);

  protected override willUpdate(changed: Map<string, unknown>): void {
    if (!changed.has('shown')) return;
    const { history, filter } = this.shown;
    const now = this.clock.now();
    const chosen = select(history, filter, now);
    this.period = partsOf(closed(filter.span, chosen, now));
    this.running = chosen.filter((interval) => isRunning(interval, now));
    const finished = chosen.filter((interval) => !isRunning(interval, now));
    this.finished = tally(finished, this.period.parts, now);
  }

  protected override render(): TemplateResult {
    const now = this.clock.now();
    const { grain, parts } = this.period;
    const all = seriesOf(this.shown.history, tally(this.running, parts, now, this.finished));
    const whole = combine('Total', '', all);
    const counting =
      now < this.shown.filter.span.to && this.running.some((one) => isRunning(one, now));
    this.redraw.at(counting ? nextDigit(now, whole.total) : Infinity);
    if (all.length === 0) return html`<p class="empty">Nothing was timed in this period.</p>`;

    const series =
      all.length > MOST_SERIES
        ? [...all.slice(0, MOST_SERIES - 1), combine('Others', 'grey', all.slice(MOST_SERIES - 1))]
        : all;
    return html`
      <section class="card">
        <h2 class="report-total">
          <small>Total</small> <span class="digits">${formatDuration(whole.total)}</span>
        </h2>
        ${barChart(series, whole, parts, grain)} ${shares(all, whole.total)}
      </section>
      <section class="card">${table([...series, whole], parts, grain)}</section>
    `;
  }
}

const shares = (all: readonly Series[], whole: number): TemplateResult =>
  html`<ul class="shares" aria-label="Shares">
    ${all.map(({ name, color, total }) => {
      const share = (100 * total) / whole;
      return html`<li data-color=${color} .style=${`--share:${share.toFixed(1)}%`}>
        <span class="dot"></span>
        <bdi class="clip">${name}</bdi>
        <span class="digits">${formatDuration(total)}</span>
        <span class="digits soft">${Math.round(share)}%</span>
      </li>`;
    })}
  </ul>`;

function table(columns: readonly Series[], parts: readonly Span[], grain: Grain): TemplateResult {
  const labels = dateFormat(LABELS[grain]);
  const row = (label: string, value: (series: Series) => number): TemplateResult =>
    html`<tr>
      <th scope="row">${label}</th>
      ${columns.map((series) => html`<td>${value(series) > 0 ? formatDuration(value(series)) : '–'}</td>`)}
    </tr>`;
  return html`<div class="table" role="region" aria-label="Time by ${grain}" tabindex="0">
    <table class="digits">
      <thead>
        <tr>
          <th scope="col">${grain}</th>
          ${columns.map(({ name }) => html`<th scope="col"><bdi>${name}</bdi></th>`)}
        </tr>
      </thead>
      <tbody>
        ${parts.flatMap(({ from }, index) =>
          columns.at(-1)?.values[index]
            ? [row(labels.format(from), ({ values }) => values[index] ?? 0)]
            : [],
        )}
      </tbody>
      <tfoot>
        ${row('Total', ({ total }) => total)}
      </tfoot>
    </table>
  </div>`;
}

declare global {
  interface HTMLElementTagNameMap {
    'sw-report': Report;
  }
}
