/** The alarms to push, in words. */
import { upcomingAlarms } from '../../core/sessions/alarms.ts';
import type { State } from '../../core/sessions/state.ts';
import type { PlannedAlarm } from '../../sync/alarms/planner.ts';
import { alarmRoute, alarmTitle } from '../alarms/words.ts';
import { calendarOf } from '../calendar.ts';

/** All of them, with `most` of each session's reminders. The planner chooses among them. */
export const alarmsAfter = (state: State, from: number, most: number): PlannedAlarm[] =>
  upcomingAlarms(state, calendarOf(state), from, most).map((alarm) => ({
    at: alarm.at,
    title: alarmTitle(alarm),
    tag: alarm.key,
    screen: alarmRoute(alarm),
    repeats: alarm.kind === 'reminder',
  }));
