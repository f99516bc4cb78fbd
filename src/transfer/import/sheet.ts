/** The intervals found in a file that is no backup, before they are compared with what is here. */
import { nameKey, shortenName } from '../../core/sessions/names.ts';
import type { Refusal, Remark, Skipped } from './reasons.ts';
import type { Mapping } from './table/mapping.ts';
import type { Unit } from './values/durations.ts';
import type { DateOrder } from './values/timestamps.ts';

/** Which figure counts where a row's start and end disagree with its duration. */
export type Standing = 'times' | 'duration';

/** What the person has said about how to read a file. */
export interface Choices {
  readonly zone: string;
  readonly passphrase: string;
  /** When the person's day starts, in minutes after midnight. A row with only a date starts then. */
  readonly dayStart?: number;
  /** The session for a file that names none. */
  readonly name?: string;
  /** Counted from 0. */
  readonly worksheet?: number;
  readonly codePage?: string;
  readonly mapping?: Mapping;
  readonly order?: DateOrder;
  /** The year of the first date, in a file whose dates have none. */
  readonly year?: number;
  readonly unit?: Unit;
  /** Whether 9:00 to 5:00 ends in the afternoon. */
  readonly afternoon?: boolean;
  readonly stands?: Standing;
  /** The same, for rows that differ only by a change of the clocks. */
  readonly standsAtClockChange?: Standing;
}

/** One session's rows, a list for each column: a million objects would be slow to hand over. */
export interface Group {
  /** Null where the file names none. */
  readonly board: string | null;
  readonly session: string;
  readonly starts: number[];
  /** NaN for a row that is running. */
  readonly ends: number[];
  readonly notes: string[];
  readonly lines: number[];
}

/** A row with two lengths. `byTimes` is negative if its end is before its start. */
export interface Mismatch {
  readonly line: number;
  readonly session: string;
  readonly start: number;
  readonly byTimes: number;
  readonly byDuration: number;
}

/** For each thing that the file does not settle, a cell that shows it. */
export type Doubts = Partial<Record<'order' | 'year' | 'unit' | 'afternoon', string>>;

export interface Columns {
  /** Empty where a column has no heading. */
  readonly headings: readonly string[];
  /** What each column holds in the first row. */
  readonly examples: readonly string[];
  readonly mapping: Mapping;
  /** The column that is still to be chosen. */
  readonly lacking: 'start' | 'end' | undefined;
  /** Readings that fit equally well and give different times. Empty if one is best. */
  readonly rivals: readonly Mapping[];
}

export interface Worksheets {
  readonly names: readonly string[];
  readonly chosen: number;
  /** How many of the others hold times too. */
  readonly others: number;
  /** Why the chosen one cannot be used. */
  readonly refusal?: Refusal;
}

export type FormatName =
  | 'table'
  | 'stopwatch'
  | 'toggl'
  | 'clockify'
  | 'toggl-or-clockify'
  | 'simple-time-tracker'
  | 'atimelogger'
  | 'timewarrior'
  | 'watson'
  | 'timeclock';

export interface Sheet {
  readonly kind: 'sheet';
  readonly format: FormatName;
  /** What `lines` count. */
  readonly place: 'line' | 'row' | 'entry';
  readonly groups: readonly Group[];
  /** The first few intervals, in the file's order. */
  readonly first: readonly Entry[];
  readonly skipped: readonly Skipped[];
  readonly remarks: readonly Remark[];
  readonly doubts: Doubts;
  /** Rows whose columns agree under no reading. */
  readonly mismatches: readonly Mismatch[];
  /** Rows whose duration takes no account of a change of the clocks. */
  readonly clockChanges: readonly Mismatch[];
  /** Whether any time was read in the chosen zone. */
  readonly local: boolean;
  /** The code page that it was read in, if it is no Unicode. */
  readonly codePage?: string;
  /** Whether it names no sessions, so that `Choices.name` does. */
  readonly nameless?: boolean;
  /** The unit of the durations, where the starts and ends gave it away. */
  readonly provenUnit?: Unit;
  /** For a table from no known app, or one that can be read in several ways. */
  readonly columns?: Columns;
  /** For a workbook with more than one sheet. */
  readonly worksheets?: Worksheets;
}

/** A name from a file, as it is stored. */
export const fitName = (text: string): string =>
  // Cut first, as a cell can be as long as the file.
  shortenName(text.trim().slice(0, 2000)) || 'Unnamed';

/** Equal for names that are to be one board, or one session. */
export const matchKey = (text: string): string => nameKey(fitName(text));

export interface Entry {
  readonly board: string;
  readonly session: string;
  readonly start: number;
  readonly end: number | null;
  readonly note: string;
}
