/** The mappings of a table's times that its headings and cells allow. */
import { MINUTE } from '../../../core/duration.ts';
import { parseLength } from '../values/durations.ts';
import { anyStamp } from '../values/timestamps.ts';
import { DAY } from '../values/zone.ts';
import type { Column, Kind } from './columns.ts';
import type { Role } from './headings.ts';
import type { Mapping } from './mapping.ts';

/** At most this many columns are tried for one field. */
const MOST = 4;

const TIMES: readonly Kind[] = ['moment', 'clock', 'range'];
const LENGTHS: readonly Kind[] = ['clock', 'length', 'number'];

const pick = (
  columns: readonly Column[],
  roles: readonly (Role | undefined)[],
  kinds: readonly Kind[],
): Column[] => columns.filter(({ role, kind }) => roles.includes(role) && kinds.includes(kind));

/** The first of the lists that has anything. */
const firstOf = (...lists: Column[][]): Column[] => lists.find((list) => list.length > 0) ?? [];

/** Whether a test holds for the two cells of every row that has both, of which there are some. */
function inEveryRow(a: Column, b: Column, test: (a: string, b: string) => boolean): boolean {
  const pairs = a.cells.map((cell, row) => [cell, b.cells[row] ?? ''] as const);
  const full = pairs.filter((pair) => pair.every(Boolean));
  return full.length > 0 && full.every((pair) => test(...pair));
}

const sameLength = (a: Column, b: Column): boolean =>
  inEveryRow(a, b, (one, other) => {
    const first = parseLength(one, () => a.unit ?? 'hours') ?? NaN;
    return Math.abs(first - (parseLength(other, () => b.unit ?? 'hours') ?? NaN)) < MINUTE;
  });

function dates(columns: readonly Column[]): Mapping[] {
  const endDate = pick(columns, ['end'], ['date'])[0]?.index;
  const unnamed = pick(columns, [undefined], ['date']);
  const starts = firstOf(
    pick(columns, ['start'], ['date']),
    pick(columns, ['date'], ['date', 'moment']),
    unnamed,
    // Under their heading, dates that cannot be read are better reported than passed over.
    pick(columns, ['date'], ['text', 'number', 'empty']),
  );
  const [first, second] = starts;
  if (!first) return [{ endDate }];
  const follows = (a: string, b: string): boolean =>
    [0, DAY].includes((anyStamp(b)?.day ?? NaN) - (anyStamp(a)?.day ?? NaN));
  if (starts === unnamed && second && endDate === undefined && inEveryRow(first, second, follows)) {
    return [{ startDate: first.index, endDate: second.index }];
  }
  return starts.slice(0, MOST).map(({ index }) => ({ startDate: index, endDate }));
}

/** In, out, in and out again, or a break with times of its own. */
function severalPairs(columns: readonly Column[]): Mapping | undefined {
  const clocks = pick(columns, ['start', 'end', 'breakTime'], ['clock', 'moment', 'empty']);
  const withRole = (role: Role): number[] =>
    pick(clocks, [role], [...TIMES, 'empty']).map(({ index }) => index);
  const [starts, ends, breaks] = [withRole('start'), withRole('end'), withRole('breakTime')];
  if (starts.length === 1 && ends.length === 1 && breaks.length > 0 && breaks.length % 2 === 0) {
    return { start: starts[0], between: breaks, end: ends[0] };
  }
  const inTurn = clocks.every(({ role }, place) => role === (place % 2 === 0 ? 'start' : 'end'));
  if (!inTurn || clocks.length < 4 || clocks.length % 2 === 1) return undefined;
  // Two pairs that overlap are two versions of one time, such as local and UTC.
  const [start, end, again] = clocks;
  const shown = (cell: string): number =>
    (anyStamp(cell)?.day ?? 0) + (anyStamp(cell)?.time ?? NaN);
  const apart = (a: string, b: string): boolean => {
    const gap = shown(b) - shown(a);
    return Number.isNaN(gap) || (gap + DAY / 2) % (DAY / 2) < DAY / 4;
  };
  const sameAsStart = start && again && inEveryRow(start, again, (a, b) => a === b);
  if (!end || !again || sameAsStart || (again.kind !== 'empty' && !inEveryRow(end, again, apart))) {
    return undefined;
  }
  const indexes = clocks.map(({ index }) => index);
  return { start: indexes[0], between: indexes.slice(1, -1), end: indexes.at(-1) };
}

