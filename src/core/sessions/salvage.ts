/** What can be written down again from a summary whose log is gone. */
import type { Op } from '../log/record.ts';
import { sessionBoards, sessionsOf, type State } from './state.ts';

/** The boards and sessions under their own ids, so that a backup merges with them, and what runs. */
export const salvage = (state: State): Op[] =>
  sessionBoards(state).flatMap((board): Op[] => [
    { op: 'board', board: board.id, name: board.name, parallel: board.parallel },
    ...sessionsOf(state, board).flatMap(({ id, name, color, target, archived }): Op[] => {
      const interval = state.running.get(id);
      return [
        { op: 'session', session: id, board: board.id, name, color, target, archived },
        ...(interval
          ? [{ op: 'start', session: id, interval: interval.id, at: interval.start } as const]
          : []),
      ];
    }),
  ]);
