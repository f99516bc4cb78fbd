/** A report's stacked bars. The table beside them serves screen readers. */
import { html, nothing, type TemplateResult } from 'lit';
import { HOUR, MINUTE, SECOND } from '../../core/duration.ts';
import { spellDuration } from '../../text/format.ts';
import type { Span } from '../../core/history/calendar.ts';
import type { Grain, Series } from '../../core/history/totals.ts';
import { dateFormat } from '../../platform/locale.ts';

const MOST_LABELS = 7;

const LABELS: Record<Grain, Intl.DateTimeFormatOptions> = {
  hour: { hour: 'numeric' },
  day: { day: 'numeric' },
  month: { month: 'short' },
  year: { year: 'numeric' },
};

const STEPS = [
  ...[SECOND, MINUTE].flatMap((unit) => [1, 2, 5, 10, 20, 30].map((count) => count * unit)),
  ...[1, 10, 100, 1000].flatMap((size) => [1, 2, 3, 4, 5].map((count) => count * size * HOUR)),
];

export function barChart(
  series: readonly Series[],
  whole: Series,
  parts: readonly Span[],
  grain: Grain,
): TemplateResult {
  const tallest = Math.max(...whole.values);
  const step = STEPS.find((size) => 3 * size >= tallest) ?? Math.ceil(tallest / 3 / HOUR) * HOUR;
  const lines = Math.ceil(tallest / step);
  const percent = (ms: number): string => `${((100 * ms) / (lines * step)).toFixed(1)}%`;
  const labels = dateFormat(
    grain === 'day' && parts.length <= 7 ? { weekday: 'short' } : LABELS[grain],
  );
  const every = Math.ceil(parts.length / MOST_LABELS);

  return html`<div class="bar-chart" aria-hidden="true">
    ${Array.from({ length: lines }, (_, index) => (index + 1) * step).map(
      (ms) =>
        html`<span class="line" .style=${`bottom:${percent(ms)}`}>${spellDuration(ms)}</span>`,
    )}
    ${parts.map(
      ({ from }, index) =>
        html`<div class="column">
          ${series.map(({ color, values }) =>
            values[index]
              ? html`<i data-color=${color} .style=${`height:${percent(values[index])}`}></i>`
              : nothing,
          )}
          ${index % every === 0 ? html`<span>${labels.format(from)}</span>` : nothing}
        </div>`,
    )}
  </div>`;
}
