/** Comparing a file's rows with what is here: which are new, and where they go. */
import { MINUTE } from '../../core/duration.ts';
import { endOf, isRunning, type Interval, type State } from '../../core/sessions/state.ts';
import { breathe } from '../portions.ts';
import { matchKey, type Group, type Sheet } from './sheet.ts';

export interface PlannedGroup {
  readonly group: Group;
  /** The indexes of the new rows that are finished, and of those that are running. */
  readonly finished: number[];
  readonly running: number[];
  /** Intervals that still run here, with the end that the file has for them. */
  readonly stops: [interval: Interval, end: number][];
  total: number;
}

export interface ImportPlan {
  readonly kind: 'sheet';
  readonly sheet: Sheet;
  /** The groups that have anything new. */
  readonly groups: readonly PlannedGroup[];
  /** The lines of the rows that are here already, in order. */
  readonly known: Uint32Array;
  /** The lines of the running rows that start in the future, and so cannot be running. */
  readonly premature: readonly number[];
  /** The earliest and latest start among the new rows. */
  readonly span: readonly [first: number, last: number];
}

const ROWS_AT_ONCE = 20_000;

export const rowsIn = ({ finished, running, stops }: PlannedGroup): number =>
  finished.length + running.length + stops.length;

/**
 * For each group, the intervals that its rows may be: those of sessions of that name, on boards and
 * games of that name. A file without boards may have gone to any board before.
 */
function candidates(state: State): (group: Group) => Interval[] {
  const bySession = new Map<string, Interval[]>();
  const byName = new Map<string, { board: string; intervals: Interval[] }[]>();
  for (const { id, name, board, deleted } of state.sessions.values()) {
    if (deleted) continue;
    const intervals: Interval[] = [];
    const namesakes = byName.get(matchKey(name)) ?? [];
    namesakes.push({ board: matchKey(state.boards.get(board)?.name ?? ''), intervals });
    byName.set(matchKey(name), namesakes);
    bySession.set(id, intervals);
  }
  for (const interval of state.intervals.values()) bySession.get(interval.session)?.push(interval);
  return ({ board, session }) =>
    (byName.get(matchKey(session)) ?? [])
      .filter((namesake) => board === null || namesake.board === matchKey(board))
      .flatMap(({ intervals }) => intervals);
}

/** Intervals that rows are matched with. Each stands for one row only, so that twins both count. */
class Matcher {
  /** The ends of the finished intervals, by their start. */
  private readonly ends = new Map<number, number[]>();
  private readonly running = new Map<number, Interval>();

  constructor(private readonly now: number) {}

  add(interval: Interval): void {
    const { start } = interval;
    const end = endOf(interval, this.now);
    if (isRunning(interval, this.now)) this.running.set(start, interval);
    else if (this.ends.has(start)) this.ends.get(start)?.push(end);
    else this.ends.set(start, [end]);
  }

  hasStart(start: number): boolean {
    return this.ends.has(start) || this.running.has(start);
  }

  take(start: number, end: number): boolean {
    const ends = this.ends.get(start);
    const index = ends?.lastIndexOf(end) ?? -1;
    if (index >= 0) ends?.splice(index, 1);
    return index >= 0;
  }

  takeRunning(start: number): Interval | undefined {
    const interval = this.running.get(start);
    this.running.delete(start);
    return interval;
  }
}

/** `state` is the whole history. */
export async function planImport(
  sheet: Sheet,
  state: State,
  now: number,
  signal?: AbortSignal,
): Promise<ImportPlan> {
  const candidatesFor = candidates(state);
  const groups: PlannedGroup[] = [];
  const known: number[] = [];
  const premature: number[] = [];
  let [first, last, steps] = [Infinity, -Infinity, 0];

  for (const group of sheet.groups) {
    const here = new Matcher(now);
    for (const interval of candidatesFor(group)) {
      here.add(interval);
      if (++steps % ROWS_AT_ONCE === 0) await breathe(signal);
    }
    const planned: PlannedGroup = { group, finished: [], running: [], stops: [], total: 0 };
    for (const [row, start] of group.starts.entries()) {
      if (++steps % ROWS_AT_ONCE === 0) await breathe(signal);
      const end = group.ends[row] ?? NaN;
      const running = Number.isNaN(end);
      // A row that was running when it was exported is here, however it has ended since.
      if (running ? here.hasStart(start) : here.take(start, end)) {
        known.push(group.lines[row] ?? 0);
        continue;
      }
      if (running && start > now + MINUTE) {
        premature.push(group.lines[row] ?? 0);
        continue;
      }
      const unstopped = running ? undefined : here.takeRunning(start);
      if (unstopped) planned.stops.push([unstopped, end]);
      else (running ? planned.running : planned.finished).push(row);
      if (!running) planned.total += end - start;
      [first, last] = [Math.min(first, start), Math.max(last, start)];
    }
    if (rowsIn(planned) > 0) groups.push(planned);
  }
  return {
    kind: 'sheet',
    sheet,
    groups,
    known: Uint32Array.from(known).sort(),
    premature,
    span: [first, last],
  };
}
