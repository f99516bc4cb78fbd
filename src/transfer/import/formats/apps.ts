/** Which app a table is from, and what its columns mean. */
import { stampLike } from '../values/timestamps.ts';

/** The headings that each field is known by, the surest first, as `headingKey` gives them. */
const HEADINGS = {
  board: 'board',
  session:
    'session activityname project projectname activity task taskname name title subject category label projekt aktivität tätigkeit',
  note: 'note notes comment comments description annotation memo details notiz kommentar beschreibung',
  startDate: 'startdate date day begindate fromdate datestarted startdatum datum',
  start:
    'start starttime timestarted started startedat startsat startdatetime begin begintime from clockin timein in beginn startzeit von',
  endDate: 'enddate stopdate finishdate todate dateended enddatum',
  end: 'end endtime stoptime timeended stop ended endedat endsat stopped stoppedat enddatetime finish finished finishtime to until clockout timeout out ende endzeit bis',
  duration:
    'seconds duration durationh durationdecimal durationhours durationminutes durationmin durationseconds durationsec durations hours minutes length elapsed timespent dauer stunden minuten',
};

export type Field = keyof typeof HEADINGS;

/** The column of each field that has one, counted from 0. */
export type Mapping = Partial<Record<Field, number>>;

const FIELDS = Object.keys(HEADINGS).filter((key): key is Field => key in HEADINGS);

const headingKey = (heading: string): string =>
  heading
    .slice(0, 100)
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, '')
    .replace(/(?<=.)(?:utc|gmt)$/, '');

export function mapByHeadings(headings: readonly string[]): Mapping {
  const keys = headings.map(headingKey);
  const mapping: Mapping = {};
  for (const field of FIELDS) {
    const known = HEADINGS[field].split(' ').find((key) => keys.includes(key));
    if (known) mapping[field] = keys.indexOf(known);
  }
  return mapping;
}

/** Proposes columns for what the headings left open, from what the first row holds. */
export function completeMapping(known: Mapping, cells: readonly string[]): Mapping {
  const mapping = { ...known };
  const fill = (column: number, ...fields: Field[]): void => {
    const open = fields.find((field) => mapping[field] === undefined);
    if (open) mapping[open] = column;
  };
  const timed =
    (known.start ?? known.startDate) !== undefined && (known.end ?? known.duration) !== undefined;
  cells.forEach((cell, column) => {
    if (Object.values(known).includes(column)) return;
    const stamp = stampLike(cell);
    if (!stamp) {
      if (/\p{L}/u.test(cell) && known.note === undefined) fill(column, 'session');
    } else if (timed) return;
    else if (stamp.time === undefined) fill(column, 'startDate', 'endDate');
    else if (known.duration === undefined) fill(column, 'start', 'end');
    else fill(column, 'start');
  });
  return mapping;
}

export interface Format {
  readonly name: string;
  /** A table is in this format if it has one of the headings of each entry. */
  readonly needs: readonly string[];
  /** Ours: a row without an end is running, and notes are kept to the letter. */
  readonly own?: boolean;
  /** What stands for an empty cell. */
  readonly blank?: string;
}

const REPORT = [
  'project description',
  'startdate',
  'starttime',
  'enddate stopdate',
  'endtime stoptime',
];

const FORMATS: readonly Format[] = [
  { name: 'Stopwatch CSV', needs: ['board seconds', 'session', 'start', 'end'], own: true },
  { name: 'Simple Time Tracker', needs: ['activityname', 'timestarted', 'timeended'] },
  { name: 'Clockify', needs: [...REPORT, 'durationh durationdecimal'], blank: '-' },
  { name: 'Toggl Track', needs: [...REPORT, 'duration'], blank: '-' },
  { name: 'Toggl Track or Clockify', needs: REPORT, blank: '-' },
];

/** The format with its columns, unless the table is from no app that is known. */
export function recognise(headings: readonly string[]): [Format, Mapping] | undefined {
  const keys = headings.map(headingKey);
  const format = FORMATS.find(({ needs }) =>
    needs.every((entry) => entry.split(' ').some((key) => keys.includes(key))),
  );
  if (!format) return undefined;
  // In a report a task is part of a project, and does not stand in for a missing one.
  const report = format.needs.includes('startdate');
  return [format, mapByHeadings(keys.map((key) => (report && key === 'task' ? '' : key)))];
}
