/** Erasing: taking what belongs to a board, session or preset out of the records themselves. */
import { isKnown, ownerOf, type StoredOp } from './operations.ts';
import { FIRST_BOARD, FORMAT_VERSION, opsOf, type LogRecord, type OpOf } from './record.ts';
import { innerOf, withInner } from './restored.ts';
import type { State } from '../sessions/state.ts';

/** Among an erasure's ids, this stands for every operation of a kind that this build cannot read. */
export const UNREADABLE = '*';

/** The operation that erases these boards, sessions or presets, with all that belongs to them. */
export function eraseOp(state: State, ids: readonly string[]): OpOf<'erase'> {
  const named = new Set(ids);
  const sessions = [...state.sessions.values()]
    .filter(({ id, board }) => named.has(id) || named.has(board))
    .flatMap(({ origins }) => [...origins.keys()]);
  const boards = [...state.joined].flatMap(([from, into]) => (named.has(into) ? [from] : []));
  return { op: 'erase', ids: [...new Set([...ids, ...sessions, ...boards])] };
}

/** For each erased id, the counter up to which its operations go. */
export type Tombstones = Map<string, number>;

/** An id is erased for ever, except the two that stay in use. */
export function tombstones(
  records: readonly LogRecord[],
  before: Tombstones = new Map(),
): Tombstones {
  let erased = before;
  for (const record of withInner(records)) {
    for (const id of opsOf(record).flatMap((op) => (op.op === 'erase' ? op.ids : []))) {
      const upTo = id === FIRST_BOARD || id === UNREADABLE ? record.n : Infinity;
      if (upTo <= (erased.get(id) ?? -1)) continue;
      if (erased === before) erased = new Map(before);
      erased.set(id, upTo);
    }
  }
  return erased;
}

/** Every text anywhere in a value. */
export const textsIn = (value: unknown): string[] =>
  typeof value === 'string'
    ? [value]
    : typeof value === 'object' && value !== null
      ? Object.entries(value).flatMap(([name, inner]) => [name, ...textsIn(inner)])
      : [];

/** Whether the operation, of this record, was erased. One that cannot be read goes if it names an erased id. */
export function isErased(op: StoredOp, { v, n }: LogRecord, erased: Tombstones): boolean {
  const gone = (id = ''): boolean => n < (erased.get(id) ?? -1);
  if (v === FORMAT_VERSION && isKnown(op)) return gone(ownerOf(op));
  return gone(UNREADABLE) || textsIn(op).some((text) => text !== UNREADABLE && gone(text));
}

/** The record without what was erased. It is the same object when there is nothing to remove. */
export function scrub(record: LogRecord, erased: Tombstones): LogRecord {
  if (erased.size === 0) return record;
  let cut = 0;
  const ops = record.ops.flatMap((op): StoredOp[] => {
    if (record.v === FORMAT_VERSION && isKnown(op) && op.op === 'restore') {
      const records = innerOf(op).map((inner) => {
        const kept = scrub(inner, erased);
        cut += (kept.cut ?? 0) - (inner.cut ?? 0);
        return { ...kept };
      });
      return [{ ...op, records }];
    }
    const gone = isErased(op, record, erased);
    if (gone) cut += 1;
    return gone ? [] : [op];
  });
  if (cut === 0) return record;
  // A newer version may keep more than operations in a record.
  const { v, id, n } = record;
  return { ...(ops.length > 0 ? record : { v, id, n }), ops, cut: (record.cut ?? 0) + cut };
}

export const isEmptied = ({ ops, cut }: LogRecord): boolean =>
  ops.length === 0 && cut !== undefined;
