/** The time, in whole milliseconds, and noticing when the wall clock is set back. */
import { recall, remember } from './local.ts';

/** Less than this is the two clocks' own coarseness. */
const TOLERANCE = 250;

/** An input event that claims to be older than this has a timestamp on some other clock. */
const OLDEST_EVENT = 5000;

interface Sources {
  /** Counts through sleep, but can be set. */
  wall(): number;
  /** Cannot be set, but may stand still in sleep. */
  steady(): number;
}

const recallOffset = (): number | undefined => {
  const offset = Number(recall('offset') ?? NaN);
  return Number.isInteger(offset) ? offset : undefined;
};

export class Clock {
  /** How far the wall clock is ahead of the server's. Known only while signed in. */
  offset = recallOffset();
  /** How far the app's times are ahead of the server's. The store keeps that near the offset. */
  frame = (): number => 0;
  private last: number;
  private steady: number;

  /** `setBack` is called before any time from after the jump is given out. */
  constructor(
    private readonly setBack: (by: number, now: number) => void,
    private readonly sources: Sources = { wall: () => Date.now(), steady: () => performance.now() },
  ) {
    this.last = sources.wall();
    this.steady = sources.steady();
  }

  /** The app's time: the wall clock, put right by what is known of its offset. */
  now(): number {
    return this.corrected(this.wall());
  }

  wall(): number {
    const before = this.sources.steady();
    const wall = this.sources.wall();
    // The steady readings on either side keep a stall between the two from looking like a jump.
    const lost = Math.round(before - this.steady - (wall - this.last));
    const moved = wall !== this.last;
    this.last = wall;
    this.steady = this.sources.steady();
    if (moved && lost > TOLERANCE) {
      if (this.offset !== undefined) this.setOffset(this.offset - lost);
      this.setBack(lost, this.corrected(wall));
    }
    return wall;
  }

  /** One of the app's times on the server's clock. */
  toServer(time: number): number {
    return this.offset === undefined ? time : time - this.frame();
  }

  setOffset(offset: number | undefined): void {
    this.offset = offset;
    remember('offset', offset === undefined ? null : String(offset));
  }

  /** Takes the offset that another tab has found. A jump that both saw must not count twice. */
  recallOffset(): void {
    const offset = recallOffset();
    this.wall();
    if (offset !== this.offset) this.setOffset(offset);
  }

  private corrected(wall: number): number {
    return this.offset === undefined ? wall : wall - this.offset + this.frame();
  }

  /** When an input event happened, which on a busy page is before it is handled. */
  at(event: Pick<Event, 'timeStamp'>): number {
    const now = this.now();
    const age = Math.floor(this.steady - event.timeStamp);
    return age > 0 && age < OLDEST_EVENT ? now - age : now;
  }
}
