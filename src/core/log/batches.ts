/** Weighing records, and splitting them into batches that one task can handle. */
import { innerOf } from './restored.ts';
import { opsOf, type LogRecord } from './record.ts';

/** About how many intervals' worth of data the records hold. */
export function weightOf(records: readonly LogRecord[]): number {
  let weight = records.length;
  for (const op of records.flatMap(opsOf)) {
    weight += op.op === 'intervals' ? op.starts.length : 1 + weightOf(innerOf(op));
  }
  return weight;
}

/** Splits records, in their order, into groups of about the given weight. */
export function inBatches(records: readonly LogRecord[], weight: number): LogRecord[][] {
  const batches: LogRecord[][] = [];
  let room = 0;
  for (const record of records) {
    const needs = weightOf([record]);
    if (needs > room) {
      batches.push([]);
      room = weight;
    }
    batches.at(-1)?.push(record);
    room -= needs;
  }
  return batches;
}
