/** The alarms to push, in words. */
import { upcomingAlarms } from '../../core/sessions/alarms.ts';
import type { State } from '../../core/sessions/state.ts';
import type { PlannedAlarm } from '../../sync/alarms/planner.ts';
import { alarmRoute, alarmTitle } from '../alarms/words.ts';
import { calendarOf } from '../calendar.ts';

export const alarmsAfter = (state: State, from: number, most: number): PlannedAlarm[] =>
  upcomingAlarms(state, calendarOf(state), from, most)
    .slice(0, most)
    .map((alarm) => ({
      at: alarm.at,
      title: alarmTitle(alarm),
      tag: alarm.key,
      screen: alarmRoute(alarm),
    }));
