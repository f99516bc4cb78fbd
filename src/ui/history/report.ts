/** A period's time by session: stacked bars, shares, and a table of the same numbers. */
import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { formatDuration } from '../../core/duration.ts';
import type { Span } from '../../core/history/calendar.ts';
import {
  combine,
  partsOf,
  seriesOf,
  tally,
  type Grain,
  type Series,
  type Tally,
} from '../../core/history/totals.ts';
import { Selection, type Filter } from '../../core/history/selection.ts';
import { spanAround, type Calendar } from '../../core/sessions/periods.ts';
import { isRunning, type Counted, type State } from '../../core/sessions/state.ts';
import type { Clock } from '../../platform/clock.ts';
import { dateFormat } from '../../platform/locale.ts';
import { clockContext, noticesContext, tickerContext } from '../context.ts';
import { Redraw } from '../parts/controllers.ts';
import { nextDigit } from '../parts/ticking.ts';
import { View } from '../parts/view.ts';
import type { Ticker } from '../ticker.ts';
import { barChart } from './bar-chart.ts';
import { t } from '../../text/message.ts';
import type { History } from '../../storage/history/history.ts';
import type { Notices } from '../notices.ts';
import { keepingCard, readKept, type Kept } from './keeping.ts';
import { Loading } from './loading.ts';
import { formatNumber } from '../../text/format.ts';

/** The bars and the table have at most this many sessions. The rest are one, “Others”. */
const MOST_SERIES = 8;

const LABELS: Record<Grain, Intl.DateTimeFormatOptions> = {
  hour: { timeStyle: 'short' },
  day: { weekday: 'short', day: 'numeric', month: 'short' },
  month: { month: 'short', year: 'numeric' },
  year: { year: 'numeric' },
};

interface Figures {
  readonly state: State;
  readonly grain: Grain;
  readonly parts: Span[];
  /** Added up once. Only what runs is added anew each second. */
  readonly finished: Tally;
  readonly running: readonly Counted[];
  readonly kept: readonly Kept[];
}

async function readFigures(
  history: History,
  filter: Filter,
  calendar: Calendar,
  now: number,
): Promise<Figures> {
  const { from, to } = filter.span;
  // A range with an open end reaches as far as the intervals do.
  const reach = (isFinite(to - from) ? undefined : await history.extent(filter, now)) ?? {
    from: now,
    to: now,
  };
  const { grain, parts } = partsOf(
    {
      from: isFinite(from) ? from : spanAround(Math.min(reach.from, now), 'day', calendar).from,
      to: isFinite(to) ? to : spanAround(reach.to, 'day', calendar).to,
    },
    calendar,
  );
  const finished = await history.sums(filter, parts);
  const { state } = history;
  const { has } = new Selection(state, filter);
  const running = [...state.running.values()].filter((one) => has(one) && one.start < to);
  const kept = await readKept(history, filter, calendar, now);
  return { state, grain, parts, finished, running, kept };
}

@customElement('sw-report')
export class Report extends View {
  @consume({ context: clockContext }) clock!: Clock;
  @consume({ context: tickerContext }) ticker!: Ticker;
  @consume({ context: noticesContext }) notices!: Notices;
  @property({ attribute: false }) shown!: { history: History; filter: Filter; calendar: Calendar };
  private readonly figures = new Loading<Figures>(this);
  private readonly redraw = new Redraw(this);

  protected override willUpdate(changed: Map<string, unknown>): void {
    if (!changed.has('shown')) return;
    const { history, filter, calendar } = this.shown;
    void this.figures.load(() => readFigures(history, filter, calendar, this.clock.now()));
  }

  protected override render(): unknown {
    if (!this.figures.value) return nothing;
    const now = this.clock.now();
    const { state, grain, parts, finished, running, kept } = this.figures.value;
    const all = seriesOf(state, tally(running, parts, now, structuredClone(finished)), t('Games'));
    const whole = combine(t('Total'), '', all);
    const counting = now < this.shown.filter.span.to && running.some((one) => isRunning(one, now));
    this.redraw.at(counting ? nextDigit(now, whole.total) : Infinity);
    if (all.length === 0)
      return html`<p class="empty">${t('Nothing was timed in this period.')}</p>
        ${keepingCard(kept, now)}`;

    const series =
      all.length > MOST_SERIES
        ? [
            ...all.slice(0, MOST_SERIES - 1),
            combine(t('Others'), 'grey', all.slice(MOST_SERIES - 1)),
          ]
        : all;
    return html`
      <section class="card">
        <h2 class="report-total">
          <small>${t('Total')}</small> <span class="digits">${formatDuration(whole.total)}</span>
        </h2>
        ${barChart(series, whole, parts, grain)} ${shares(all, whole.total)}
      </section>
      ${keepingCard(kept, now)}
      <section class="card">${table([...series, whole], parts, grain)}</section>
    `;
  }
}

const shares = (all: readonly Series[], whole: number): TemplateResult =>
  html`<ul class="shares" aria-label=${t('Shares')}>
    ${all.map(({ name, color, total }) => {
      const share = (100 * total) / whole;
      return html`<li data-color=${color} .style=${`--share:${share.toFixed(1)}%`}>
        <span class="dot"></span>
        <bdi class="clip">${name}</bdi>
        <span class="digits">${formatDuration(total)}</span>
        <span class="digits soft">${formatNumber(share / 100, { style: 'percent' })}</span>
      </li>`;
    })}
  </ul>`;

function table(columns: readonly Series[], parts: readonly Span[], grain: Grain): TemplateResult {
  const labels = dateFormat(LABELS[grain]);
  const [title, heading] = {
    hour: [t('Time by hour'), t('Hour')],
    day: [t('Time by day'), t('Day')],
    month: [t('Time by month'), t('Month')],
    year: [t('Time by year'), t('Year')],
  }[grain];
  const row = (label: string, value: (series: Series) => number): TemplateResult =>
    html`<tr>
      <th scope="row">${label}</th>
      ${columns.map((series) => html`<td>${value(series) > 0 ? formatDuration(value(series)) : '–'}</td>`)}
    </tr>`;
  return html`<div class="table" role="region" aria-label=${title} tabindex="0">
    <table class="digits">
      <thead>
        <tr>
          <th scope="col">${heading}</th>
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
        ${row(t('Total'), ({ total }) => total)}
      </tfoot>
    </table>
  </div>`;
}

declare global {
  interface HTMLElementTagNameMap {
    'sw-report': Report;
  }
}
