/**
 * How far a game has got after an event: the table, and which intervals count for whom.
 *
 * A pause belongs to the game and not to a turn. It stops whichever clock turns out to have been
 * running, after an undo or a late press too, and a resume starts whoever is to move.
 */
import { timeToStop } from '../rules/clockwork.ts';
import { decide } from './decisions.ts';
import type { Decision, Play, Timing } from './events.ts';
import { elapse, moverOf, type Table } from './table.ts';

/** An event's interval, as it was recorded. */
export interface Run {
  readonly id: string;
  readonly seat: number;
  readonly start: number;
  /** Null if nobody stopped it. */
  readonly end: number | null;
  /** Where it was not stopped, but another start took over. */
  readonly implied?: number;
}

/** How an interval differs from what the game counts. `tidy.ts` writes it. */
export type Repair =
  | { readonly kind: 'stop'; readonly run: Run; readonly at: number }
  | { readonly kind: 'remove'; readonly run: Run }
  | { readonly kind: 'carry'; readonly run: Run };

interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Progress {
  /** Without the time of the open runs. */
  readonly table: Table;
  /** How long the clocks have run in all. */
  readonly played: number;
  /** How many pauses there have been, and during one, how long had been played when it began. */
  readonly pauses: number;
  readonly pausedAt?: number;
  /** How long had been played at the last flag fall that was noted. */
  readonly flagAt?: number;
  /** The mover's runs that have no end. There are several if devices recorded the same press. */
  readonly open: readonly Run[];
  /** The time that the mover was last charged for, which no overlapping run charges again. */
  readonly charged?: Span;
  readonly repairs: readonly Repair[];
}

export const atStart = (table: Table): Progress => ({
  table,
  played: 0,
  pauses: 0,
  open: [],
  repairs: [],
});

const overlap = (a: Span, b: Span | undefined): number =>
  b ? Math.max(0, Math.min(a.end, b.end) - Math.max(a.start, b.start)) : 0;

function charge(progress: Progress, span: Span): Progress {
  const { table, played, charged } = progress;
  const twice = overlap(span, charged);
  const ms = span.end - span.start - twice;
  const both = charged && twice > 0 ? charged : span;
  return {
    ...progress,
    table: elapse(table, ms),
    played: played + ms,
    charged: { start: Math.min(span.start, both.start), end: Math.max(span.end, both.end) },
  };
}

const openedAt = ({ open }: Progress): number => Math.min(...open.map(({ start }) => start));

/** From when the open runs count, and when the flag stops them. Undefined if there are none. */
export function runningSpan(progress: Progress): Span | undefined {
  const { open, charged, table } = progress;
  if (open.length === 0) return undefined;
  const opened = openedAt(progress);
  const start = opened + overlap({ start: opened, end: Infinity }, charged);
  return { start, end: start + timeToStop(moverOf(table), table.rules) };
}

/** Ends the open runs after they have counted for so long, or at the flag. */
function close(progress: Progress, length: (start: number) => number): Progress {
  const span = runningSpan(progress);
  if (!span) return progress;
  const at = Math.min(span.start + Math.max(0, length(span.start)), span.end);
  const stops = progress.open.map((run): Repair => ({ kind: 'stop', run, at }));
  const charged = charge(progress, { start: openedAt(progress), end: at });
  return { ...charged, open: [], repairs: [...progress.repairs, ...stops] };
}

/** A run that was left open as its turn ended lasts as long as its twin, or until the next began. */
export function closeTurn(progress: Progress): Progress {
  const ends = [progress.charged?.end, ...progress.open.map(({ implied }) => implied)];
  return close(progress, (start) => Math.max(...ends.map((end) => end ?? start)) - start);
}

function holdPause(progress: Progress): Progress {
  const { pausedAt, played } = progress;
  return pausedAt === undefined ? progress : close(progress, () => pausedAt - played);
}

const repair = (progress: Progress, kind: 'remove' | 'carry', run: Run): Progress => ({
  ...progress,
  repairs: [...progress.repairs, { kind, run }],
});

/** Counts a run for the mover. One that has ended stands even in a pause: it was really played. */
function count(before: Progress, run: Run): Progress {
  const flagged = run.start >= (runningSpan(before)?.end ?? Infinity);
  const closed = flagged ? close(before, () => Infinity) : before;
  const progress = run.seat === closed.table.mover ? closed : repair(closed, 'carry', run);
  return run.end === null
    ? holdPause({ ...progress, open: [...progress.open, run] })
    : charge(progress, { start: run.start, end: run.end });
}

/** A run that came too late for its turn must not go on for ever. */
const passOver = (progress: Progress, run: Run | undefined): Progress =>
  run?.end === null ? repair(progress, 'remove', run) : progress;

function time(progress: Progress, event: Timing, run: Run | undefined): Progress {
  const { table, pauses, pausedAt } = progress;
  const inPlay = table.begun && !table.round.over;
  if (event.kind === 'pause') {
    if (event.pause <= pauses) return progress;
    return holdPause({ ...progress, pauses: event.pause, pausedAt: pausedAt ?? event.played });
  }
  if (event.kind === 'flag') {
    // If the press that led to it is undone, the clocks still stood from here on.
    const stands = table.turn < event.turn;
    const noted = { ...progress, flagAt: event.played };
    return stands ? close(noted, () => event.played - progress.played) : noted;
  }
  if (event.kind === 'run') {
    const fits = inPlay && event.turn === table.turn && event.seat === table.mover;
    return run && fits ? count(progress, run) : passOver(progress, run);
  }
  if (!inPlay) return run ? repair(progress, 'remove', run) : progress;
  if (event.kind === 'resume' && event.pause !== pauses) return passOver(progress, run);
  const resumes = event.kind === 'resume' && pausedAt !== undefined;
  const going = resumes ? { ...progress, pausedAt: undefined, charged: undefined } : progress;
  return run ? count(going, run) : going;
}

function apply(progress: Progress, event: Decision): Progress {
  const table = decide(progress.table, event);
  if (table.turn === progress.table.turn) {
    return { ...progress, table, charged: event.kind === 'playOn' ? undefined : progress.charged };
  }
  const closed = closeTurn(progress);
  return {
    ...closed,
    table: closed === progress ? table : decide(closed.table, event),
    charged: undefined,
    repairs: closed.repairs.filter(({ kind }) => kind !== 'carry'),
  };
}

/** The progress after an event. `run` is its interval, unless it has none or that was deleted. */
export function advance(progress: Progress, event: Play, run: Run | undefined): Progress {
  switch (event.kind) {
    case 'run':
    case 'pause':
    case 'resume':
    case 'carry':
    case 'flag':
      return time(progress, event, run);
    default:
      return apply(progress, event);
  }
}
