/** Chooses a table's columns by weighing its headings against its rows. */
import { MINUTE } from '../../../core/duration.ts';
import { candidatesFor } from './candidates.ts';
import type { Column } from './columns.ts';
import type { Role } from './headings.ts';
import { lackingIn, type Mapping } from './mapping.ts';
import { plainReading } from './readings.ts';
import { agreeing, type Trial } from './trial.ts';

/** Readings whose weights are this close fit equally well. */
const TIE = 0.5;
const MOST_RIVALS = 4;

const shareOf = (count: number, all: number): number => (all === 0 ? 0 : count / all);

/** How well a reading fits, or undefined if the rows rule it out. */
function weightOf(
  { mapping, rows, outcomes }: Trial,
  columns: readonly Column[],
): number | undefined {
  const [start, end, duration] = [mapping.start, mapping.end, mapping.duration].map(
    (index) => columns[index ?? -1],
  );
  const read = rows.filter((row) => row !== undefined);
  const checked = outcomes.filter((outcome) => outcome?.check).length;
  const agrees = shareOf(agreeing(outcomes), checked);
  const offDate = shareOf(
    read.filter(({ remarks }) => remarks.includes('off-date')).length,
    read.length,
  );
  const forwards = shareOf(
    read.filter(({ times }) => times.length > 1 && !plainReading(times).remark).length,
    read.length,
  );
  const readable = shareOf(
    outcomes.filter((outcome) => outcome && outcome.instants.length > 1).length,
    rows.length,
  );
  // A column that has no heading to speak for it has to be borne out by the rows.
  const guessed = [start, end, duration].some((column) => column && !column.role);
  if (guessed && readable === 0) return undefined;
  if (start && start.role !== 'start' && offDate > 0.5) return undefined;

  let weight = readable - offDate + [start, end, duration].filter((column) => column?.role).length;
  // People pad times of day with a zero, and durations less often.
  if (
    start?.cells.some((cell) => /^0\d/.test(cell)) &&
    duration?.cells.some((cell) => /^\d:/.test(cell))
  ) {
    weight += guessed ? 1 : 0;
  }
  if (start && end && duration) return guessed && agrees < 0.5 ? undefined : weight + 4 * agrees;
  if (start && end) {
    const backwards = guessed && end.index < start.index;
    return backwards || (guessed && end.kind !== start.kind)
      ? undefined
      : weight + (start === end ? 4 : 2 * forwards);
  }
  if (end) return end.role === 'end' ? weight : undefined;
  if (!duration || duration.role) return weight;
  // A bare number is as likely an id or an amount.
  if (duration.kind === 'number') return start?.role === 'time' ? weight : undefined;
  if (duration.kind === 'length') return weight + 2;
  const unused = columns.filter(
    (one) => one.kind === 'clock' && !one.role && one !== start && one !== duration,
  );
  return start && duration.index < start.index ? undefined : weight - unused.length;
}

const sameTimes = (a: Trial, b: Trial): boolean =>
  a.outcomes.every((outcome, row) => {
    const [mine, theirs] = [outcome?.instants ?? [], b.outcomes[row]?.instants ?? []];
    return (
      mine.length === theirs.length &&
      mine.every((instant, index) => Math.abs(instant - (theirs[index] ?? NaN)) < MINUTE)
    );
  });

/** What the headings and cells give for a table that no reading fits, for the person to complete. */
function partial(candidates: readonly Mapping[], columns: readonly Column[]): Mapping {
  const named = (index: number | undefined): number | undefined =>
    columns[index ?? -1]?.role ? index : undefined;
  const [first = {}] = candidates;
  const start = first.startDate === undefined ? first.start : named(first.start);
  return { ...first, start, end: named(first.end), duration: named(first.duration) };
}

/** The best mapping of the times, and after it any that fit as well and give other times. */
export function chooseTimes(
  columns: readonly Column[],
  tryMapping: (mapping: Mapping) => Trial,
): [Mapping, ...Mapping[]] {
  const candidates = candidatesFor(columns);
  const weighed = candidates
    .filter((mapping) => !lackingIn(mapping))
    .map(tryMapping)
    .flatMap((trial) => {
      const weight = weightOf(trial, columns);
      return weight === undefined ? [] : [{ trial, weight }];
    })
    .sort((a, b) => b.weight - a.weight);
  const distinct: Trial[] = [];
  for (const { trial, weight } of weighed) {
    const tied = weight > (weighed[0]?.weight ?? 0) - TIE;
    if (tied && !distinct.some((other) => sameTimes(trial, other))) distinct.push(trial);
  }
  const [first, ...rivals] = distinct.slice(0, MOST_RIVALS).map(({ mapping }) => mapping);
  return [first ?? partial(candidates, columns), ...rivals];
}

/** The columns of the board, the session and the note. */
export function chooseNames(columns: readonly Column[]): Mapping {
  const withRoles = (...roles: Role[]): Column[] =>
    roles.flatMap((role) => columns.filter((column) => column.role === role));
  const filled = (some: Column[]): Column | undefined => some.find(({ kind }) => kind !== 'empty');
  const texts = columns.filter(({ role, kind }) => !role && kind === 'text');
  const [notes, names] = [withRoles('note'), withRoles('project', 'task', 'label')];
  const session =
    filled(names) ??
    (filled(notes) ? names[0] : (texts[0] ?? filled(withRoles('person')) ?? names[0]));
  // Without a header, the words after the name are its note.
  const note =
    filled(notes) ?? notes[0] ?? (columns.every(({ heading }) => !heading) ? texts[1] : undefined);
  return { board: withRoles('board')[0]?.index, session: session?.index, note: note?.index };
}
