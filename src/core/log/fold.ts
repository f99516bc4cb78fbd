/** From records to state. The same records give the same state, in any order, however repeated. */
import { apply } from './apply.ts';
import { ownerOf, scrub, tombstones } from './erase.ts';
import { NeedsHistory } from '../sessions/intervals.ts';
import { inBatches, inOrder, opsOf, stepOf, union, type LogRecord, type Op } from './record.ts';
import { emptyState, type State, type Step } from '../sessions/state.ts';

/** How many steps can be undone, in games and outside them. */
export const UNDO_DEPTH = 100;

/** The steps whose last word, among ordered records, is an undo. */
function undoneSteps(records: readonly LogRecord[]): Set<string> {
  const undone = new Set<string>();
  for (const record of records) {
    for (const op of opsOf(record)) {
      if (op.op === 'undo') undone.add(op.step);
      else if (op.op === 'redo') undone.delete(op.step);
    }
  }
  return undone;
}

/** The log in order, with what its restored backups bring, and without what was erased. */
export function effective(log: readonly LogRecord[]): LogRecord[] {
  let records = union(log);
  const restores = records.filter((record) => record.ops.some(({ op }) => op === 'restore'));
  if (restores.length > 0) {
    const undone = undoneSteps(records);
    const restored = restores
      .filter((record) => !undone.has(stepOf(record)))
      .flatMap(opsOf)
      .flatMap((op) => (op.op === 'restore' ? op.records : []));
    records = union(records.concat(restored));
  }
  const erased = tombstones(records);
  return erased.size > 0 ? records.map((record) => scrub(record, erased)) : records;
}

/** The whole state, history included. */
export function fold(log: readonly LogRecord[]): State {
  const state = emptyState();
  applyAll(state, effective(log));
  return state;
}

/** The same in slices of about this weight, between which the caller can let the page answer. */
export async function foldInSlices(
  log: readonly LogRecord[],
  weight: number,
  pause: () => Promise<void>,
): Promise<State> {
  const state = emptyState();
  const records = effective(log);
  const undone = undoneSteps(records);
  for (const slice of inBatches(records, weight)) {
    await pause();
    applyAll(state, slice, undone);
  }
  return state;
}

/**
 * Carries a state on, in place, with records it has not seen. Returns false if that cannot give
 * what `fold` would; the state is then spoilt. To undo a step, it has to be among these records.
 */
export function advance(state: State, more: readonly LogRecord[]): boolean {
  const records = union(more);
  if (records[0] && inOrder(records[0], state.through) <= 0) return false;
  const ids = new Set(records.map(({ id }) => id));
  const reachesBack = (op: Op): boolean =>
    op.op === 'undo' || op.op === 'redo'
      ? !ids.has(op.step)
      : op.op === 'erase' || op.op === 'restore' || state.erased.has(ownerOf(op) ?? '');
  const fits = (record: LogRecord): boolean =>
    ids.has(stepOf(record)) && !opsOf(record).some(reachesBack);
  if (!records.every(fits)) return false;
  try {
    applyAll(state, records);
    return true;
  } catch (error) {
    if (error instanceof NeedsHistory) return false;
    throw error;
  }
}

function applyAll(
  state: State,
  records: readonly LogRecord[],
  undone = undoneSteps(records),
): void {
  for (const record of records) {
    state.through = { n: record.n, id: record.id };
    const ops = opsOf(record);
    const counts = !undone.has(stepOf(record));
    if (counts) for (const op of ops) apply(state, op);
    trackSteps(state, record, ops, counts);
  }
}

/** Keeps the lists behind Undo and Redo. */
function trackSteps(state: State, record: LogRecord, ops: readonly Op[], counts: boolean): void {
  const { id, n, did, game } = record;
  const last = ops.at(-1);
  if (last?.op === 'undo' || last?.op === 'redo') {
    state.undone = state.undone.filter(({ step }) => step !== last.step);
    if (last.op === 'undo') push(state.undone, last);
  } else if (last && did !== undefined) {
    if (state.undone.length > 0) state.undone = state.undone.filter((step) => step.game !== game);
    if (counts) push(state.done, { step: id, n, did, subject: ownerOf(last), game });
  }
}

function push(steps: Step[], step: Step): void {
  steps.push(step);
  if (steps.length <= 4 * UNDO_DEPTH) return;
  // Trimmed seldom, as this is on the path of every record. A long game leaves other steps alone.
  const inGames = steps.filter(({ game }) => game !== undefined).slice(-UNDO_DEPTH);
  const outside = steps.filter(({ game }) => game === undefined).slice(-UNDO_DEPTH);
  steps.splice(0, steps.length, ...outside, ...inGames);
}
