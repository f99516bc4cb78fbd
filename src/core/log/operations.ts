/** The operations that a record can hold, and the check of their fields. See docs/format.md. */

type Check<T> = (value: unknown) => value is T;
type Checks = Readonly<Record<string, Check<unknown>>>;
type Fields<Of extends Checks> = {
  -readonly [Name in keyof Of]: Of[Name] extends Check<infer T> ? T : never;
};

/** The furthest a `Date` reaches from 1970, in milliseconds. */
const MAX_TIME = 8.64e15;

export const text = (value: unknown): value is string => typeof value === 'string';
const flag = (value: unknown): value is boolean => typeof value === 'boolean';
export const time = (value: unknown): value is number =>
  Number.isInteger(value) && Math.abs(Number(value)) <= MAX_TIME;
export const length = (value: unknown): value is number => time(value) && value >= 0;
export const object = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;
const given = (value: unknown): value is unknown => value !== undefined;
const event = (value: unknown): value is { kind: string; [field: string]: unknown } =>
  object(value) && text(value.kind);
const listOf =
  <T>(check: Check<T>): Check<readonly T[]> =>
  (value): value is readonly T[] =>
    Array.isArray(value) && value.every(check);
const orNull =
  <T>(check: Check<T>): Check<T | null> =>
  (value): value is T | null =>
    value === null || check(value);

const interval = { session: text, interval: text };

/** Each kind's required fields, then its optional ones. */
const SHAPES = {
  board: [
    { board: text },
    {
      name: text,
      parallel: flag,
      deleted: flag,
      game: object,
      closed: flag,
      first: flag,
      options: object,
    },
  ],
  session: [
    { session: text },
    {
      board: text,
      to: text,
      name: text,
      color: text,
      target: orNull(length),
      archived: flag,
      deleted: flag,
      seen: object,
      options: object,
    },
  ],
  move: [{ session: text, before: orNull(text) }, {}],
  reset: [{ session: text, at: time }, { until: time }],
  join: [{ from: text, into: text }, {}],
  start: [
    { ...interval, at: time },
    { limit: length, since: time, apart: flag, typed: flag },
  ],
  stop: [{ ...interval, at: time }, { weak: flag }],
  shift: [{ ...interval, from: time, to: time }, {}],
  edit: [
    interval,
    {
      start: time,
      end: time,
      note: text,
      limit: orNull(length),
      deleted: flag,
      moved: flag,
      since: time,
      apart: flag,
      once: flag,
    },
  ],
  shown: [{ ...interval, until: time }, {}],
  keep: [interval, { end: time }],
  accept: [interval, {}],
  intervals: [
    { session: text, batch: text, starts: listOf(time), lengths: listOf(length) },
    { notes: listOf(text), copies: listOf(length), counted: flag },
  ],
  play: [{ board: text, event }, {}],
  preset: [{ preset: text, value: given }, {}],
  option: [{ option: text, value: given }, {}],
  erase: [{ ids: listOf(text) }, {}],
  undo: [
    { step: text, n: length, did: text },
    { subject: text, game: text },
  ],
  redo: [{ step: text }, {}],
  /** `isRecord` checks what is inside. */
  restore: [{ records: listOf(object) }, {}],
} satisfies Record<string, [Checks, Checks]>;

type Shapes = typeof SHAPES;

export type OpOf<Kind extends keyof Shapes> = Kind extends unknown
  ? { op: Kind } & Fields<Shapes[Kind][0]> & Partial<Fields<Shapes[Kind][1]>>
  : never;

export type Op = OpOf<keyof Shapes>;

/** An operation as stored: one of ours, or one from a newer version that is kept untouched. */
export type StoredOp = Op | { readonly op: string };

/** Whether this build knows the operation. Only for those of a checked record of its version. */
export const isKnown = (op: StoredOp): op is Op => Object.hasOwn(SHAPES, op.op);

export function fits(value: object, [required, optional]: readonly [Checks, Checks]): boolean {
  const field = (name: string): unknown => Reflect.get(value, name);
  for (const name in required) if (!required[name]?.(field(name))) return false;
  for (const name in optional) {
    if (field(name) !== undefined && !optional[name]?.(field(name))) return false;
  }
  return true;
}

export const isValid = (op: Op): boolean => fits(op, SHAPES[op.op]);

/** The board, session or preset that an operation is about. */
export function ownerOf(op: Op): string | undefined {
  if ('session' in op) return op.session;
  if ('board' in op) return op.board;
  return 'preset' in op ? op.preset : undefined;
}
