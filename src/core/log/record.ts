/** A record: one entry of the log, and the order that records apply in. See docs/format.md. */
import {
  fits,
  isKnown,
  isValid,
  length,
  object,
  text,
  time,
  type Op,
  type StoredOp,
} from './operations.ts';

export type { Op, OpOf } from './operations.ts';

export const FORMAT_VERSION = 1;

/** The board that exists without having been created. */
export const FIRST_BOARD = 'main';

export interface LogRecord {
  readonly v: number;
  readonly id: string;
  /** A logical counter: higher than that of every record its writer had seen. */
  readonly n: number;
  readonly ops: readonly StoredOp[];
  /** The device that wrote it. The first release did not say. */
  readonly by?: string;
  /** How far the clock of its times is ahead of the server's, where that was known. */
  readonly ahead?: number;
  /** What was done. A record with this is an undo step. */
  readonly did?: string;
  /** The id of the record this one is undone with, when a step takes several. */
  readonly step?: string;
  /** The game whose Undo button takes this step back. */
  readonly game?: string;
  /** How much erasing has removed. Of two copies of a record, the one with more stands. */
  readonly cut?: number;
}

const ENVELOPE = [
  { v: length, id: text, n: length },
  { by: text, ahead: time, did: text, step: text, game: text, cut: length },
] as const;

const isOp = (value: unknown): value is StoredOp => object(value) && text(value.op);

/** Checks outside data. Records and operations from a newer version pass unread. */
export function isRecord(value: unknown): value is LogRecord {
  if (!object(value) || !fits(value, ENVELOPE) || !Array.isArray(value.ops)) return false;
  return value.ops.every(
    (op) =>
      isOp(op) &&
      (value.v !== FORMAT_VERSION ||
        !isKnown(op) ||
        (isValid(op) && (op.op !== 'restore' || op.records.every(isRecord)))),
  );
}

/** The operations of a record that this build understands. */
export const opsOf = ({ v, ops }: LogRecord): readonly Op[] =>
  v !== FORMAT_VERSION ? [] : ops.every(isKnown) ? ops : ops.filter(isKnown);

export const stepOf = (record: LogRecord): string => record.step ?? record.id;

export type Position = Pick<LogRecord, 'n' | 'id'>;

/** The one order in which every tab and device applies records. */
export const inOrder = (a: Position, b: Position): number =>
  a.n - b.n || (a.id < b.id ? -1 : a.id > b.id ? 1 : 0);

/** A record's place in that order as one number: its counter, and a fraction from how its id begins. */
export const placeOf = ({ n, id }: Position): number =>
  n +
  [...id.slice(0, 3)].reduceRight((rest, letter) => ((letter.charCodeAt(0) % 128) + rest) / 128, 0);

/** Each record once, in order. */
export function union(records: readonly LogRecord[]): LogRecord[] {
  return [...records]
    .sort((a, b) => inOrder(a, b) || (b.cut ?? 0) - (a.cut ?? 0))
    .filter((record, index, sorted) => record.id !== sorted[index - 1]?.id);
}
