/** History: every interval, board and game. It reads only the days that are asked for. */
import { breathe } from '../../core/breathe.ts';
import {
  ALWAYS,
  EVERYTHING,
  Selection,
  touches,
  type Day,
  type Filter,
} from '../../core/history/selection.ts';
import { addTo, firstEndingAfter, tally, type Tally } from '../../core/history/totals.ts';
import {
  endOf,
  findSession,
  NO_REST,
  type Counted,
  type Interval,
  type Session,
  type Span,
  type State,
} from '../../core/sessions/state.ts';
import { bySession, recount } from '../../core/sessions/totals.ts';
import { walkBack } from './walk-back.ts';
import { reading, viewOf, type Source, type View } from './view.ts';
import { dayOf, isFiled, spanOfDay } from '../index/days.ts';
import { readGame } from '../index/games.ts';
import { DELETED } from '../index/index.ts';

export const openHistory = (store: Source): Promise<History> =>
  reading(store, async () => new History(store, await viewOf(store)));

export class History {
  constructor(
    private readonly store: Source,
    private view: View,
  ) {}

  /** Every board and session, deleted ones and past games included. */
  get state(): State {
    return this.view.state;
  }

  /** The span from the first start to the last end of what passes the filter. */
  extent(filter: Filter, now: number): Promise<Span | undefined> {
    return this.read(async (view) => {
      const selection = new Selection(view.state, filter);
      let [from, to] = [Infinity, -Infinity];
      const stretch = (session: string, first: number, latest: number): void => {
        if (selection.of(session) === 'none') return;
        [from, to] = [Math.min(from, first), Math.max(to, latest)];
      };
      for (const [, { sums }] of await view.digests(filter.span)) {
        for (const [id, { first, latest }] of sums) stretch(id, first, latest);
      }
      for (const one of view.state.running.values())
        stretch(one.session, one.start, endOf(one, now));
      return from <= to ? { from, to } : undefined;
    });
  }

  /** The intervals that touch a span. Their parts are right within it. */
  within(span: Span, now: number): Promise<Counted[]> {
    return this.read(async (view) =>
      view.count(await view.recorded(span, await view.digests(span)), span, now),
    );
  }

  /**
   * The days that have intervals which pass the filter, newest first, until `enough` says so.
   * `dayAround` gives the calendar's day for a time.
   */
  days(
    filter: Filter,
    now: number,
    dayAround: (time: number) => Span,
    enough: (days: readonly Day[]) => boolean,
  ): Promise<Day[]> {
    return this.read((view) => walkBack(view, filter, now, dayAround, enough));
  }

  /** A session's newest intervals, newest first. */
  async latest(session: string, count: number, now: number): Promise<Counted[]> {
    const filter = { ...EVERYTHING, session };
    const all = (days: readonly Day[]): Counted[] => [
      ...new Map(days.flatMap(({ intervals }) => intervals).map((one) => [one.id, one])).values(),
    ];
    const days = await this.days(
      filter,
      now,
      (time) => spanOfDay(dayOf(time)),
      (some) => all(some).length >= count,
    );
    return all(days).slice(0, count);
  }

  /** What the finished intervals that pass the filter count within each part. */
  sums(filter: Filter, parts: readonly Span[]): Promise<Tally> {
    return this.read(async (view) => {
      const selection = new Selection(view.state, filter);
      const sums: Tally = new Map();
      const span = { from: parts[0]?.from ?? 0, to: parts.at(-1)?.to ?? 0 };
      for (const [day, digest] of await view.digests(span)) {
        const whole = spanOfDay(day);
        const wanted = [...digest.sums].filter(([id]) => selection.of(id) !== 'none');
        const from = Math.max(
          whole.from,
          wanted.reduce((least, [, one]) => Math.min(least, one.first), Infinity),
        );
        const to = Math.min(
          whole.to,
          wanted.reduce((most, [, one]) => Math.max(most, one.latest), -Infinity),
        );
        if (from >= to) continue;
        const index = firstEndingAfter(parts, from);
        const part = parts[index];
        if (
          part &&
          part.from <= from &&
          part.to >= to &&
          wanted.every(([id]) => selection.of(id) === 'all')
        ) {
          for (const [id, { ms }] of wanted) addTo(sums, id, parts, index, ms);
        } else {
          const intervals = view.count(await view.day(day, filter.text !== ''), whole, 0);
          tally(intervals.filter(selection.has), parts, 0, sums, whole);
          if (digest.size > 1000) await breathe();
        }
      }
      return sums;
    });
  }

