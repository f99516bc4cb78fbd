/** The words for why a file is refused or a row skipped. */
import { explainWith, sentenceFor, type Words } from '../../text/explain.ts';
import { plural, t } from '../../text/message.ts';
import {
  ImportProblem,
  type Fault,
  type Refusal,
  type Skipped,
} from '../../transfer/import/reasons.ts';
import type { Sheet } from '../../transfer/import/sheet.ts';

const megabytes = ({
  size,
  most,
}: {
  size: number;
  most: number;
}): { size: number; most: number } => ({
  size: Math.ceil(size / 1e6),
  most: most / 1e6,
});

const REFUSALS: Words<Refusal> = {
  'too-large': (reason) =>
    t(
      'This file is too large: it has {size} MB, and the most is {most} MB. Split it, and import the parts.',
      megabytes(reason),
    ),
  'unpacks-too-large': (reason) =>
    t(
      'This workbook is too large: it unpacks to {size} MB, and the most is {most} MB. Save the sheet as CSV, or split it.',
      megabytes(reason),
    ),
  'bad-bytes': ({ line }) =>
    t(
      'This file is damaged, or no table: line {line} has bytes that are not text. Export it again.',
      { line: String(line) },
    ),
  'open-quote': ({ line }) =>
    t(
      'This file is cut off or damaged: a quotation mark in the row at line {line} is never closed. Close it, or export the file again.',
      { line: String(line) },
    ),
  unreadable: () =>
    t('That file could not be read. It may be a folder, or have changed. Choose it again.'),
  'reader-failed': () => t('The file could not be read. Reload Stopwatch and try again.'),
  empty: () => t('This file is empty. Choose another, or export it again.'),
  pdf: () => t('This file is a PDF, not a table of text. Export the report as CSV instead.'),
  'utf-32': () => t('This file is in UTF-32. Save it as UTF-8.'),
  'cut-character': () =>
    t('This file is cut off: it ends in the middle of a character. Export it again.'),
  'broken-json': () =>
    t('This file is cut off or damaged: it is not complete JSON. Export it again.'),
  'unknown-json': () =>
    t(
      'This JSON file is not a Stopwatch backup, nor from Timewarrior or Watson. Export the times as CSV instead.',
    ),
  'old-workbook': () =>
    t(
      'This is an old Excel file (.xls), or a workbook with a password. Save it as CSV, or as .xlsx without a password.',
    ),
  'other-archive': () =>
    t(
      'This file is an archive, or a spreadsheet of another kind, such as .ods or .numbers. Save it as CSV or as .xlsx.',
    ),
  'damaged-workbook': () =>
    t(
      'This workbook is cut off or damaged. Open it in its spreadsheet program. Save it as CSV, or again as .xlsx.',
    ),
  'stray-cell': () =>
    t(
      'This workbook is too large: its cells reach very far down and to the right. Delete stray cells, or save the sheet as CSV.',
    ),
  'not-a-table': () =>
    t(
      'This file is not a table of times, nor a backup. A table needs columns for a date or a start, and for an end or a duration.',
    ),
  summary: () =>
    t(
      'This is a summary: it has totals but no dates. Export the detailed report instead, which has a row for each entry.',
    ),
  'no-dates': () => t('This table has times but no dates. Add a column with the date of each row.'),
};

explainWith(ImportProblem, REFUSALS);

export const refusalText = (refusal: Refusal): string => sentenceFor(REFUSALS, refusal);

/** Each follows the row's place and a colon. */
const FAULTS: Words<Fault> = {
  'bad-time': ({ side, cell }) =>
    side === 'start'
      ? t('the start “{cell}” is not a date or time', { cell })
      : t('the end “{cell}” is not a date or time', { cell }),
  'no-date': ({ side }) =>
    side === 'start' ? t('the start has no date') : t('the end has no date'),
  'too-far': ({ side }) =>
    side === 'start' ? t('the start is too far from today') : t('the end is too far from today'),
  'bad-duration': ({ cell }) => t('the duration “{cell}” is not a clear length of time', { cell }),
  'negative-duration': ({ cell }) => t('the duration “{cell}” is negative', { cell }),
  'long-duration': ({ cell }) => t('the duration “{cell}” is too long', { cell }),
  'bad-break': ({ cell }) => t('the break “{cell}” is not a clear length of time', { cell }),
  'extra-cells': ({ cells, width }) =>
    plural(
      cells,
      'it has {count} cell, and the header has {width}',
      'it has {count} cells, and the header has {width}',
      { width },
    ),
  'no-start': () => t('it has no start'),
  'no-end': () => t('it has no end and no duration'),
  backwards: () => t('the end is before the start'),
  unpaired: () => t('one of its times in or out is missing'),
  'long-break': () => t('the break is longer than the time from start to end'),
  'stray-quote': () => t('a quotation mark is out of place'),
  'cut-off': () => t('the file is cut off in the middle of this row'),
  'not-an-entry': () => t('it is not an entry of this format'),
  'no-clock-in': () => t('it clocks out, but nothing is clocked in'),
  'no-clock-out': () => t('it clocks in, and is never clocked out'),
  premature: () => t('it has no end, and starts in the future'),
};

/** “Line 3: it has no start”, or “Lines 2–40: already here”. */
export function placed(place: Sheet['place'], from: number, to: number, what: string): string {
  const values = { first: String(from), last: String(to), what };
  const one = from === to;
  switch (place) {
    case 'line':
      return one ? t('Line {first}: {what}', values) : t('Lines {first}–{last}: {what}', values);
    case 'row':
      return one ? t('Row {first}: {what}', values) : t('Rows {first}–{last}: {what}', values);
    case 'entry':
      return one ? t('Entry {first}: {what}', values) : t('Entries {first}–{last}: {what}', values);
  }
}

export const skippedText = (place: Sheet['place'], { line, lastLine, fault }: Skipped): string =>
  placed(place, line, lastLine ?? line, sentenceFor(FAULTS, fault));

/** For a file of which every row is skipped. */
export const noRowText = ({ place, skipped: [first] }: Sheet): string =>
  t('No row of this file can be imported. {reason}.', {
    reason: first ? skippedText(place, first) : '',
  });
