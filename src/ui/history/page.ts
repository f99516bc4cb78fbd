/** Reads the rows that History's list shows. */
import type { Day, Filter } from '../../core/history/selection.ts';
import { spanAround, type Calendar } from '../../core/sessions/periods.ts';
import type { Board, Counted, State } from '../../core/sessions/state.ts';
import type { History } from '../../storage/history/history.ts';

/** An interval, or all of a game's turns that day. */
export interface Row {
  readonly intervals: [Counted, ...Counted[]];
  readonly game: Board | undefined;
}

export interface Page {
  readonly state: State;
  readonly days: readonly (readonly [Day, Row[]])[];
  readonly hasMore: boolean;
}

function rowsOf(state: State, filter: Filter, day: Day): Row[] {
  const rows = new Map<Board | Counted, Row>();
  for (const interval of day.intervals) {
    const board = state.boards.get(state.sessions.get(interval.session)?.board ?? '');
    const game = board?.game && !filter.board && !filter.text ? board : undefined;
    const row = rows.get(game ?? interval);
    if (row) row.intervals.push(interval);
    else rows.set(game ?? interval, { intervals: [interval], game });
  }
  return [...rows.values()];
}

/** The newest days, with so many rows in all. */
export async function readPage(
  history: History,
  filter: Filter,
  calendar: Calendar,
  now: number,
  limit: number,
): Promise<Page> {
  const rowsByDay = new Map<Day, Row[]>();
  const rowsIn = (day: Day): Row[] => {
    const rows = rowsByDay.get(day) ?? rowsOf(history.state, filter, day);
    rowsByDay.set(day, rows);
    return rows;
  };
  const enough = (some: readonly Day[]): boolean =>
    some.reduce((sum, day) => sum + rowsIn(day).length, 0) > limit;
  const found = await history.days(
    filter,
    now,
    (time) => spanAround(time, 'day', calendar),
    enough,
  );
  const days: [Day, Row[]][] = [];
  let room = limit;
  for (const day of found) {
    // A past game's events tell a pause from a new turn.
    const rows = rowsIn(day)
      .slice(0, Math.max(0, room))
      .map(async ({ game, intervals }) => ({
        intervals,
        game: game && (await history.game(game.id)).boards.get(game.id),
      }));
    if (rows.length > 0) days.push([day, await Promise.all(rows)]);
    room -= rowsIn(day).length;
  }
  return { state: history.state, days, hasMore: room < 0 };
}
