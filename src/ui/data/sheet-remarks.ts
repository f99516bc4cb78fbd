/** The words for what was assumed or put right in reading a file. */
import { plural, t } from '../../text/message.ts';
import type { RemarkKind } from '../../transfer/import/reasons.ts';
import type { Sheet } from '../../transfer/import/sheet.ts';
import type { Unit } from '../../transfer/import/values/durations.ts';

const REMARKS: Record<RemarkKind, (rows: number) => string> = {
  'day-first': () => t('The file’s dates have the day before the month.'),
  'month-first': () => t('The file’s dates have the month before the day.'),
  'day-only': () => t('A date without a time means the start of that day.'),
  'date-from-above': () => t('A row without a date has that of the row above.'),
  'off-date': (rows) =>
    plural(
      rows,
      'In {count} row the start is not on the row’s date. The start’s own date counts.',
      'In {count} rows the start is not on the row’s date. The start’s own date counts.',
    ),
  overnight: () => t('An end time before its start time is on the next day.'),
  'later-day': (rows) =>
    plural(
      rows,
      'In {count} row the end was moved to a later day, which agrees with the duration.',
      'In {count} rows the end was moved to a later day, which agrees with the duration.',
    ),
  afternoon: (rows) =>
    plural(
      rows,
      'In {count} row a time without PM was read as in the afternoon.',
      'In {count} rows a time without PM was read as in the afternoon.',
    ),
  swapped: (rows) =>
    plural(
      rows,
      'In {count} row the start and the end were swapped, which agrees with the duration.',
      'In {count} rows the start and the end were swapped, which agrees with the duration.',
    ),
  'repeated-hour': () =>
    t(
      'When daylight saving ends, the clocks show an hour twice. A time in it is the one that agrees with the duration, or else the first.',
    ),
  'break-taken-off': (rows) =>
    plural(
      rows,
      'The break was taken off the end of {count} row.',
      'The break was taken off the end of {count} rows.',
    ),
  'break-kept': (rows) =>
    plural(
      rows,
      'In {count} row the duration includes the break, so the break counts.',
      'In {count} rows the duration includes the break, so the break counts.',
    ),
  'several-pairs': () =>
    t(
      'A row with several times in and out gives an interval for each pair. The break between them is taken off.',
    ),
  'dotted-duration': () =>
    t(
      'A duration such as 7.30 was read as hours and minutes where that agrees with the start and the end.',
    ),
  'decimal-times': () => t('A time of day such as 9.5 was read as 9:30.'),
  'counted-back': () => t('The file has no starts. Each was counted back from the end.'),
  'day-columns': () =>
    t('The file has a column for each day. Each figure in them gives an interval.'),
  totals: (rows) =>
    plural(rows, '{count} row of totals was left out.', '{count} rows of totals were left out.'),
};

const UNITS: Record<Unit, () => string> = {
  hours: () => t('The durations are in hours, as the starts and ends show.'),
  minutes: () => t('The durations are in minutes, as the starts and ends show.'),
  seconds: () => t('The durations are in seconds, as the starts and ends show.'),
  days: () => t('The durations are fractions of a day, as the starts and ends show.'),
  milliseconds: () => t('The durations are in milliseconds, as the starts and ends show.'),
};

export const remarksOn = ({ remarks, provenUnit, codePage }: Sheet): string[] => [
  ...remarks.map(({ kind, rows }) => REMARKS[kind](rows)),
  ...(provenUnit ? [UNITS[provenUnit]()] : []),
  ...(codePage ? [t('The file is not Unicode. If letters look wrong, choose its alphabet.')] : []),
];
