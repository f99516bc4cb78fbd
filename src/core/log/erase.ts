/** Erasing: taking what belongs to a board, session or preset out of the records themselves. */
import {
  FIRST_BOARD,
  FORMAT_VERSION,
  isKnown,
  opsOf,
  type LogRecord,
  type Op,
  type OpOf,
  type StoredOp,
} from './record.ts';
import { currentId, type State } from '../sessions/state.ts';

/** The board, session or preset that an operation is about. */
export function ownerOf(op: Op): string | undefined {
  if ('session' in op) return op.session;
  if ('board' in op) return op.board;
  return 'preset' in op ? op.preset : undefined;
}

/** The operation that erases these boards, sessions or presets, with all that belongs to them. */
export function eraseOp(state: State, ids: readonly string[]): OpOf<'erase'> {
  const all = new Set(ids.flatMap((id) => [id, ...(state.boards.get(id)?.sessions ?? [])]));
  for (const id of state.joined.keys()) if (all.has(currentId(state, id))) all.add(id);
  return { op: 'erase', ids: [...all] };
}

/** Every id the records have something about, also in steps that were undone. */
export function ownersIn(records: readonly LogRecord[], found = new Set<string>()): Set<string> {
  for (const op of records.flatMap(opsOf)) {
    const owner = ownerOf(op);
    if (owner !== undefined) found.add(owner);
    if (op.op === 'restore') ownersIn(op.records, found);
  }
  return found;
}

/**
 * For each erased id, the counter up to which its records go. That is all of them, except on the
 * first board, whose id stays in use.
 */
export function tombstones(records: readonly LogRecord[]): Map<string, number> {
  const erased = new Map<string, number>();
  for (const record of records) {
    for (const op of opsOf(record)) {
      if (op.op !== 'erase') continue;
      for (const id of op.ids) {
        erased.set(id, id === FIRST_BOARD ? Math.max(record.n, erased.get(id) ?? 0) : Infinity);
      }
    }
  }
  return erased;
}

/** The record without what was erased. It is the same object when there is nothing to remove. */
export function scrub(record: LogRecord, erased: ReadonlyMap<string, number>): LogRecord {
  if (erased.size === 0 || record.v !== FORMAT_VERSION) return record;
  let cut = 0;
  const ops = record.ops.flatMap((op): StoredOp[] => {
    if (!isKnown(op)) return [op];
    if (op.op === 'restore') {
      const records = op.records.map((inner) => {
        const kept = scrub(inner, erased);
        cut += (kept.cut ?? 0) - (inner.cut ?? 0);
        return kept;
      });
      return [{ ...op, records }];
    }
    const gone = record.n < (erased.get(ownerOf(op) ?? '') ?? -1);
    if (gone) cut += 1;
    return gone ? [] : [op];
  });
  return cut === 0 ? record : { ...record, ops, cut: (record.cut ?? 0) + cut };
}
