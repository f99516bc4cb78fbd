/** From a game's events and intervals to its progress, doing again only what has changed. */
import type { GameEvent, Interval, State } from '../../sessions/state.ts';
import { isPlay, type Play } from './events.ts';
import { advance, atStart, type Progress, type Run } from './progress.ts';
import type { Table } from './table.ts';

export interface Step {
  readonly stored: GameEvent;
  /** Undefined if the stored event cannot be read. */
  readonly event: Play | undefined;
  readonly run: Run | undefined;
  readonly progress: Progress;
}

const intervalOf = (state: State, event: Play | undefined): Interval | undefined =>
  event && 'interval' in event ? state.intervals.get(event.interval) : undefined;

/** An end that only follows from another start is not one: a late press must not stop a clock. */
const recordedEnd = ({ end, ending }: Interval): number | null => (ending === 'cut' ? null : end);

function isCurrent(state: State, { event, run }: Step): boolean {
  const interval = intervalOf(state, event);
  if (!interval || !run) return !interval && !run;
  return interval.start === run.start && recordedEnd(interval) === run.end;
}

export class Replay {
  readonly steps: Step[] = [];
  readonly first: Progress;

  /** `seats` are the players' session ids. */
  constructor(
    table: Table,
    private readonly seats: readonly string[],
  ) {
    this.first = atStart(table);
  }

  get progress(): Progress {
    return this.steps.at(-1)?.progress ?? this.first;
  }

  /** Catches up, from the first step whose event or interval is no longer what it was. */
  update(state: State, events: readonly GameEvent[]): void {
    const stale = this.steps.findIndex(
      (step, index) => step.stored !== events[index] || !isCurrent(state, step),
    );
    if (stale >= 0) this.steps.length = stale;
    for (const stored of events.slice(this.steps.length)) {
      const event = isPlay(stored) ? stored : undefined;
      const interval = intervalOf(state, event);
      const run = interval && this.runOf(interval);
      const progress = event ? advance(this.progress, event, run) : this.progress;
      this.steps.push({ stored, event, run, progress });
    }
  }

  private runOf(interval: Interval): Run {
    const { id, session, start, end } = interval;
    const seat = this.seats.indexOf(session);
    return { id, seat, start, end: recordedEnd(interval), implied: end ?? undefined };
  }
}
