/** Reads one game's events and turns from its records. */
import { opsOf, stepOf } from '../../core/log/record.ts';
import { flatten } from '../../core/log/restored.ts';
import type { GameEvent, Interval } from '../../core/sessions/state.ts';
import type { Index } from './index.ts';

export async function readGame(
  index: Index,
  board: string,
): Promise<{ events: GameEvent[]; turns: Interval[] }> {
  const { undone } = await index.outline();
  const records = flatten(await index.about(new Set([board])), undone);
  const eventsIn = (some: typeof records): GameEvent[] =>
    some.flatMap(opsOf).flatMap((op) => (op.op === 'play' && op.board === board ? [op.event] : []));
  // An undone turn is read too: another device may have ended it, and so kept it.
  const ids = eventsIn(records).flatMap(({ interval }) =>
    typeof interval === 'string' ? [interval] : [],
  );
  const turns = await index.intervals(new Set(ids));
  return {
    events: eventsIn(records.filter((record) => !undone.has(stepOf(record)))),
    turns: [...turns.values()],
  };
}
