/** From records to state. The same records give the same state, in any order, however repeated. */
import { applyToCatalog } from '../sessions/catalog.ts';
import { applyToInterval } from '../sessions/interval-ops.ts';
import { join } from '../sessions/namesakes.ts';
import { cutsFor } from '../sessions/rivals.ts';
import { rowsOf, withoutRepeats } from '../sessions/rows.ts';
import { emptyState, type Interval, type State } from '../sessions/state.ts';
import { recount } from '../sessions/totals.ts';
import { noteReach } from './advance.ts';
import { scrub, tombstones } from './erase.ts';
import { FORMAT_VERSION, opsOf, stepOf, type LogRecord } from './record.ts';
import { readLog } from './restored.ts';
import { listSteps, noteStep, type Undone } from './steps.ts';

/** The boards, sessions and games of ordered records, without their time. */
export function foldCatalog(records: readonly LogRecord[], undone: Undone, frame: number): State {
  const state = emptyState(frame);
  for (const record of records) {
    const isUndone = undone.has(stepOf(record));
    for (const op of opsOf(record)) {
      if (op.op !== 'join') applyToCatalog(state, op, record, isUndone);
      else if (!isUndone) join(state, op, record);
    }
  }
  return state;
}

/**
 * The intervals of ordered records. Each follows from its own operations alone, so `wanted` can
 * pick some by their id, or an import's by their batch.
 */
export function foldIntervals(
  records: readonly LogRecord[],
  undone: Undone,
  frame: number,
  wanted: (id: string) => boolean = () => true,
): Map<string, Interval> {
  const intervals = new Map<string, Interval>();
  for (const record of records) {
    const undoneBy = undone.get(stepOf(record));
    for (const op of opsOf(record)) {
      if (op.op === 'intervals') {
        for (const row of rowsOf(op, record, undoneBy, wanted)) {
          const there = intervals.get(row.id);
          // The first release took an id again once its row was gone.
          const free = !there || there.undoneBy !== undefined || there.deleted;
          if (free && (!there || undoneBy === undefined)) intervals.set(row.id, row);
        }
      } else if ('interval' in op && wanted(op.interval)) {
        const after = applyToInterval(intervals.get(op.interval), op, record, frame, undoneBy);
        if (after) intervals.set(after.id, after);
      }
    }
  }
  return intervals;
}

/** The whole state, history included, as a device has it once it has ended what ran twice. */
export function fold(log: readonly LogRecord[], frame = 0): State {
  const erased = tombstones(log);
  const { records, undone } = readLog(log.map((record) => scrub(record, erased)));
  const state = foldCatalog(records, undone, frame);
  for (const record of records) {
    noteReach(state, record);
    noteStep(state, record);
  }
  listSteps(state);
  for (const [id, interval] of foldIntervals(records, undone, frame)) {
    state.recorded.set(id, interval);
  }
  const repair = { v: FORMAT_VERSION, id: '', n: state.through.n + 1, ops: [], ahead: frame };
  for (const { op } of cutsFor(state, state.recorded.values()).values()) {
    const cut = applyToInterval(state.recorded.get(op.interval), op, repair, frame);
    if (cut) state.recorded.set(cut.id, cut);
  }
  recount(state, state.sessions.keys(), withoutRepeats);
  return state;
}
