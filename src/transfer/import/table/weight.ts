/** How well a reading of a table's columns fits its headings and its rows. */
import type { Column } from './columns.ts';
import { plainReading } from './readings.ts';
import { agreeing, type Trial } from './trial.ts';

/** Each is a share of the rows, from 0 to 1. */
interface Evidence {
  /** Give an interval. */
  readonly readable: number;
  /** Have an end minus start that equals the duration. */
  readonly agree: number;
  /** End later on the day of their start. */
  readonly forwards: number;
  /** Have a start that is not on the row's date. */
  readonly offDate: number;
}

function evidenceOf({ rows, outcomes }: Trial, guessed: boolean): Evidence {
  const share = <T>(items: readonly T[], test: (item: T) => unknown): number =>
    items.filter(test).length / Math.max(1, items.length);
  const read = rows.filter((row) => row !== undefined);
  const checked = outcomes.filter((outcome) => outcome?.check);
  // Guessed columns that agree only when they are swapped were guessed wrong.
  const unforced = checked.filter((outcome) => !(guessed && outcome?.remarks.includes('swapped')));
  return {
    readable: share(outcomes, (outcome) => outcome && outcome.instants.length > 1),
    agree: agreeing(unforced) / Math.max(1, checked.length),
    forwards: share(read, ({ times }) => times.length > 1 && !plainReading(times).remark),
    offDate: share(read, ({ remarks }) => remarks.includes('off-date')),
  };
}

/** People pad times of day with a zero, and durations less often. */
const isPaddedUnlike = (start: Column, duration: Column): boolean =>
  start.cells.some((cell) => /^0\d/.test(cell)) && duration.cells.some((cell) => /^\d:/.test(cell));

/** For a duration that has no heading to name it, and no end to check it. */
function weightOfLoneDuration(
  duration: Column,
  start: Column | undefined,
  columns: readonly Column[],
): number | undefined {
  // A bare number is as likely an id or an amount.
  if (duration.kind === 'number') return start?.role === 'time' ? 0 : undefined;
  if (duration.kind === 'length') return 2;
  if (start && duration.index < start.index) return undefined;
  const unused = columns.filter(
    (one) => one.kind === 'clock' && !one.role && one !== start && one !== duration,
  );
  return -unused.length;
}

/** A known heading weighs 1, and agreement of the rows 4. Undefined if the rows rule the reading out. */
export function weightOf(trial: Trial, columns: readonly Column[]): number | undefined {
  const { mapping } = trial;
  const used = [mapping.start, mapping.end, mapping.duration, mapping.break].map(
    (index) => columns[index ?? -1],
  );
  const [start, end, duration] = used;
  // A column that has no heading to speak for it has to be borne out by the rows.
  const guessed = used.some((column) => column && !column.role);
  const { readable, agree, forwards, offDate } = evidenceOf(trial, guessed);
  if (guessed && readable === 0) return undefined;
  if (start && start.role !== 'start' && offDate > 0.5) return undefined;

  const named = [start, end, duration].filter((column) => column?.role).length;
  const padded = guessed && start && duration && isPaddedUnlike(start, duration);
  const weight = readable - offDate + named + (padded ? 1 : 0);
  // Without a header, nobody writes the end first.
  if (start && end && end.index < start.index && !end.heading) return undefined;
  if (start && end && duration) {
    return guessed && agree < 0.5 ? undefined : weight + 4 * agree + (guessed ? forwards : 0);
  }
  if (start && end) {
    if (guessed && (end.index < start.index || end.kind !== start.kind)) return undefined;
    return weight + (start === end ? 4 : 2 * forwards);
  }
  if (end) return end.role === 'end' ? weight : undefined;
  if (!duration || duration.role) return weight;
  const lone = weightOfLoneDuration(duration, start, columns);
  return lone === undefined ? undefined : weight + lone;
}
