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
  /** Each player's first interval at the last update, and how many steps had no open one. */
  private marks: readonly unknown[] = [];
  private settled = 0;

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
    const { steps } = this;
    // Anything but a plain start or stop makes all of a player's intervals anew. If the first ones
    // are still the same objects, only those that were open can have changed.
    const marks = this.seats.map((id) => state.sessions.get(id)?.counted[0]);
    const unchanged = marks.every((mark, seat) => mark === this.marks[seat]);
    const from = unchanged ? this.settled : 0;
    const stale = steps
      .slice(from)
      .findIndex((step, index) => step.stored !== events[from + index] || !isCurrent(state, step));
    if (stale >= 0) steps.length = from + stale;
    for (const stored of events.slice(steps.length)) {
      const event = isPlay(stored) ? stored : undefined;
      const interval = intervalOf(state, event);
      const run = interval && this.runOf(interval);
      const progress = event ? advance(this.progress, event, run) : this.progress;
      steps.push({ stored, event, run, progress });
    }
    const open = steps.slice(from).findIndex(({ run }) => run?.end === null);
    this.settled = open < 0 ? steps.length : from + open;
    this.marks = marks;
  }

  private runOf(interval: Interval): Run {
    const { id, session, start, end } = interval;
    const seat = this.seats.indexOf(session);
    return { id, seat, start, end: recordedEnd(interval), implied: end ?? undefined };
  }
}
