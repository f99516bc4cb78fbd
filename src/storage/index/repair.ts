/** What a device writes when records have met: ends for what runs twice, and one board or session for each name. */
import { breathe } from '../../core/breathe.ts';
import { opsOf, stepOf, type LogRecord, type Op } from '../../core/log/record.ts';
import { withInner } from '../../core/log/restored.ts';
import { joins, leaveRenamedFirstBoard } from '../../core/sessions/namesakes.ts';
import { cutsFor } from '../../core/sessions/rivals.ts';
import type { State } from '../../core/sessions/state.ts';
import { recount } from '../../core/sessions/totals.ts';
import { dayOf } from './days.ts';
import type { Index } from './index.ts';

export type Repair = Pick<LogRecord, 'step'> & { readonly ops: readonly Op[] };

/** Each end goes with the start that caused it, so that undoing the one lifts the other. */
async function endsFor(index: Index, state: State): Promise<Repair[]> {
  const running = [...state.recorded.values()].filter(({ end }) => end === null);
  if (running.length === 0) return [];
  const cuts = cutsFor(state, running);
  const first = running.reduce((least, { start }) => Math.min(least, start), Infinity);
  for (const [day, { sums }] of await index.digests(dayOf(first))) {
    if (![...sums.values()].some(({ timed }) => timed >= first)) continue;
    cutsFor(state, await index.day(day, true), cuts);
    await breathe();
  }
  const rivals = new Set([...cuts.values()].map(({ rival }) => rival));
  const steps = new Map<string, string>();
  for (const record of withInner(await index.about(rivals))) {
    for (const op of opsOf(record)) if (op.op === 'start') steps.set(op.interval, stepOf(record));
  }
  const { undone } = await index.outline();
  return [...cuts.values()].map(({ op, rival }) => {
    const step = steps.get(rival);
    return { ops: [op], ...(step !== undefined && !undone.has(step) && { step }) };
  });
}

/** One kind at a time, as each can bring up the next. */
export async function repairsFor(
  index: Index,
  summary: State,
  newId: () => string,
): Promise<Repair[]> {
  const state = structuredClone(summary);
  recount(state);
  const ends = await endsFor(index, state);
  if (ends.length > 0) return ends;
  const move = leaveRenamedFirstBoard(state, newId);
  const ops = move.length > 0 ? move : joins(state);
  return ops.length > 0 ? [{ ops }] : [];
}
