/** The time, in whole milliseconds, and noticing when the wall clock is set back. */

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

export class Clock {
  private wall: number;
  private steady: number;

  /** `setBack` is called before any time from after the jump is given out. */
  constructor(
    private readonly setBack: (by: number, now: number) => void,
    private readonly sources: Sources = { wall: () => Date.now(), steady: () => performance.now() },
  ) {
    this.wall = sources.wall();
    this.steady = sources.steady();
  }

  now(): number {
    const before = this.sources.steady();
    const wall = this.sources.wall();
    // The steady readings on either side keep a stall between the two from looking like a jump.
    const lost = Math.round(before - this.steady - (wall - this.wall));
    const moved = wall !== this.wall;
    this.wall = wall;
    this.steady = this.sources.steady();
    if (moved && lost > TOLERANCE) this.setBack(lost, wall);
    return wall;
  }

  /** When an input event happened, which on a busy page is before it is handled. */
  at(event: Pick<Event, 'timeStamp'>): number {
    const now = this.now();
    const age = Math.floor(this.steady - event.timeStamp);
    return age > 0 && age < OLDEST_EVENT ? now - age : now;
  }
}
