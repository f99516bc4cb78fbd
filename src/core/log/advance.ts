/** Carries the summary on with the newest records, which is all that a tap or a start-up does. */
import { applyToCatalog } from '../sessions/catalog.ts';
import { applyToInterval } from '../sessions/interval-ops.ts';
import { nameKey } from '../sessions/names.ts';
import { countTurn } from '../sessions/next-turn.ts';
import {
  DEFAULT_BOARD_NAME,
  findBoard,
  findSession,
  sessionBoards,
  sessionsOf,
  type Board,
  type Interval,
  type State,
} from '../sessions/state.ts';
import { recount } from '../sessions/totals.ts';
import {
  FIRST_BOARD,
  inOrder,
  opsOf,
  stepOf,
  union,
  type LogRecord,
  type Op,
  type Position,
} from './record.ts';
import { listSteps, noteStep, undoneSteps } from './steps.ts';

/** How far a state has got, in the log and with each device. */
export interface Reach {
  through: Position;
  /** For each device, the highest counter among its records. */
  readonly seen: Map<string, number>;
}

export function noteReach(state: Reach, { id, n, by = '' }: LogRecord): void {
  if (inOrder({ id, n }, state.through) > 0) state.through = { id, n };
  state.seen.set(by, Math.max(n, state.seen.get(by) ?? 0));
}

/** Whether the state holds what the operation is about. If not, the operation has to wait for the index. */
function canApply(state: State, op: Op): boolean {
  switch (op.op) {
    case 'board':
    case 'play': {
      const board = findBoard(state, op.board);
      if (board) return !board.game?.partial;
      return op.op === 'board' && (!!op.game || (!!op.name && op.parallel !== undefined));
    }
    case 'session':
      return !!(findSession(state, op.session) ?? findBoard(state, op.board ?? ''));
    case 'join':
    case 'erase':
    case 'restore':
    case 'intervals':
      return false;
    default:
      if (!('session' in op)) return true;
      return 'interval' in op && op.op !== 'start'
        ? state.recorded.has(op.interval)
        : !!findSession(state, op.session);
  }
}

/** Whether applying it can need more than the summary: other intervals, or a repair. */
function reachesBack(state: State, op: Op): boolean {
  const session = 'session' in op ? findSession(state, op.session) : undefined;
  if (op.op === 'board') return op.deleted !== undefined || op.parallel === false;
  if (op.op === 'session') return op.deleted !== undefined || op.to !== undefined;
  if (op.op === 'move') return op.before !== null && !state.sessions.has(op.before);
  return op.op === 'reset' || op.op === 'keep' || !!session?.removal;
}

/** Whether the interval may share time with one that the summary leaves out. */
const mayOverlap = (state: State, one: Interval | undefined): boolean =>
  !!one && !one.apart && one.start < (findSession(state, one.session)?.rest.floor ?? 0);

const hasNamesakes = (items: readonly { name: string }[]): boolean =>
  new Set(items.map(({ name }) => nameKey(name))).size < items.length;

function needsJoining(state: State): boolean {
  const boards = sessionBoards(state);
  const isMisnamed = ({ id, name }: Board): boolean =>
    id === FIRST_BOARD && name !== DEFAULT_BOARD_NAME;
  return (
    hasNamesakes(boards) ||
    boards.some((board) => isMisnamed(board) || hasNamesakes(sessionsOf(state, board)))
  );
}

/** Whether another interval runs that the start of this one should have stopped. */
function hasRival(state: State, started: Interval, among: ReadonlyMap<string, Interval>): boolean {
  const session = findSession(state, started.session);
  const single = session && !state.boards.get(session.board)?.parallel;
  for (const other of among.values()) {
    if (
      other.end !== null ||
      other.id === started.id ||
      other.deleted ||
      other.undoneBy !== undefined
    ) {
      continue;
    }
    const its = findSession(state, other.session);
    if (its === session || (single && its?.board === session.board)) return true;
  }
  return false;
}

/** A record that starts more than this many is not searched for rivals here. */
const FEW_STARTS = 20;

/**
 * Applies records in place, as far as the state allows. Returns whether the result is exact. If it
 * is not, it is the best there is until the index has taken the records in.
 */
export function advance(state: State, more: readonly LogRecord[]): boolean {
  const records = union(more);
  const ids = new Set(records.map(({ id }) => id));
  const undone = undoneSteps(records);
  const touched = new Set<string>();
  let exact = !records[0] || inOrder(records[0], state.through) > 0;
  let named = false;

  for (const record of records) {
    const undoneBy = undone.get(stepOf(record));
    const started: string[] = [];
    noteReach(state, record);
    noteStep(state, record);
    exact &&= ids.has(stepOf(record));
    for (const op of opsOf(record)) {
      if (op.op === 'undo' || op.op === 'redo') exact &&= ids.has(op.step);
      else if (!canApply(state, op)) exact = false;
      else {
        exact &&= !reachesBack(state, op) || (undoneBy !== undefined && op.op !== 'keep');
        named ||= 'name' in op;
        if (!('interval' in op)) {
          if ('session' in op) touched.add(op.session);
          applyToCatalog(state, op, record, undoneBy !== undefined);
          continue;
        }
        const before = state.recorded.get(op.interval);
        const after = applyToInterval(before, op, record, state.frame, undoneBy);
        if (after) state.recorded.set(after.id, after);
        const plain = op.op === (before ? 'stop' : 'start') && touched.size === 0;
        if (!(plain && after && countTurn(state, before, after))) touched.add(op.session);
        if (op.op === 'start' && undoneBy === undefined) started.push(op.interval);
        exact &&= !mayOverlap(state, before) && !mayOverlap(state, after);
      }
    }
    exact &&=
      started.length <= FEW_STARTS &&
      started.every((id) => {
        const interval = state.recorded.get(id);
        return (
          interval?.end !== null ||
          !hasRival(state, interval, touched.size > 0 ? state.recorded : state.running)
        );
      });
  }
  listSteps(state);
  recount(state, touched);
  return exact && !(named && needsJoining(state));
}