  /** Every interval that passes the filter, once and with all its parts, oldest first. */
  list(filter: Filter, now: number): Promise<Counted[]> {
    return this.read(async (view) => {
      const selection = new Selection(view.state, filter);
      const all = await view.digests(ALWAYS);
      const passes = (one: Interval): boolean =>
        selection.has(one) && touches(one, filter.span, now);
      const listed = new Map<string, Counted>();
      for (const [day, { sums }] of await view.digests(filter.span)) {
        const wanted = [...sums]
          .filter(([id]) => selection.of(id) !== 'none')
          .map(([, sum]) => sum);
        if (wanted.length === 0) continue;
        const own = view.count(await view.day(day, true), spanOfDay(day), now);
        const fresh = own.filter((one) => !listed.has(one.id) && passes(one));
        // The parts of one that reaches into other days depend on what those days hold.
        const { from, to } = spanOfDay(day);
        for (const interval of fresh) {
          const { id, start, origin } = interval;
          const span = { from: start, to: endOf(interval, now) };
          const around =
            start < from || span.to > to ? await view.recorded(span, all, true) : undefined;
          const session = findSession(view.state, origin);
          const same = around?.filter((one) => findSession(view.state, one.origin) === session);
          listed.set(
            id,
            (same && view.count(same, span, now).find((one) => one.id === id)) ?? interval,
          );
        }
        if (own.length > 500 || day % 64 === 0) await breathe();
      }
      const running = [...view.state.running.values()].filter(passes);
      return [...listed.values(), ...running].sort((a, b) => a.start - b.start);
    });
  }

  /** All that is recorded within a span, by session, also what is deleted or repeats another. */
  recorded(span: Span, wanted: (session: Session) => boolean): Promise<Map<string, Interval[]>> {
    return this.read(async (view) => {
      const found = new Map<string, Map<string, Interval>>();
      const add = (intervals: Iterable<Interval>): void => {
        for (const [session, own] of bySession(view.state, intervals)) {
          if (!wanted(session)) continue;
          const all = found.get(session.id) ?? new Map<string, Interval>();
          found.set(session.id, all);
          for (const interval of own) all.set(interval.id, interval);
        }
      };
      for (const [day, { size }] of await view.digests(span)) {
        add(await view.day(day, true));
        if (size > 500 || day % 64 === 0) await breathe();
      }
      add(view.state.running.values());
      return new Map([...found].map(([id, all]) => [id, [...all.values()]]));
    });
  }

  /** An interval as it was recorded, even if it does not show. */
  async stored(id: string): Promise<Interval | undefined> {
    return this.read(
      async ({ state, index }) =>
        state.recorded.get(id) ?? (await index.intervals(new Set([id]))).get(id),
    );
  }

  /** An interval as it is now, if it shows. */
  async find(id: string): Promise<Interval | undefined> {
    const interval = await this.stored(id);
    return interval && !interval.deleted
      ? [...bySession(this.state, [interval]).values()][0]?.[0]
      : undefined;
  }

  /** The intervals that the person deleted, and the sessions that have or had any interval. */
  deleted(): Promise<{ intervals: Interval[]; timed: Set<string> }> {
    return this.read(async (view) => {
      const stored = await view.index.shelf.get<Map<string, Interval>>(DELETED);
      const all = new Map([...(stored ?? []), ...view.state.recorded]);
      const deleted = [...all.values()].filter((one) => one.deleted === 'deleted' && isFiled(one));
      const digests = await view.digests(ALWAYS);
      return {
        intervals: [...bySession(view.state, deleted).values()].flat().sort((a, b) => b.n - a.n),
        timed: new Set(digests.flatMap(([, { origins }]) => [...origins])),
      };
    });
  }

  /** A state that has all of this game, for `readMatch`. */
  game(id: string): Promise<State> {
    return this.read(async ({ state, index }) => {
      const board = state.boards.get(id);
      if (!board?.game?.partial) return state;
      const { events, turns } = await readGame(index, id);
      const players = board.sessions.flatMap((one) => state.sessions.get(one) ?? []);
      const whole: State = {
        ...state,
        boards: new Map([[id, { ...board, game: { ...board.game, events, partial: false } }]]),
        sessions: new Map(players.map((one) => [one.id, { ...one, rest: NO_REST }])),
        recorded: new Map(turns.map((turn) => [turn.id, turn])),
        intervals: new Map(),
        running: new Map(),
      };
      recount(whole);
      return {
        ...whole,
        boards: new Map([...state.boards, ...whole.boards]),
        sessions: new Map([...state.sessions, ...whole.sessions]),
      };
    });
  }

  private read<T>(work: (view: View) => Promise<T>): Promise<T> {
    const again = async (): Promise<void> => void (this.view = await viewOf(this.store));
    return reading(this.store, () => work(this.view), again);
  }
}
