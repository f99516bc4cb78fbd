/** Adding intervals up by session and by part of a period. Nothing here rounds. */
import { COLORS } from '../sessions/colors.ts';
import { HOUR } from '../duration.ts';
import type { Calendar } from '../sessions/periods.ts';
import type { Counted, State } from '../sessions/state.ts';
import { divide, type Span } from './calendar.ts';
import { ALWAYS } from './selection.ts';

export type Grain = 'hour' | 'day' | 'month' | 'year';

const DAY = 24 * HOUR;

/** Each grain, and the longest period that it makes a readable chart of. */
const GRAINS: readonly (readonly [Grain, number])[] = [
  ['hour', DAY + 2 * HOUR],
  ['day', 63 * DAY],
  ['month', 4 * 366 * DAY],
];

export function partsOf(span: Span, calendar: Calendar): { grain: Grain; parts: Span[] } {
  const grain = GRAINS.find(([, longest]) => span.to - span.from <= longest)?.[0] ?? 'year';
  return { grain, parts: divide(span, grain, calendar) };
}

/** For each session id, its milliseconds in each part. */
export type Tally = Map<string, number[]>;

/** Adds so many milliseconds to one of a session's parts. */
export function addTo(
  sums: Tally,
  session: string,
  parts: readonly Span[],
  index: number,
  ms: number,
): void {
  const row = sums.get(session) ?? parts.map(() => 0);
  sums.set(session, row);
  row[index] = (row[index] ?? 0) + ms;
}

/** Adds what intervals count, in all or `within` a span, to a tally. `parts` are in order and without gaps. */
export function tally(
  intervals: Iterable<Counted>,
  parts: readonly Span[],
  now: number,
  sums: Tally = new Map(),
  within = ALWAYS,
): Tally {
  for (const interval of intervals) {
    for (const counted of interval.parts) {
      const from = Math.max(counted.from, within.from);
      const to = Math.min(counted.to, interval.end ?? now, within.to);
      let index = firstEndingAfter(parts, from);
      for (let part = parts[index]; part && part.from < to && from < to; part = parts[++index]) {
        addTo(
          sums,
          interval.session,
          parts,
          index,
          Math.min(to, part.to) - Math.max(from, part.from),
        );
      }
    }
  }
  return sums;
}

export function firstEndingAfter(parts: readonly Span[], time: number): number {
  let [low, high] = [0, parts.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((parts[middle]?.to ?? 0) > time) high = middle;
    else low = middle + 1;
  }
  return low;
}

export interface Series {
  readonly name: string;
  readonly color: string;
  readonly values: readonly number[];
  readonly total: number;
}

export const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** Several series as one. */
export function combine(name: string, color: string, all: readonly Series[]): Series {
  const values = (all[0]?.values ?? []).map((_, index) =>
    sum(all.map((series) => series.values[index] ?? 0)),
  );
  return { name, color, values, total: sum(values) };
}

/**
 * One series for each session with any time, largest first. Sessions of one name are told apart by
 * their boards, and the largest by colour. Games are one series, named `games`, unless one is all there is.
 */
export function seriesOf(state: State, sums: Tally, games: string): Series[] {
  const rows = [...sums].flatMap(([id, values]) => {
    const session = state.sessions.get(id);
    const board = session && state.boards.get(session.board);
    const total = sum(values);
    return board && total > 0
      ? [{ name: session.name, color: session.color, values, total, board }]
      : [];
  });
  const oneBoard = rows.every(({ board }) => board === rows[0]?.board);
  const own = rows.filter(({ board }) => oneBoard || !board.game);
  const players = rows.filter(({ board }) => !oneBoard && board.game);
  const uses = new Map<string, number>();
  for (const { name } of own) uses.set(name, (uses.get(name) ?? 0) + 1);

  const free = new Set<string>(COLORS);
  return [
    ...own.map(({ board, ...series }) =>
      uses.get(series.name) === 1 ? series : { ...series, name: `${series.name} (${board.name})` },
    ),
    ...(players.length > 0 ? [combine(games, 'brown', players)] : []),
  ]
    .sort((a, b) => b.total - a.total)
    .map((series) => {
      const color = free.has(series.color) ? series.color : ([...free][0] ?? series.color);
      free.delete(color);
      return { ...series, color };
    });
}
