/** Undo and Redo: which steps are undone, and the lists behind the two buttons. */
import { ownerOf } from './operations.ts';
import { inOrder, opsOf, type LogRecord, type OpOf, type Position } from './record.ts';

/** One action, as Undo and Redo know it. */
export type Step = Omit<OpOf<'undo'>, 'op'>;

/** For each undone step, the device that undid it. */
export type Undone = Map<string, string>;

/** How many steps are remembered, done or undone: so many in games, and so many outside them. */
const REMEMBERED = 250;

/** The steps whose last word, among ordered records, is an undo. */
export function undoneSteps(records: readonly LogRecord[]): Undone {
  const undone: Undone = new Map();
  for (const record of records) {
    for (const op of opsOf(record)) {
      if (op.op === 'undo') undone.set(op.step, record.by ?? '');
      else if (op.op === 'redo') undone.delete(op.step);
    }
  }
  return undone;
}

export interface Steps {
  /** The newest steps, each with the latest undo or redo of it. */
  readonly steps: Map<string, { step: Step; word?: Position & { undone: boolean } }>;
  /** The counter of the last erasure. No step before it can be undone: that could bring time back. */
  erasedAt: number;
  /** What Undo and Redo act on, the next one last. */
  done: Step[];
  undone: Step[];
}

/** Notes a record's step, undo or redo. Records may come in any order, and twice. */
export function noteStep(state: Steps, record: LogRecord): void {
  const { id, n, did, game } = record;
  const { steps } = state;
  const last = opsOf(record).at(-1);
  if (last?.op === 'erase') state.erasedAt = Math.max(state.erasedAt, n);
  else if (last?.op === 'undo' || last?.op === 'redo') {
    const { op, ...named } = last;
    const entry = steps.get(last.step) ?? ('did' in named ? { step: named } : undefined);
    if (!entry || (entry.word && inOrder(entry.word, record) > 0)) return;
    steps.set(last.step, { step: entry.step, word: { id, n, undone: op === 'undo' } });
  } else if (last && did !== undefined) {
    steps.set(id, { ...steps.get(id), step: { step: id, n, did, subject: ownerOf(last), game } });
  }
}

/** Forgets the oldest steps, and brings `done` and `undone` up to date. */
export function listSteps(state: Steps): void {
  const newestFirst = [...state.steps.values()].sort(
    ({ step: a }, { step: b }) => b.n - a.n || (a.step < b.step ? 1 : -1),
  );
  const counts = { games: 0, others: 0 };
  const newest = new Map<string | undefined, number>();
  const undone: [Step, Position][] = [];
  state.done = [];
  for (const { step, word } of newestFirst) {
    if (!newest.has(step.game)) newest.set(step.game, step.n);
    if (step.n <= state.erasedAt || ++counts[step.game ? 'games' : 'others'] > REMEMBERED) {
      state.steps.delete(step.step);
    } else if (!word?.undone) state.done.unshift(step);
    // A new action ends Redo.
    else if (word.n > (newest.get(step.game) ?? 0)) undone.push([step, word]);
  }
  state.undone = undone.sort((a, b) => inOrder(a[1], b[1])).map(([step]) => step);
}
