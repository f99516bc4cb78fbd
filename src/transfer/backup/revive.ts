/**
 * Brings back from a backup what was erased here. An erased id stays erased for every device, so it
 * returns under a new one. That follows from the old, so restoring twice adds nothing.
 */
import { isErased, textsIn, type Tombstones } from '../../core/log/erase.ts';
import type { StoredOp } from '../../core/log/operations.ts';
import { stepOf, type LogRecord } from '../../core/log/record.ts';
import { crc32 } from './checksum.ts';

export function revivedId(id: string, erased: Tombstones): string {
  return erased.get(id) === Infinity ? revivedId(`${id}~`, erased) : id;
}

const isOp = (value: unknown): value is StoredOp => typeof value === 'object' && value !== null;

/** A record for each of this one's erased operations. They are undone with it, and sort right after it. */
export function revive(record: LogRecord, erased: Tombstones): LogRecord[] {
  const { v, n, by, ahead } = record;
  return record.ops.flatMap((op, index): LogRecord[] => {
    const joinsErased = op.op === 'join' && textsIn(op).some((id) => erased.get(id) === Infinity);
    if (!joinsErased && !isErased(op, record, erased)) return [];
    const json = JSON.stringify(op, (_, value: unknown) =>
      typeof value === 'string' ? revivedId(value, erased) : value,
    );
    const renamed: unknown = JSON.parse(json);
    if (!isOp(renamed)) return [];
    const id = `${record.id}~${String(index).padStart(5, '0')}~${crc32(new TextEncoder().encode(json))}`;
    const copy = { v, id, n, ops: [renamed], step: stepOf(record), by, ahead };
    // The first board and unreadable operations are erased only up to a counter.
    const limits = [...erased.values()].filter(isFinite);
    return [
      isErased(renamed, copy, erased)
        ? { ...copy, id: `${id}~${Math.max(...limits)}`, n: Math.max(...limits) }
        : copy,
    ];
  });
}
