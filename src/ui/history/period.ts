/** The period that a report covers, and the controls that choose it. */
import { html, type TemplateResult } from 'lit';
import { localText, type Span } from '../../core/history/calendar.ts';
import { spanAround, type Calendar, type Unit } from '../../core/sessions/periods.ts';
import { dateFormat } from '../../platform/locale.ts';
import { segmented } from '../parts/fields.ts';
import { icon } from '../parts/icons.ts';
import { dateFields, spanOf } from './filters.ts';
import { t } from '../../text/message.ts';

export interface Period {
  readonly unit: Unit | 'range';
  /** A time within the day, week, month or year. */
  readonly around: number;
  /** The first and last day of a range, as its fields hold them. */
  readonly from: string;
  readonly to: string;
}

const units = () =>
  [
    ['day', t('Day')],
    ['week', t('Week')],
    ['month', t('Month')],
    ['year', t('Year')],
    ['range', t('Range')],
  ] as const;

const stepLabels = (unit: Unit): readonly [previous: string, next: string] =>
  (
    ({
      day: [t('Previous day'), t('Next day')],
      week: [t('Previous week'), t('Next week')],
      month: [t('Previous month'), t('Next month')],
      year: [t('Previous year'), t('Next year')],
    }) as const
  )[unit];

const TITLES: Record<Unit, Intl.DateTimeFormatOptions> = {
  day: { weekday: 'short', day: 'numeric', month: 'short', year: 'numeric' },
  week: { dateStyle: 'medium' },
  month: { month: 'long', year: 'numeric' },
  year: { year: 'numeric' },
};

export const periodSpan = (period: Period, calendar: Calendar): Span =>
  period.unit === 'range'
    ? spanOf(period, calendar)
    : spanAround(period.around, period.unit, calendar);

export function periodBar(
  period: Period,
  calendar: Calendar,
  choose: (period: Period) => void,
): TemplateResult {
  const { unit } = period;
  const { from, to } = periodSpan(period, calendar);
  // The last day may end on the next date.
  const last = isFinite(to) ? spanAround(to - 1, 'day', calendar).from : to;
  const day = (time: number): string => localText(time).slice(0, 10);
  // A range starts as the period that was showing.
  const setUnit = (chosen: Period['unit']): void =>
    choose({
      ...period,
      unit: chosen,
      ...(chosen === 'range' && { from: day(from), to: day(last) }),
    });
  const step = (label: string, around: number, drawing: string): TemplateResult =>
    html`<button class="round" aria-label=${label} @click=${() => choose({ ...period, around })}>
      ${icon(drawing)}
    </button>`;

  return html`${segmented(t('Period'), units(), unit, setUnit)}
  ${
    unit === 'range'
      ? dateFields(period, (dates) => choose({ ...period, ...dates }))
      : html`<div class="stepper">
          ${step(stepLabels(unit)[0], from - 1, 'M14 7l-5 5 5 5')}
          <h2 aria-live="polite">${dateFormat(TITLES[unit]).formatRange(from, last)}</h2>
          ${step(stepLabels(unit)[1], to, 'M10 7l5 5-5 5')}
        </div>`
  }`;
}
