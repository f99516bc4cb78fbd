/** One revision of the index, with this page's newest changes laid over it. */
import { breathe } from '../../core/breathe.ts';
import { touches } from '../../core/history/selection.ts';
import type { Counted, Interval, Span, State } from '../../core/sessions/state.ts';
import { countAll, dayOf, daysOf, digestOf, isFiled, type Digest } from '../index/days.ts';
import { DamagedIndex, Index } from '../index/index.ts';
import { Overtaken } from '../index/shelf.ts';
import { StorageProblem, type Fault } from '../problems.ts';
import type { Follower } from '../follower.ts';
import type { Log } from '../log.ts';
import type { LogRecord } from '../../core/log/record.ts';
import { recordsIn, type Tail } from '../tail.ts';

/** What reading history needs of the store. */
export interface Source {
  readonly log: Log;
  readonly tail: Tail;
  readonly follower: Follower;
  readonly problem: Fault | null;
  readonly saved: boolean;
  refresh(): Promise<void>;
  inTurn<T>(work: () => Promise<T>): Promise<T>;
}

/** All boards and sessions: the page's own, and those that the summary leaves out. */
function withCatalog(state: State, catalog: State): State {
  const left = <T extends { removal?: unknown }>(all: Map<string, T>): [string, T][] =>
    [...all].map(([id, item]) => [id, item.removal ? { ...item, deleted: true } : item]);
  const boards = new Map([...left(catalog.boards), ...state.boards]);
  for (const [id, board] of boards) {
    if (board.game && !state.boards.has(id)) {
      boards.set(id, { ...board, game: { ...board.game, partial: true } });
    }
  }
  return {
    ...state,
    boards,
    sessions: new Map([...left(catalog.sessions), ...state.sessions]),
    joined: new Map([...catalog.joined, ...state.joined]),
  };
}

export class View {
  /** The days on which the page has changed something since the summary. */
  private readonly changed = new Set<number>();
  private readonly held: Interval[];
  private readonly heldIds: Set<string>;

  constructor(
    readonly index: Index,
    readonly state: State,
    /** The records that the index has not taken in. */
    readonly loose: readonly LogRecord[],
    summary: State,
  ) {
    this.heldIds = new Set(state.recorded.keys());
    this.held = [...state.recorded.values()].filter(isFiled);
    for (const is of state.recorded.values()) {
      const was = summary.recorded.get(is.id);
      const same = (['start', 'end', 'deleted', 'undoneBy', 'once'] as const).every(
        (name) => was?.[name] === is[name],
      );
      if (!same) for (const day of [...daysOf(was), ...daysOf(is)]) this.changed.add(day);
    }
  }

  async day(day: number, ahead = false): Promise<Interval[]> {
    const stored = (await this.index.day(day, ahead)).filter(({ id }) => !this.heldIds.has(id));
    return [...stored, ...this.held.filter((interval) => daysOf(interval).has(day))];
  }

  /** The digests of the days that a span touches, oldest first. */
  async digests({ from, to }: Span): Promise<[number, Digest][]> {
    const [first, last] = [dayOf(from), dayOf(to - 1)];
    const digests = new Map(await this.index.digests(first, last));
    for (const day of this.changed) {
      if (day >= first && day <= last)
        digests.set(day, digestOf(this.state, day, await this.day(day)));
    }
    return [...digests].sort(([a], [b]) => a - b);
  }

  /** What is recorded on the days of a span, with what runs. */
  async recorded(
    span: Span,
    days: readonly [number, Digest][],
    ahead = false,
  ): Promise<Interval[]> {
    const found = new Map<string, Interval>();
    for (const [day] of days) {
      if (day < dayOf(span.from) || day > dayOf(span.to - 1)) continue;
      for (const interval of await this.day(day, ahead)) found.set(interval.id, interval);
    }
    const running = [...this.state.recorded.values()].filter(({ end }) => end === null);
    return [...found.values(), ...running];
  }

  /** Those that touch the span. Their parts are right within it. */
  count(intervals: readonly Interval[], span: Span, now: number): Counted[] {
    return countAll(this.state, intervals)
      .flatMap(([, counted]) => counted)
      .filter((interval) => touches(interval, span, now));
  }
}

/** Each try waits for storage. Only an index that cannot be brought up to date uses them up. */
const MOST_TRIES = 50;

export async function viewOf(store: Source): Promise<View> {
  const { tail, follower } = store;
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const view = await store.inTurn(async () => {
      const index = follower.unstored ?? (await Index.open(store.log));
      const waits = !tail.exact && store.problem === null && !store.saved;
      if (waits || (!follower.unstored && index.head?.revision !== tail.revision)) return undefined;
      const { catalog } = await index.outline();
      return new View(
        index,
        withCatalog(tail.state, catalog),
        recordsIn(tail.batches),
        tail.summary,
      );
    });
    if (view) return view;
    await breathe();
    await store.refresh();
    if (store.problem !== null && !follower.everRead) break;
  }
  throw new StorageProblem({ kind: store.problem ?? 'silent' });
}

/** Runs a reading, again if another tab changes the index meanwhile or it has to be rebuilt. */
export async function reading<T>(
  store: Source,
  read: () => Promise<T>,
  again?: () => Promise<void>,
): Promise<T> {
  for (let tries = 0; ; tries++) {
    try {
      if (tries > 0) await again?.();
      return await read();
    } catch (error) {
      if (error instanceof DamagedIndex && tries < 2) store.follower.asked = 'rebuild';
      else if (!(error instanceof Overtaken) || tries > 20) throw error;
      await store.refresh();
    }
  }
}
