/** The alarms to push, in words. */
import { runs, totalOf, type State } from '../../core/sessions/state.ts';
import type { PlannedAlarm } from '../../sync/alarms/planner.ts';
import { t } from '../../text/message.ts';

export function alarmsAfter(state: State, from: number, most: number): PlannedAlarm[] {
  return runs(state, from)
    .flatMap(({ session, interval }) => {
      const left = (session.target ?? 0) - totalOf(state, session, from);
      if (left <= 0) return [];
      const title = t('“{name}” reached its target', { name: session.name });
      return { at: from + left, title, tag: `target ${interval.id}`, screen: '#/sessions' };
    })
    .slice(0, most);
}
