/** A day as a strip, with each interval where it lies. The list below it says the same in words. */
import { html, svg, type TemplateResult } from 'lit';
import type { Day } from '../../core/history/selection.ts';
import { endOf, type State } from '../../core/sessions/state.ts';
import { dateFormat } from '../../platform/locale.ts';

const WIDTH = 1000;
const THINNEST = 3;
const MOST_LANES = 4;
/** After the hour in which the day starts. */
const MARKED_HOURS = [6, 12, 18];

export function timeline(state: State, day: Day, now: number, dayStart: number): TemplateResult {
  const x = (time: number): number =>
    Math.round(WIDTH * Math.max(0, Math.min(1, (time - day.from) / (day.to - day.from))));
  const hours = dateFormat({ hour: 'numeric', minute: '2-digit' });
  // Intervals that overlap get lanes of their own. Each colour is one path, however many it has.
  const laneEnds: number[] = [];
  const shapes = new Map<string, Set<string>>();
  for (const interval of [...day.intervals].reverse()) {
    const free = laneEnds.findIndex((end) => end <= interval.start);
    const lane = free >= 0 ? free : Math.min(laneEnds.length, MOST_LANES - 1);
    const end = (laneEnds[lane] = endOf(interval, now));
    const left = Math.min(x(interval.start), WIDTH - THINNEST);
    const color = state.sessions.get(interval.session)?.color ?? '';
    const box = `M${left} ${lane}h${Math.max(THINNEST, x(end) - left)}v1H${left}z`;
    shapes.set(color, (shapes.get(color) ?? new Set<string>()).add(box));
  }
  return html`<div class="timeline" aria-hidden="true">
    <svg viewBox="0 0 ${WIDTH} ${laneEnds.length}" preserveAspectRatio="none">
      ${[...shapes].map(([color, boxes]) => svg`<path data-color=${color} d=${[...boxes].join('')} />`)}
    </svg>
    ${MARKED_HOURS.map((hour) => {
      const time = new Date(day.from).setHours(Math.floor(dayStart / 60) + hour, 0);
      return html`<span .style=${`left:${(100 * x(time)) / WIDTH}%`}>${hours.format(time)}</span>`;
    })}
  </div>`;
}
