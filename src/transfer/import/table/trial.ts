/** Tries a mapping on a table's first rows, and learns from them how the table is written. */
import { RowProblem } from '../reasons.ts';
import type { Choices } from '../sheet.ts';
import { parseLength, unitNamedBy, UNITS, type Unit } from '../values/durations.ts';
import { numberStyleOf } from '../values/times-of-day.ts';
import { isNumber } from '../values/timestamps.ts';
import type { Zone } from '../values/zone.ts';
import { isLikeBreak } from './breaks.ts';
import { Conventions, type Habits } from './conventions.ts';
import type { Mapping } from './mapping.ts';
import { DAWN, lengthOf, mayLackPm, plainReading } from './readings.ts';
import { reconcile, type Outcome } from './reconcile.ts';
import { TimesReader, type RowTimes } from './row-times.ts';
import type { Table } from './table.ts';

export interface Trial {
  readonly mapping: Mapping;
  readonly habits: Habits;
  /** For each row. Undefined where it cannot be read. */
  readonly rows: readonly (RowTimes | undefined)[];
  readonly outcomes: readonly (Outcome | undefined)[];
}

function unlessFaulty<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof RowProblem) return undefined;
    throw error;
  }
}

/** The first of the items with the highest score. */
function best<T>([first, ...rest]: readonly [T, ...T[]], scoreOf: (item: T) => number): T {
  let [leader, most] = [first, scoreOf(first)];
  for (const item of rest) {
    const score = scoreOf(item);
    if (score > most) [leader, most] = [item, score];
  }
  return leader;
}

export const agreeing = (outcomes: Trial['outcomes']): number =>
  outcomes.filter((outcome) => outcome?.check && outcome.check.kind !== 'mismatch').length;

/** No time at all agrees with any small number of seconds. */
const isSomeTime = (outcome: Outcome | undefined): boolean => lengthOf(outcome?.instants ?? []) > 0;

/** Whether no time is past 12:59, and within some day they go back to before dawn. */
function seemsToLackPm(rows: readonly RowTimes[]): boolean {
  const times = rows.flatMap((row) => row.times);
  const goesBack = times.some(({ day, time }, index) => {
    const before = times[index - 1];
    return before?.day === day && before.time >= DAWN && time < DAWN;
  });
  return goesBack && times.every(mayLackPm);
}

/** The unit in which most of the breaks are as long as breaks are. */
function likelyBreakUnit(rows: readonly RowTimes[], named: Unit | undefined): Unit {
  return best([named ?? 'hours', 'hours', 'minutes', 'seconds', 'days'], (unit) => {
    const lengths = rows.flatMap(({ breaks }) =>
      breaks.map((cell) => parseLength(cell, () => unit) ?? 0),
    );
    return lengths.filter(isLikeBreak).length;
  });
}

/** The unit that brings the durations nearest to the times, where none makes them agree. */
function nearestUnit(rows: readonly RowTimes[]): Unit {
  return best(UNITS, (unit) => {
    const ratios = rows.map(({ times, duration }) =>
      times.length === 1
        ? NaN
        : (parseLength(duration, () => unit) ?? NaN) / lengthOf(plainReading(times).shown),
    );
    return ratios.filter((ratio) => ratio > 1 / 4 && ratio < 4).length;
  });
}

export function tryMapping(table: Table, mapping: Mapping, choices: Choices, zone: Zone): Trial {
  const sample: Table = { ...table, eachRow: (visit) => table.head.forEach(visit) };
  const conventionsWith = (habits: Habits): Conventions =>
    new Conventions(sample, mapping, habits, { ...choices, stands: 'times' }, zone);
  const clocks = [mapping.start, ...(mapping.between ?? []), mapping.end];
  const cells = table.head.flatMap((row) =>
    clocks.map((column) => row.cells[column ?? -1]?.trim() ?? ''),
  );
  const [named, namedBreak] = [mapping.duration, mapping.break].map((column) =>
    unitNamedBy(table.headings[column ?? -1] ?? ''),
  );
  const atFirst: Habits = {
    numbers: numberStyleOf(cells.filter(isNumber)),
    unit: named ?? 'hours',
    unitKnownBy: named && 'heading',
    breakUnit: 'hours',
    lacksPm: 'no',
  };
  const reader = new TimesReader(conventionsWith(atFirst));
  const rows = table.head.map((row) => unlessFaulty(() => reader.read(row.cells)));
  const read = rows.filter((row) => row !== undefined);

  const run = (habits: Habits): Trial => {
    const conventions = conventionsWith(habits);
    const outcomes = rows.map((row) => row && unlessFaulty(() => reconcile(row, conventions)));
    return { mapping, habits, rows, outcomes };
  };
  const likely = {
    ...atFirst,
    unit: named ?? nearestUnit(read),
    breakUnit: likelyBreakUnit(read, namedBreak),
  };
  let trial = run(likely);
  const checked = trial.outcomes.filter((outcome) => outcome?.check).length;
  if (agreeing(trial.outcomes) < checked) {
    const breakUnits = mapping.break === undefined ? [likely.breakUnit] : UNITS;
    const others = UNITS.flatMap((unit) =>
      breakUnits.map((breakUnit) => run({ ...likely, unit, breakUnit })),
    );
    // One row that fits another unit is a slip in that row. It takes most of them to overrule.
    const convincing = others.filter(
      ({ outcomes }) => agreeing(outcomes.filter(isSomeTime)) > checked / 2,
    );
    trial = best([trial, ...convincing], ({ outcomes }) => agreeing(outcomes));
  }

  const { unit } = trial.habits;
  const shownByRows = trial.outcomes.some(
    (outcome, index) =>
      outcome?.check?.kind === 'agrees' && dependsOnUnit(rows[index]?.duration ?? ''),
  );
  const proven = trial.outcomes.some(
    (outcome) => outcome?.check?.kind === 'agrees' && outcome.remarks.includes('afternoon'),
  );
  const habits: Habits = {
    ...trial.habits,
    unitKnownBy: unit === named ? 'heading' : shownByRows ? 'rows' : undefined,
    lacksPm: seemsToLackPm(read) ? (proven ? 'proven' : 'maybe') : 'no',
  };
  return { ...trial, habits };
}

const dependsOnUnit = (cell: string): boolean =>
  parseLength(cell, () => 'hours') !== parseLength(cell, () => 'minutes');
