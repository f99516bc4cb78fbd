/** When the person's days and weeks start. The choice is stored with the data, and so syncs. */
import { wholeNumber } from '../core/sessions/options.ts';
import type { Calendar } from '../core/sessions/periods.ts';
import type { State } from '../core/sessions/state.ts';
import { firstDayOfWeek, language } from '../platform/locale.ts';

export const calendarOf = ({ options }: State): Calendar => ({
  dayStart: wholeNumber(options.get('dayStart'), 0, 24 * 60 - 1) ?? 0,
  firstDay: wholeNumber(options.get('firstDay'), 1, 7) ?? firstDayOfWeek(language()),
});
