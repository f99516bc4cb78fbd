/** A restore is one step that holds a backup's records. They count for as long as it does. */
import { inOrder, isRecord, opsOf, stepOf, union, type LogRecord, type Op } from './record.ts';
import { undoneSteps, type Undone } from './steps.ts';

const checked = new WeakMap<Op, readonly LogRecord[]>();

/** The records inside an operation: none, unless it is a restore. */
export function innerOf(op: Op): readonly LogRecord[] {
  if (op.op !== 'restore') return [];
  const records = checked.get(op) ?? op.records.flatMap((one) => (isRecord(one) ? [one] : []));
  checked.set(op, records);
  return records;
}

/** The records with those that their restores hold, in no order. */
export const withInner = (records: readonly LogRecord[]): LogRecord[] =>
  records.concat(records.flatMap(opsOf).flatMap(innerOf));

/** A record that an undone restore brought is undone with it. */
function asUndone(record: LogRecord, step: string): LogRecord {
  return {
    ...record,
    did: undefined,
    step,
    ops: record.ops.filter(({ op }) => op !== 'undo' && op !== 'redo'),
  };
}

/**
 * The log in order, each record once, with restored records in their own places. `undone` says
 * which restores are undone.
 */
export function flatten(log: readonly LogRecord[], undone: Undone): LogRecord[] {
  const own = union(log);
  const restores = own.filter(({ ops }) => ops.some(({ op }) => op === 'restore'));
  if (restores.length === 0) return own;
  const inner = (wanted: boolean): LogRecord[] =>
    restores
      .filter((restore) => undone.has(stepOf(restore)) === wanted)
      .flatMap((restore) =>
        opsOf(restore)
          .flatMap(innerOf)
          .map((record) => (wanted ? asUndone(record, stepOf(restore)) : record)),
      )
      // A backup made after an erasure has less of a record than one made before.
      .sort((a, b) => b.ops.length - a.ops.length);
  const byId = new Map<string, LogRecord>();
  for (const record of [own, inner(false), inner(true)].flat()) {
    if (!byId.has(record.id)) byId.set(record.id, record);
  }
  return [...byId.values()].sort(inOrder);
}

/** The same, for a log that holds all its undos. */
export function readLog(log: readonly LogRecord[]): { records: LogRecord[]; undone: Undone } {
  const records = flatten(log, undoneSteps(union(log)));
  const undone = undoneSteps(records);
  // What was written to go with a restored step, such as a stop that it caused, goes with it.
  for (const { id, step } of records) {
    const by = step === undefined ? undefined : undone.get(step);
    if (by !== undefined && !undone.has(id)) undone.set(id, by);
  }
  return { records, undone };
}
