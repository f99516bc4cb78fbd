/** A small chart with one value for each of a player's turns. One path draws any number of them. */
import { html, type TemplateResult } from 'lit';
import { formatDuration, SECOND } from '../../../core/duration.ts';

/** The same for every player's chart, so that they can be compared by eye. */
export interface Scale {
  readonly turns: number;
  readonly low: number;
  readonly high: number;
}

export function scaleOf(series: readonly (readonly number[])[]): Scale {
  const values = series.flat();
  const most = values.reduce((high, value) => Math.max(high, value), SECOND);
  return {
    turns: Math.max(1, ...series.map(({ length }) => length)),
    low: values.reduce((low, value) => Math.min(low, value), 0),
    high: Math.ceil(most / SECOND) * SECOND,
  };
}

/** The drawing is 100 units each way, and stretched to fit. */
const yOf = (value: number, { low, high }: Scale): string =>
  ((100 * (high - value)) / (high - low)).toFixed(2);

/** A few turns do not fill the width with their bars. */
const FEWEST_SLOTS = 10;

function bars(values: readonly number[], scale: Scale): string {
  const slot = 100 / Math.max(FEWEST_SLOTS, scale.turns);
  const bar = (value: number, index: number): string =>
    `M${(index * slot).toFixed(3)} 100V${yOf(value, scale)}h${(slot * 0.8).toFixed(3)}V100z`;
  return values.map(bar).join('');
}

/** The first value is that before the first turn. */
function line(values: readonly number[], scale: Scale): string {
  const slot = 100 / Math.max(FEWEST_SLOTS, scale.turns - 1);
  return `M${values.map((value, index) => `${(index * slot).toFixed(3)} ${yOf(value, scale)}`).join('L')}h0`;
}

export const chart = (
  caption: string,
  description: string,
  kind: 'bars' | 'line',
  values: readonly number[],
  scale: Scale,
): TemplateResult =>
  html`<figure class="game-chart">
    <figcaption>${caption}</figcaption>
    <div class="axis digits" aria-hidden="true">
      <span>${formatDuration(scale.high)}</span><span>${formatDuration(scale.low)}</span>
    </div>
    <svg role="img" aria-label=${description} viewBox="0 0 100 100" preserveAspectRatio="none">
      <path class="rule" d="M0 0H100M0 50H100M0 100H100" />
      <path class=${kind} d=${(kind === 'bars' ? bars : line)(values, scale)} />
    </svg>
  </figure>`;
