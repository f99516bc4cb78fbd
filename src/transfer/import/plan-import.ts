/** Comparing a file's rows with what is here: which are new, and where they go. */
import { breathe } from '../../core/breathe.ts';
import { MINUTE } from '../../core/duration.ts';
import { KnownTimes, spansOf } from '../../core/sessions/rows.ts';
import {
  endOf,
  findBoard,
  isRunning,
  type Interval,
  type Session,
  type Span,
  type State,
} from '../../core/sessions/state.ts';
import { matchKey, type Group, type Sheet } from './sheet.ts';

export interface PlannedGroup {
  readonly group: Group;
  /** The session that earlier rows of it went to, if that has another name or board by now. */
  into?: Session;
  /** The indexes of the new rows that are finished, and of those that are running. */
  readonly finished: number[];
  readonly running: number[];
  /** For a row that is not the file's first with its times, how many came before. */
  readonly copies: Map<number, number>;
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
  /** How many of the new rows overlap another of their session, in the file or here. They count all the same. */
  readonly overlapping: number;
}

/** What is on this device. History is that. */
export interface Here {
  readonly state: State;
  recorded(span: Span, wanted: (session: Session) => boolean): Promise<Map<string, Interval[]>>;
}

const ROWS_AT_ONCE = 5000;

export const rowsIn = ({ finished, running, stops }: PlannedGroup): number =>
  finished.length + running.length + stops.length;

/**
 * For each group, the sessions that its rows may be in: those that have or had its name, on a board
 * or game that has or had its board's. A file without boards may have gone to any board before.
 */
function candidates(state: State): (group: Group) => Session[] {
  const byName = new Map<string, Session[]>();
  for (const session of state.sessions.values()) {
    for (const key of new Set(
      session.deleted ? [] : [session.name, ...session.formerNames].map(matchKey),
    )) {
      if (!byName.get(key)?.push(session)) byName.set(key, [session]);
    }
  }
  const boardNames = ({ board, origins }: Session): string[] =>
    [board, ...[...origins.values()].map(({ home }) => home)]
      .flatMap((id) => findBoard(state, id) ?? [])
      .flatMap(({ name, formerNames }) => [name, ...formerNames].map(matchKey));
  return ({ board, session }) =>
    (byName.get(matchKey(session)) ?? []).filter(
      (one) => board === null || boardNames(one).includes(matchKey(board)),
    );
}

/** One group's intervals that are here, to ask whether a row is among them. */
class Matcher {
  private readonly times = new KnownTimes();
  private readonly starts = new Set<number>();
  private readonly running = new Map<number, Interval>();

  /** What reaches over the first or the last instant of the file. */
  private readonly crossing: Span[] = [];

  constructor(
    private readonly now: number,
    private readonly file: Span,
  ) {}

  add(interval: Interval): void {
    // A row that the person deleted comes again when they import it again.
    if (interval.deleted === 'deleted') return;
    if (isRunning(interval, this.now)) this.running.set(interval.start, interval);
    const ended = isRunning(interval, this.now)
      ? interval
      : { ...interval, end: endOf(interval, this.now) };
    this.times.add(ended);
    const span = { from: interval.start, to: endOf(interval, this.now) };
    const crosses = (edge: number): boolean => span.from < edge && edge < span.to;
    // A row that ends within what still runs is the news that it was paused.
    const finished = !isRunning(interval, this.now);
    if (finished && [this.file.from, this.file.to].some(crosses)) this.crossing.push(span);
    for (const { from } of [{ from: interval.start }, ...spansOf(interval)]) this.starts.add(from);
  }

  has(start: number, end: number, copy: number, counted: boolean): boolean {
    return this.times.has(start, end, copy, counted) || (counted && this.isCutPart(start, end));
  }

  /** Whether a row is what an export of some dates left of an interval. */
  private isCutPart(start: number, end: number): boolean {
    const { file } = this;
    return this.crossing.some(
      ({ from, to }) => start === Math.max(from, file.from) && end === Math.min(to, file.to),
    );
  }

  /** A row that was running when it was exported is here, however it has ended since. */
  hasRunning(start: number, counted: boolean): boolean {
    return (
      this.starts.has(start) || (counted && [...this.running.keys()].some((from) => from < start))
    );
  }

  takeRunning(start: number): Interval | undefined {
    const interval = this.running.get(start);
    this.running.delete(start);
    return interval;
  }

