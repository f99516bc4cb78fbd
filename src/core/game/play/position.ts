/** How a game stands at a given time. */
import type { Setup } from '../rules/setup.ts';
import { atStart, closeTurn, runningSpan, type Progress } from './progress.ts';
import { elapse, moverOf, newTable, type Table } from './table.ts';

/** All that the table needs to be drawn at any time. */
export interface Clocks extends Setup {
  readonly progress: Progress;
  readonly closed: boolean;
}

/** The clocks of a game that is not stored yet. */
export const readyClocks = (setup: Setup): Clocks => ({
  ...setup,
  progress: atStart(newTable(setup)),
  closed: false,
});

/** `between` is the time after one round and before the next. */
export type Phase = 'ready' | 'running' | 'paused' | 'flag' | 'between' | 'ended';

export interface Position {
  readonly table: Table;
  readonly phase: Phase;
  /** How long the clocks have run in all. */
  readonly played: number;
}

function phaseOf(table: Table, runs: boolean): Phase {
  if (!table.begun) return 'ready';
  if (table.round.over) return 'between';
  if (moverOf(table).flag === 'fallen') return 'flag';
  return runs ? 'running' : 'paused';
}

export function positionAt({ progress, closed }: Clocks, now: number): Position {
  if (closed) {
    const { table, played } = closeTurn(progress);
    return { table, played, phase: 'ended' };
  }
  const span = runningSpan(progress);
  const ms = span ? Math.max(0, Math.min(now, span.end) - span.start) : 0;
  const table = span ? elapse(progress.table, ms) : progress.table;
  return { table, played: progress.played + ms, phase: phaseOf(table, span !== undefined) };
}
