/** Why a file is refused or a row skipped, and what was assumed. All of it is plain data. */
import { Problem } from '../../core/problem.ts';

/** Why a whole file cannot be used. */
export type Refusal =
  | {
      readonly kind: 'too-large' | 'unpacks-too-large';
      readonly size: number;
      readonly most: number;
    }
  | { readonly kind: 'bad-bytes' | 'open-quote'; readonly line: number }
  | {
      readonly kind:
        | 'unreadable'
        | 'reader-failed'
        | 'empty'
        | 'pdf'
        | 'utf-32'
        | 'cut-character'
        | 'broken-json'
        | 'unknown-json'
        | 'old-workbook'
        | 'other-archive'
        | 'damaged-workbook'
        | 'stray-cell'
        | 'not-a-table'
        | 'summary'
        | 'no-dates';
    };

export class ImportProblem extends Problem<Refusal> {}

export type Side = 'start' | 'end';

/** Why one row cannot be used. */
export type Fault =
  | { readonly kind: 'bad-time'; readonly side: Side; readonly cell: string }
  | { readonly kind: 'no-date' | 'too-far'; readonly side: Side }
  | {
      readonly kind: 'bad-duration' | 'negative-duration' | 'long-duration' | 'bad-break';
      readonly cell: string;
    }
  | { readonly kind: 'extra-cells'; readonly cells: number; readonly width: number }
  | {
      readonly kind:
        | 'no-start'
        | 'no-end'
        | 'backwards'
        | 'unpaired'
        | 'long-break'
        | 'stray-quote'
        | 'cut-off'
        | 'not-an-entry'
        | 'no-clock-in'
        | 'no-clock-out'
        | 'premature';
    };

export class RowProblem extends Problem<Fault> {}

export interface Skipped {
  readonly line: number;
  /** Where a quotation mark has run several lines together. */
  readonly lastLine?: number;
  readonly fault: Fault;
}

/** Something that was assumed or put right in reading a row. */
export type RemarkKind =
  | 'day-first'
  | 'month-first'
  | 'day-only'
  | 'date-from-above'
  | 'off-date'
  | 'overnight'
  | 'later-day'
  | 'afternoon'
  | 'swapped'
  | 'repeated-hour'
  | 'break-taken-off'
  | 'break-kept'
  | 'several-pairs'
  | 'dotted-duration'
  | 'decimal-times'
  | 'counted-back'
  | 'day-columns'
  | 'totals';

export interface Remark {
  readonly kind: RemarkKind;
  /** How many rows it applies to, and the first of them. */
  readonly rows: number;
  readonly line: number;
}

/** As much of a cell as a message quotes. */
export const excerpt = (cell: string): string =>
  cell.length > 40 ? `${cell.slice(0, 40)}…` : cell;
