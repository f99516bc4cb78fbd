/** Chooses a table's columns by weighing its headings against its rows. */
import { MINUTE } from '../../../core/duration.ts';
import { candidatesFor } from './candidates.ts';
import type { Column } from './columns.ts';
import type { Role } from './headings.ts';
import { lackingIn, type Mapping } from './mapping.ts';
import type { Trial } from './trial.ts';
import { weightOf } from './weight.ts';

/** Readings whose weights are this close fit equally well. */
const TIE = 0.5;
const MOST_RIVALS = 4;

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