function startsAndEnds(columns: readonly Column[]): Mapping[] {
  const several = severalPairs(columns);
  if (several) return [several];
  const durations = pick(columns, ['duration'], LENGTHS);
  // A column that only repeats the duration is no time of day.
  const open = pick(columns, ['time', undefined], TIMES).filter(
    (column) => !durations.some((duration) => sameLength(column, duration)),
  );
  const [starts = [], ends = []] = (['start', 'end'] as const).map((side) => {
    const named = pick(columns, [side], TIMES);
    const unread = open.length > 0 ? [] : pick(columns, [side], ['text', 'empty']);
    const sure = firstOf(named, unread).slice(0, MOST);
    return sure.length > 0 ? sure : [...open.slice(0, MOST), undefined];
  });
  // The second column headed “Start” goes with the second headed “End”.
  const inPairs =
    starts.length === ends.length && starts[0]?.role === 'start' && ends[0]?.role === 'end';
  return starts.flatMap((start, place) =>
    start?.kind === 'range'
      ? [{ start: start.index, end: start.index }]
      : (inPairs ? [ends[place]] : ends)
          .filter((end) => !end || (end !== start && end.kind !== 'range'))
          .map((end) => ({ start: start?.index, end: end?.index })),
  );
}

/** The most exact first, as of two that agree the first is taken. */
function exactness({ cells, unit }: Column): number {
  if (unit === 'seconds' || unit === 'milliseconds') return 3;
  return cells.some((cell) => /:\d+:/.test(cell)) ? 2 : unit ? 1 : 0;
}

function durations(columns: readonly Column[]): Mapping[] {
  const named = firstOf(
    pick(columns, ['duration'], LENGTHS),
    pick(columns, ['duration'], ['text', 'empty']),
  );
  const [hours, minutes] = (['hours', 'minutes'] as const).map((unit) =>
    named.find((column) => column.unit === unit && column.kind === 'number'),
  );
  const whole = (a: string, b: string): boolean => /^\d+$/.test(a) && /^[0-5]?\d$/.test(b);
  if (hours && minutes && inEveryRow(hours, minutes, whole) && !sameLength(hours, minutes)) {
    return [{ duration: hours.index, minutes: minutes.index }];
  }
  const open = pick(columns, ['time', undefined], LENGTHS).slice(0, 2 * MOST);
  const tried =
    named.length > 0
      ? named.sort((a, b) => exactness(b) - exactness(a)).slice(0, MOST)
      : [undefined, ...open];
  return tried.map((column) => ({ duration: column?.index }));
}

function breaks(columns: readonly Column[], { end, between, duration }: Mapping): Mapping[] {
  if (end === undefined || between) return [{}];
  const [first, ...more] = pick(columns, ['break'], LENGTHS).map(({ index }) => index);
  if (first !== undefined)
    return [{ break: first, moreBreaks: more.length > 0 ? more : undefined }];
  // Under any heading, a figure between the end and the duration may be the break.
  const open = pick(columns, [undefined], LENGTHS).filter(
    ({ index }) => index > end && index < (duration ?? 0),
  );
  return [{}, ...open.slice(0, 2).map(({ index }) => ({ break: index }))];
}

export function candidatesFor(columns: readonly Column[]): Mapping[] {
  const [clocks, lengths] = [startsAndEnds(columns), durations(columns)];
  return dates(columns)
    .flatMap((days) => clocks.map((times) => ({ ...days, ...times })))
    .flatMap((times) => lengths.map((length) => ({ ...times, ...length })))
    .filter(
      ({ start, end, duration }) => duration === undefined || ![start, end].includes(duration),
    )
    .flatMap((times) => breaks(columns, times).map((pauses) => ({ ...times, ...pauses })))
    .map((mapping) =>
      // The last day of a task is not when its hours ended.
      mapping.end === undefined && mapping.duration !== undefined
        ? { ...mapping, endDate: undefined }
        : mapping,
    );
}
