/** The apps whose tables are known by their headings. */
import type { FormatName } from '../sheet.ts';
import { headingKey } from '../table/headings.ts';
import type { Mapping } from '../table/mapping.ts';

/** Its times are found as in any table, so that a column someone has added to it counts too. */
export interface App {
  readonly name: FormatName;
  /** A table is from this app if it has one of the headings of each entry. */
  readonly needs: readonly string[];
  readonly session: string;
  readonly note: string;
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

/** In a report a task is part of a project, and does not stand in for a missing one. */
const report = (name: FormatName, ...more: string[]): App => ({
  name,
  needs: [...REPORT, ...more],
  session: 'project',
  note: 'description',
  blank: '-',
});

const APPS: readonly App[] = [
  {
    name: 'stopwatch',
    needs: ['board seconds', 'session', 'start', 'end'],
    session: 'session',
    note: 'note',
    own: true,
  },
  {
    name: 'simple-time-tracker',
    needs: ['activityname', 'timestarted', 'timeended'],
    session: 'activityname',
    note: 'comment',
  },
  {
    name: 'atimelogger',
    needs: ['activitytype', 'from', 'to'],
    session: 'activitytype',
    note: 'comment',
  },
  {
    name: 'watson',
    needs: ['id', 'start', 'stop', 'project', 'tags'],
    session: 'project',
    note: 'tags',
  },
  report('clockify', 'durationh durationdecimal'),
  report('toggl', 'duration'),
  report('toggl-or-clockify'),
];

/** The app with the columns of its names, unless the table is from none that is known. */
export function appOf(headings: readonly string[]): [App, Mapping] | undefined {
  const keys = headings.map(headingKey);
  const app = APPS.find(({ needs }) =>
    needs.every((entry) => entry.split(' ').some((key) => keys.includes(key))),
  );
  const column = (...wanted: string[]): number | undefined =>
    wanted.map((key) => keys.indexOf(key)).find((index) => index >= 0);
  return (
    app && [
      app,
      {
        board: column('board'),
        session: column(app.session),
        note: column(app.note, 'note', 'notes', 'comment'),
      },
    ]
  );
}
