/** The stored format: records and the operations in them. Described in docs/format.md. */
import * as v from 'valibot';

export const FORMAT_VERSION = 1;

/** The board that exists without having been created. */
export const FIRST_BOARD = 'main';

/** The furthest a `Date` reaches from 1970, in milliseconds. */
const MAX_TIME = 8.64e15;

const isTime = (value: unknown): boolean =>
  typeof value === 'number' && Number.isInteger(value) && Math.abs(value) <= MAX_TIME;
const isLength = (value: unknown): boolean => isTime(value) && Number(value) >= 0;

const text = v.string();
const time = v.custom<number>(isTime);
const length = v.custom<number>(isLength);
const flag = v.optional(v.boolean());

const summary = {
  step: text,
  /** The step's own counter. */
  n: length,
  /** What was done, as a key the screens have a label for. */
  did: text,
  /** The session or board it was done to. */
  subject: v.optional(text),
  /** The game whose Undo button takes it back. */
  game: v.optional(text),
};

const schemas = {
  board: v.object({
    op: v.literal('board'),
    board: text,
    name: v.optional(text),
    parallel: flag,
    deleted: flag,
    /** Makes the board a game. The game's rules read and check it. */
    game: v.optional(v.record(text, v.unknown())),
    /** A closed game's turns leave the summary. */
    closed: flag,
  }),
  session: v.object({
    op: v.literal('session'),
    session: text,
    /** Present when the session is created. */
    board: v.optional(text),
    name: v.optional(text),
    color: v.optional(text),
    target: v.optional(v.nullable(length)),
    archived: flag,
    deleted: flag,
  }),
  move: v.object({ op: v.literal('move'), session: text, before: v.nullable(text) }),
  reset: v.object({ op: v.literal('reset'), session: text, at: time }),
  start: v.object({
    op: v.literal('start'),
    session: text,
    interval: text,
    at: time,
    /** The interval ends by itself at this length: a flag fall. */
    limit: v.optional(length),
    /** The reset it follows, when the wall clock says otherwise. */
    since: v.optional(time),
  }),
  stop: v.object({ op: v.literal('stop'), session: text, interval: text, at: time }),
  shift: v.object({ op: v.literal('shift'), session: text, interval: text, from: time, to: time }),
  edit: v.object({
    op: v.literal('edit'),
    session: text,
    interval: text,
    start: v.optional(time),
    end: v.optional(time),
    note: v.optional(text),
    limit: v.optional(v.nullable(length)),
    deleted: flag,
  }),
  intervals: v.object({
    op: v.literal('intervals'),
    session: text,
    /** The intervals' ids are this, a colon and their index. */
    batch: text,
    starts: v.custom<number[]>((list) => Array.isArray(list) && list.every(isTime)),
    lengths: v.custom<number[]>((list) => Array.isArray(list) && list.every(isLength)),
    notes: v.optional(v.array(text)),
  }),
  play: v.object({ op: v.literal('play'), board: text, event: v.looseObject({ kind: text }) }),
  preset: v.object({ op: v.literal('preset'), preset: text, value: v.unknown() }),
  join: v.object({ op: v.literal('join'), from: text, into: text }),
  erase: v.object({ op: v.literal('erase'), ids: v.array(text) }),
  undo: v.object({ op: v.literal('undo'), ...summary }),
  redo: v.object({ op: v.literal('redo'), step: text }),
  restore: v.object({
    op: v.literal('restore'),
    records: v.custom<readonly LogRecord[]>((list) => Array.isArray(list) && list.every(isRecord)),
  }),
};

const KINDS = new Set(Object.keys(schemas));

export type OpOf<Kind extends keyof typeof schemas> = v.InferOutput<(typeof schemas)[Kind]>;
export type Op = OpOf<keyof typeof schemas>;

/** An operation as stored: one of ours, or one from a newer version that is kept untouched. */
export type StoredOp = Op | { readonly op: string };

export interface LogRecord {
  readonly v: number;
  readonly id: string;
  /** A logical counter: higher than that of every record its writer had seen. */
  readonly n: number;
  readonly ops: readonly StoredOp[];
  /** What was done. A record with this is an undo step. */
  readonly did?: string;
  /** The id of the record this one is undone with, when a step takes several. */
  readonly step?: string;
  /** The game whose Undo button takes this step back. */
  readonly game?: string;
  /** How much erasing has removed. Of two copies of a record, the one with more stands. */
  readonly cut?: number;
}

const envelope = v.object({
  v: length,
  id: text,
  n: length,
  ops: v.array(v.object({ op: text })),
  did: v.optional(text),
  step: v.optional(text),
  game: v.optional(text),
  cut: v.optional(length),
});

/** Whether this build knows the operation. Only for those of a checked record of its version. */
export const isKnown = (op: StoredOp): op is Op => KINDS.has(op.op);

/** Checks outside data. Records and operations from a newer version pass unread. */
export function isRecord(value: unknown): value is LogRecord {
  if (!v.is(envelope, value)) return false;
  return (
    value.v !== FORMAT_VERSION || value.ops.every((op) => !isKnown(op) || v.is(schemas[op.op], op))
  );
}

/** The operations of a record that this build understands. */
export const opsOf = ({ v: version, ops }: LogRecord): readonly Op[] =>
  version !== FORMAT_VERSION ? [] : ops.every(isKnown) ? ops : ops.filter(isKnown);

export const stepOf = (record: LogRecord): string => record.step ?? record.id;

export type Position = Pick<LogRecord, 'n' | 'id'>;

/** The one order in which every tab and device applies records. */
export const inOrder = (a: Position, b: Position): number =>
  a.n - b.n || (a.id < b.id ? -1 : a.id > b.id ? 1 : 0);

/** Each record once, in order. */
export function union(records: readonly LogRecord[]): LogRecord[] {
  return [...records]
    .sort((a, b) => inOrder(a, b) || (b.cut ?? 0) - (a.cut ?? 0))
    .filter((record, index, sorted) => record.id !== sorted[index - 1]?.id);
}

/** About how many intervals' worth of data a record holds. */
export function weightOf(record: LogRecord): number {
  let weight = 1;
  for (const op of opsOf(record)) {
    if (op.op === 'intervals') weight += op.starts.length;
    else if (op.op === 'restore') for (const inner of op.records) weight += weightOf(inner);
    else weight += 1;
  }
  return weight;
}

/** Splits records, in their order, into groups of about the given weight. */
export function inBatches(records: readonly LogRecord[], weight: number): LogRecord[][] {
  const batches: LogRecord[][] = [];
  let room = 0;
  for (const record of records) {
    const needs = weightOf(record);
    if (needs > room) {
      batches.push([]);
      room = weight;
    }
    batches.at(-1)?.push(record);
    room -= needs;
  }
  return batches;
}
