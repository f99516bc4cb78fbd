/**
 * Brings a game's intervals in line with its replay, after an undo, a late event or an edit.
 * The clocks are right without this; History and totals need it. Every device that sees the same
 * records writes the same operations, so it does no harm if several do.
 */
import type { Op } from '../../log/record.ts';
import type { Action } from '../../sessions/actions.ts';
import type { State } from '../../sessions/state.ts';
import type { Match } from './game.ts';
import { asLimit, pauseOps, playOp } from './gesture.ts';
import { positionAt } from './position.ts';
import { runningSpan, type Run } from './progress.ts';

const about = ({ seats }: Match, { id, seat }: Run) => ({
  session: seats[seat] ?? '',
  interval: id,
});

const removeOp = (match: Match, run: Run): Op => ({
  op: 'edit',
  ...about(match, run),
  deleted: true,
});

const endOps = (match: Match): Op[] =>
  match.progress.repairs.flatMap((repair): Op[] => {
    if (repair.kind === 'stop') return [{ op: 'stop', ...about(match, repair.run), at: repair.at }];
    return repair.kind === 'remove' ? [removeOp(match, repair.run)] : [];
  });

/** Hands the mover the runs that were recorded for another player. */
function carryOps(match: Match): Op[] {
  const { repairs, table } = match.progress;
  const runs = repairs.flatMap(({ kind, run }) => (kind === 'carry' ? [run] : []));
  const copies = runs.flatMap(({ id, start, end }): Op[] => {
    const copy = { session: match.seats[table.mover] ?? '', interval: `${id}+` };
    return [
      { op: 'start', ...copy, at: start },
      ...(end === null ? [] : [{ op: 'stop', ...copy, at: end } as const]),
      playOp(match, { kind: 'carry', interval: copy.interval }),
    ];
  });
  return [...runs.map((run) => removeOp(match, run)), ...copies];
}

/**
 * Leaves the mover's interval as the only one running: removes any other, and then lifts the end
 * that it had implied. Events of a newer version may account for what this one cannot.
 */
function goOnOps(state: State, match: Match): Op[] {
  const { open } = match.progress;
  const strays = match.seats.flatMap((session): Op[] => {
    const interval = state.running.get(session)?.id;
    const known = interval === undefined || open.some(({ id }) => id === interval);
    return known ? [] : [{ op: 'edit', session, interval, deleted: true }];
  });
  if (strays.length > 0) return match.replay.steps.every(({ event }) => event) ? strays : [];
  const [run, ...twins] = open;
  const isCut = run && twins.length === 0 && state.intervals.get(run.id)?.ending === 'cut';
  return isCut ? [{ op: 'keep', ...about(match, run) }] : [];
}

/** Lets the running interval end where the flag now falls. */
function limitOps(state: State, match: Match): Op[] {
  const flag = runningSpan(match.progress)?.end ?? Infinity;
  return match.progress.open.flatMap((run): Op[] => {
    const limit = asLimit(Math.max(0, flag - run.start));
    const right = limit === state.intervals.get(run.id)?.limit;
    return right ? [] : [{ op: 'edit', ...about(match, run), limit: limit ?? null }];
  });
}

/** Notes where the clocks stopped by themselves, so that an undo charges nobody for the wait. */
function standstillOps(match: Match, now: number): Op[] {
  const { phase, table, played } = positionAt(match, now);
  if (phase === 'between') return pauseOps(match, now);
  const unnoted = phase === 'flag' && match.progress.flagAt !== played;
  return unnoted ? [playOp(match, { kind: 'flag', turn: table.turn, played })] : [];
}

/** The next thing to put right, which may bring another to light. Empty when all is in order. */
export function tidy(state: State, match: Match, now: number): Action {
  const kinds = [
    endOps(match),
    carryOps(match),
    goOnOps(state, match),
    limitOps(state, match),
    standstillOps(match, now),
  ];
  return { ops: kinds.find((ops) => ops.length > 0) ?? [] };
}
