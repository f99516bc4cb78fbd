/** The sum of a board's sessions, added up once however many cards show their share of it. */
import { formatDuration, SECOND } from '../../core/duration.ts';
import { totalOf, type Session, type State } from '../../core/sessions/state.ts';
import type { Reading } from '../parts/ticking.ts';

export class BoardTotal {
  private readonly running: Session[];
  private readonly resting: number;
  private last = { now: NaN, total: 0 };

  constructor(
    private readonly state: State,
    sessions: readonly Session[],
  ) {
    this.running = sessions.filter(({ id }) => state.running.has(id));
    this.resting = sessions.reduce((sum, { finished }) => sum + finished, 0);
  }

  /** How many sessions run, and so how many seconds the total gains in one. */
  get rate(): number {
    return this.running.length;
  }

  at(now: number): number {
    if (now !== this.last.now) {
      const add = (sum: number, session: Session): number =>
        sum + totalOf(this.state, session, now) - session.finished;
      this.last = { now, total: this.running.reduce(add, this.resting) };
    }
    return this.last.total;
  }

  /** When to draw it next: once a second, however fast it grows. */
  next(now: number): number {
    const span = SECOND * this.rate;
    return span === 0 ? Infinity : now + Math.ceil((span - (this.at(now) % span)) / this.rate);
  }

  readonly reading: Reading = (now) => [formatDuration(this.at(now)), this.next(now)];
}
