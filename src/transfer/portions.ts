/** Taking large amounts of data a portion at a time. */
import { breathe } from '../core/breathe.ts';

/** The largest file that is read. No file that is written is larger. */
export const MAX_FILE_SIZE = 300_000_000;

/** Characters of JSON in a record that is written. Sync relays a record at a time. */
export const RECORD_SIZE = 150_000;

/** Splits items, in order, into groups within a size. An item over that size is a group alone. */
export function* portions<T>(
  items: Iterable<T>,
  limit: number,
  sizeOf: (item: T) => number = () => 1,
): Generator<T[]> {
  let portion: T[] = [];
  let used = 0;
  for (const item of items) {
    const size = sizeOf(item);
    if (used + size > limit && portion.length > 0) {
      yield portion;
      [portion, used] = [[], 0];
    }
    portion.push(item);
    used += size;
  }
  if (portion.length > 0) yield portion;
}

/** Splits items into groups that each fit a record. */
export async function inRecords<T>(items: readonly T[], signal?: AbortSignal): Promise<T[][]> {
  const groups: T[][] = [];
  for (const group of portions(items, RECORD_SIZE, (item) => JSON.stringify(item).length)) {
    groups.push(group);
    await breathe(signal);
  }
  return groups;
}
