/** Makes the summary: what the board and the open game need, and sums for all the rest. */
import { breathe } from '../../core/breathe.ts';
import { HOUR } from '../../core/duration.ts';
import { FIRST_BOARD } from '../../core/log/record.ts';
import {
  currentId,
  emptyState,
  findSession,
  NO_REST,
  sumBetween,
  type Board,
  type Counted,
  type Interval,
  type Rest,
  type Session,
  type Span,
  type State,
} from '../../core/sessions/state.ts';
import { recount, sinceReset } from '../../core/sessions/totals.ts';
import { LAST_GAMES } from '../tail.ts';
import { countAll, dayOf, spanOfDay, type Digest, type Sum } from './days.ts';
import { readGame } from './games.ts';
import type { Index } from './index.ts';

/** What so many steps are about is kept, so that Undo can name it. */
const LAST_STEPS = 30;
/** A session's latest interval is kept if it is from the last week of use, and this many for focus cycles. */
const LAST_WEEK = 7 * 24 * HOUR;
const FOCUS_INTERVALS = 40;

type Digests = readonly [day: number, Digest][];

const finishedWithin = (counted: readonly Counted[], { from, to }: Span): number =>
  counted.reduce(
    (sum, { end, parts }) => sum + (end === null ? 0 : sumBetween(parts, from, to)),
    0,
  );

const ALWAYS = { from: -Infinity, to: Infinity };

/** Whether all or none of a day's sum is after the session's resets. Otherwise its intervals must be read. */
function afterResets(session: Session, span: Span, digest: Digest, sum: Sum): boolean | undefined {
  const answers = new Set<boolean | undefined>();
  for (const [id, { reset }] of session.origins) {
    if (!digest.origins.has(id)) continue;
    if (!reset || span.from >= reset.until) answers.add(true);
    else answers.add(span.to <= reset.at && sum.since < reset.at ? false : undefined);
  }
  return answers.size === 1 ? [...answers][0] : undefined;
}

/** Each session's finished time: since its reset, and within each span. */
export async function addUp(index: Index, spans: readonly Span[]): Promise<Map<string, Rest>> {
  const { catalog } = await index.outline();
  const rests = new Map<string, Rest>();
  for (const [day, digest] of await index.digests()) {
    const whole = spanOfDay(day);
    let read: Map<Session, Counted[]> | undefined;
    const countedOf = async (session: Session): Promise<Counted[]> => {
      read ??= new Map(countAll(catalog, await index.day(day)));
      return read.get(session) ?? [];
    };
    for (const [id, sum] of digest.sums) {
      const session = catalog.sessions.get(id);
      if (!session) continue;
      const rest = rests.get(id) ?? { ...NO_REST, within: spans.map(() => 0) };
      const all = afterResets(session, whole, digest, sum);
      const total =
        all === undefined
          ? finishedWithin(sinceReset(session, await countedOf(session)), whole)
          : sum.ms * Number(all);
      const within = [...rest.within];
      for (const [at, span] of spans.entries()) {
        const [from, to] = [Math.max(span.from, whole.from), Math.min(span.to, whole.to)];
        if (from >= to || sum.latest <= from || sum.first >= to) continue;
        const isWhole =
          Math.max(sum.first, whole.from) >= from && Math.min(sum.latest, whole.to) <= to;
        const ms = isWhole ? sum.ms : finishedWithin(await countedOf(session), { from, to });
        within[at] = (within[at] ?? 0) + ms;
      }
      const timed = Math.max(rest.timed, sum.timed);
      const latest = Math.max(rest.latest, sum.latest);
      rests.set(id, { total: rest.total + total, within, latest, timed, floor: timed, any: true });
    }
    if (read) await breathe();
  }
  return rests;
}

/** The boards and sessions that the page needs without asking. */
function inUse(catalog: State, index: Index, rests: Map<string, Rest>, pending: Interval[]) {
  const { done, undone } = index.contents;
  const subjects = [done, undone].flatMap((steps) =>
    steps
      .filter(({ game }) => !game)
      .slice(-LAST_STEPS)
      .map(({ subject = '' }) => currentId(catalog, subject)),
  );
  const named = new Set([...subjects, ...pending.map(({ origin }) => currentId(catalog, origin))]);
  const shows = (session?: Session): boolean =>
    !!session && (!session.removal || rests.has(session.id) || named.has(session.id));
  const sessionsOn = ({ sessions }: Board): string[] =>
    sessions.filter((id) => shows(catalog.sessions.get(id)));
  const all = [...catalog.boards.values()];
  const last = new Set(
    all.filter(({ game, removal }) => game?.closed && !removal).slice(-LAST_GAMES),
  );
  return all.flatMap((board): Board[] => {
    const isNamed = named.has(board.id) || board.id === FIRST_BOARD;
    if (board.game?.closed && !last.has(board) && !isNamed) return [];
    const sessions = sessionsOn(board);
    if (board.removal && sessions.length === 0 && !isNamed) return [];
    return [{ ...board, sessions: board.game ? board.sessions : sessions }];
  });
}

