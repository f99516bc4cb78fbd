/** The flag that is due to fall, as an alarm for a closed app. */
import { currentMatch } from '../../core/game/play/game.ts';
import { runningSpan } from '../../core/game/play/progress.ts';
import { moverOf } from '../../core/game/play/table.ts';
import { isOutOfTime, timeLeft } from '../../core/game/rules/clockwork.ts';
import type { State } from '../../core/sessions/state.ts';
import type { PlannedAlarm } from '../../sync/alarms/planner.ts';
import { t } from '../../text/message.ts';
import { nameOf } from './names.ts';

/** A soft flag rings too, though it stops nothing. */
export function flagAfter(state: State, from: number): PlannedAlarm[] {
  const match = currentMatch(state);
  const span = match && runningSpan(match.progress);
  if (!match || !span) return [];
  const { table, open } = match.progress;
  const dial = moverOf(table);
  const at = span.start + timeLeft(dial, table.rules);
  if (isOutOfTime(dial, table.rules) || at <= from || at === Infinity) return [];
  const title = t('{name}’s flag has fallen', { name: nameOf(match.players[table.mover]) });
  // `table/alarms.ts` rings under the same tag.
  return [{ at, title, tag: `flag ${open[0]?.id}`, screen: '#/game' }];
}
