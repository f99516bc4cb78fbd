/** When days and weeks start. Unlike the other settings, these sync and are in backups. */
import { html, type TemplateResult } from 'lit';
import type { Calendar } from '../../core/sessions/periods.ts';
import { WEEKDAYS } from '../../core/sessions/targets.ts';
import { dateFormat } from '../../platform/locale.ts';
import { t } from '../../text/message.ts';
import { calendarOf } from '../calendar.ts';
import { valueOf, weekdayDate } from '../parts/fields.ts';
import type { Uses } from '../services.ts';

const pad = (value: number): string => String(value).padStart(2, '0');

export function daysCard({ store }: Uses<'store'>): TemplateResult {
  const { dayStart, firstDay } = calendarOf(store.state);
  const set = (option: keyof Calendar, value: number): void =>
    void store.commit({ did: 'edit calendar', ops: [{ op: 'option', option, value }] });
  const shown = `${pad(Math.floor(dayStart / 60))}:${pad(dayStart % 60)}`;
  const setStart = (event: Event): void => {
    const typed = /^(\d\d):(\d\d)/.exec(valueOf(event));
    if (typed && typed[0] !== shown) set('dayStart', Number(typed[1]) * 60 + Number(typed[2]));
  };
  // A field that was emptied, or left half typed, shows the time that holds again.
  const restore = ({ target }: Event): void => {
    if (target instanceof HTMLInputElement) target.value = shown;
  };
  const weekday = dateFormat({ weekday: 'long' });
  return html`<section class="card">
    <h2>${t('Days and weeks')}</h2>
    <div class="stack">
      <label class="field">
        <span>${t('Day starts at')}</span>
        <input type="time" .value=${shown} @change=${setStart} @blur=${restore} />
      </label>
      <label class="field">
        <span>${t('Week starts on')}</span>
        <select
          aria-label=${t('Week starts on')}
          @change=${(event: Event) => set('firstDay', Number(valueOf(event)))}
        >
          ${WEEKDAYS.map(
            (day) =>
              html`<option value=${day} .selected=${day === firstDay}>
                ${weekday.format(weekdayDate(day))}
              </option>`,
          )}
        </select>
      </label>
    </div>
    <p class="hint">
      ${t('For the board, targets and History. If you work past midnight, start the day later.')}
    </p>
  </section>`;
}