  /** Whether a finished row is an earlier part of what still runs. */
  isPartOfRunning(start: number): boolean {
    return [...this.running.keys()].some((from) => from <= start);
  }
}

function spanOf(groups: readonly Group[]): Span {
  let [from, to] = [Infinity, -Infinity];
  for (const { starts, ends } of groups) {
    starts.forEach((start, row) => {
      from = Math.min(from, start);
      to = Math.max(to, start + 1, ends[row] || start);
    });
  }
  return { from, to };
}

class Spans {
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];

  get size(): number {
    return this.starts.length;
  }

  add(start: number, end: number): void {
    if (end <= start) return;
    this.starts.push(start);
    this.ends.push(end);
  }

  /** How many begin before an earlier one has ended. */
  overlaps(): number {
    const [begun, ended] = [
      Float64Array.from(this.starts).sort(),
      Float64Array.from(this.ends).sort(),
    ];
    return begun.reduce((sum, start, at) => sum + Number(start < (ended[at - 1] ?? start)), 0);
  }
}

export async function planImport(
  sheet: Sheet,
  here: Here,
  now: number,
  signal?: AbortSignal,
): Promise<ImportPlan> {
  const { state } = here;
  const candidatesFor = candidates(state);
  const extent = spanOf(sheet.groups);
  const wanted = new Set(sheet.groups.flatMap(candidatesFor).map(({ id }) => id));
  const recorded =
    wanted.size > 0 ? await here.recorded(extent, ({ id }) => wanted.has(id)) : undefined;
  const counted = sheet.format === 'stopwatch';
  const groups: PlannedGroup[] = [];
  const [known, premature]: [number[], number[]] = [[], []];
  let [first, last, steps, overlapping] = [Infinity, -Infinity, 0, 0];

  for (const group of sheet.groups) {
    const sessions = candidatesFor(group);
    const matcher = new Matcher(now, extent);
    const spans = new Spans();
    for (const interval of sessions.flatMap(({ id }) => recorded?.get(id) ?? [])) {
      matcher.add(interval);
      if (!interval.deleted) spans.add(interval.start, endOf(interval, now));
      if (++steps % ROWS_AT_ONCE === 0) await breathe(signal);
    }
    const [knownBefore, overlapsBefore] = [known.length, spans.overlaps()];
    const planned: PlannedGroup = {
      group,
      finished: [],
      running: [],
      copies: new Map(),
      stops: [],
      total: 0,
    };
    const stillRuns = counted && group.ends.some(Number.isNaN);
    const seen = new Map<string, number>();
    for (const [row, start] of group.starts.entries()) {
      if (++steps % ROWS_AT_ONCE === 0) await breathe(signal);
      const [end = NaN, line = 0] = [group.ends[row], group.lines[row]];
      const running = Number.isNaN(end);
      const copy = seen.get(`${start} ${end}`) ?? 0;
      seen.set(`${start} ${end}`, copy + 1);
      const isKnown = running
        ? matcher.hasRunning(start, counted)
        : matcher.has(start, end, copy, counted) || (stillRuns && matcher.isPartOfRunning(start));
      if (isKnown || (running && start > now + MINUTE)) {
        (isKnown ? known : premature).push(line);
        continue;
      }
      const unstopped = running ? undefined : matcher.takeRunning(start);
      if (unstopped) planned.stops.push([unstopped, end]);
      else (running ? planned.running : planned.finished).push(row);
      if (copy > 0) planned.copies.set(row, copy);
      if (!running) planned.total += end - start;
      if (!running && !unstopped) spans.add(start, end);
      [first, last] = [Math.min(first, start), Math.max(last, start)];
    }
    const isAsNamed = ({ name, board }: Session): boolean =>
      matchKey(name) === matchKey(group.session) &&
      (group.board === null ||
        matchKey(state.boards.get(board)?.name ?? '') === matchKey(group.board));
    const hasMoved = known.length > knownBefore && !sessions.some(isAsNamed);
    if (hasMoved) planned.into = sessions.find(({ id }) => recorded?.has(id));
    if (rowsIn(planned) > 0) groups.push(planned);
    if (spans.size > ROWS_AT_ONCE) await breathe(signal);
    overlapping += Math.max(0, spans.overlaps() - overlapsBefore);
  }
  const lines = Uint32Array.from(known).sort();
  return {
    kind: 'sheet',
    sheet,
    groups,
    known: lines,
    premature,
    span: [first, last],
    overlapping,
  };
}
