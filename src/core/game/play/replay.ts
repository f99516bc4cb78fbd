/** From a game's events and intervals to its table, doing again only what has changed. */
import type { GameEvent, Interval, State } from '../../sessions/state.ts';
import { isPlay, type Play } from './events.ts';
import { play, type Table } from './table.ts';

export interface Step {
  readonly stored: GameEvent;
  /** Undefined if the stored event cannot be read. */
  readonly event: Play | undefined;
  /** The finished length of the event's interval: nothing if it still runs or has been deleted. */
  readonly length: number;
  readonly table: Table;
}

const intervalOf = (state: State, event: Play | undefined): Interval | undefined =>
  event?.kind === 'run' ? state.intervals.get(event.interval) : undefined;

function lengthFor(state: State, event: Play | undefined): number {
  const interval = intervalOf(state, event);
  return interval && interval.end !== null ? interval.end - interval.start : 0;
}

export class Replay {
  readonly steps: Step[] = [];

  constructor(readonly first: Table) {}

  get table(): Table {
    return this.steps.at(-1)?.table ?? this.first;
  }

  /** Catches up, from the first step whose event or interval is no longer what it was. */
  update(state: State, events: readonly GameEvent[]): void {
    const stale = this.steps.findIndex(
      (step, index) =>
        step.stored !== events[index] || step.length !== lengthFor(state, step.event),
    );
    if (stale >= 0) this.steps.length = stale;
    for (const stored of events.slice(this.steps.length)) {
      const event = isPlay(stored) ? stored : undefined;
      const length = lengthFor(state, event);
      const table = event ? play(this.table, event, length) : this.table;
      this.steps.push({ stored, event, length, table });
    }
  }

  /** The interval of the turn in hand that has no end, if there is one. */
  openInterval(state: State): Interval | undefined {
    const { turn, mover } = this.table;
    const from = this.steps.findLastIndex(({ table }) => table.turn < turn) + 1;
    return this.steps
      .slice(from)
      .map(({ event }) =>
        event?.kind === 'run' && event.turn === turn && event.seat === mover
          ? intervalOf(state, event)
          : undefined,
      )
      .find((interval) => interval?.end === null);
  }
}