/** The finished intervals that the page needs: the latest, and those that a pending one may overlap. */
async function latestIntervals(index: Index, state: State, digests: Digests): Promise<Interval[]> {
  const { catalog } = await index.outline();
  const reach = new Map<string, number>();
  for (const { origin, start } of state.recorded.values()) {
    const id = currentId(state, origin);
    reach.set(id, Math.min(start, reach.get(id) ?? start));
  }
  const sessions = [...state.sessions.values()].filter(
    ({ board }) => !state.boards.get(board)?.game,
  );
  const lastUse = sessions.reduce((most, { rest }) => Math.max(most, rest.timed), 0);
  const wanted = new Map(
    sessions.map(({ id, options }) => [id, options.has('focus') ? FOCUS_INTERVALS : 1]),
  );
  const found = new Map<string, Interval>();
  const anyOnce = [...state.recorded.values()].some(({ once }) => once);
  const first = dayOf([...reach.values()].reduce((a, b) => Math.min(a, b), lastUse - LAST_WEEK));

  for (const [day, { sums }] of digests.filter(([day]) => day >= first).reverse()) {
    const isRecent = (id: string, end: number): boolean =>
      end >= lastUse - LAST_WEEK && !!wanted.get(id);
    const isReached = (id: string, end: number): boolean =>
      wanted.has(id) && end > (reach.get(id) ?? Infinity);
    const needs = ([id, { timed, latest }]: [string, Sum]): boolean =>
      isRecent(id, timed) || isReached(id, anyOnce ? latest : timed);
    if (![...sums].some(needs)) continue;
    const intervals = await index.day(day);
    const stored = new Map(intervals.map((interval) => [interval.id, interval]));
    for (const [{ id }, counted] of countAll(catalog, intervals)) {
      for (const { id: one, end, kind } of counted.sort((a, b) => b.start - a.start)) {
        const interval = stored.get(one);
        if (!interval || end === null || found.has(one)) continue;
        const recent = kind !== 'row' && isRecent(id, end);
        if (recent) wanted.set(id, (wanted.get(id) ?? 1) - 1);
        if (recent || ((kind !== 'row' || anyOnce) && isReached(id, end))) found.set(one, interval);
      }
    }
    await breathe();
  }
  return [...found.values()];
}

export async function summarize(index: Index, spans: readonly Span[]): Promise<State> {
  const { catalog } = await index.outline();
  const { frame, through, seen, steps, erasedAt, done, undone, pending } = index.contents;
  const rests = await addUp(index, spans);
  const needed = [...pending.values()].filter(({ origin, end }) => {
    const game = catalog.boards.get(findSession(catalog, origin)?.board ?? '')?.game;
    return game === null || (game?.closed === false && end === null);
  });
  const boards = inUse(catalog, index, rests, needed);
  const sessions = boards.flatMap((board) =>
    board.sessions.flatMap((id) => catalog.sessions.get(id) ?? []),
  );
  const ids = new Set([...boards, ...sessions].map(({ id }) => id));
  const state: State = structuredClone({
    ...emptyState(frame),
    ...{ through, seen, steps, erasedAt, done, undone, spans },
    boards: new Map(boards.map((board) => [board.id, board])),
    sessions: new Map(
      sessions.map((one) => [one.id, { ...one, rest: rests.get(one.id) ?? NO_REST }]),
    ),
    joined: new Map([...catalog.joined].filter(([, into]) => ids.has(into))),
    presets: catalog.presets,
    options: catalog.options,
    recorded: new Map(needed.map((interval) => [interval.id, interval])),
  });

  const held = [...needed, ...(await latestIntervals(index, state, await index.digests()))];
  for (const board of state.boards.values()) {
    if (!board.game) continue;
    if (board.game.closed || board.removal) {
      board.game.partial = true;
      continue;
    }
    const { events, turns } = await readGame(index, board.id);
    board.game.events = events;
    held.push(...turns);
    for (const session of board.sessions.flatMap((id) => state.sessions.get(id) ?? [])) {
      session.rest = { ...session.rest, floor: -Infinity };
    }
  }
  state.recorded.clear();
  held.sort((a, b) => a.born - b.born || (a.id < b.id ? -1 : 1));
  for (const interval of held) state.recorded.set(interval.id, interval);
  return withoutHeld(state);
}

/** The page counts the intervals that it holds by itself, so their time is taken out of each `rest`. */
function withoutHeld(state: State): State {
  recount(state);
  for (const session of state.sessions.values()) {
    const { rest, counted } = session;
    const total = rest.total - finishedWithin(sinceReset(session, counted), ALWAYS);
    const within = state.spans.map(
      (span, at) => (rest.within[at] ?? 0) - finishedWithin(counted, span),
    );
    Object.assign(session, { rest: { ...rest, total, within }, counted: [], live: [] });
  }
  state.intervals.clear();
  state.running.clear();
  return state;
}
