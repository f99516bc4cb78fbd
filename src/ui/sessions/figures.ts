/** The times that a board shows: each session's and their sum, in total or for a period. */
import { formatDuration, SECOND } from '../../core/duration.ts';
import { spanAround, type Calendar } from '../../core/sessions/periods.ts';
import {
  activeSessions,
  isRunning,
  timeWithin,
  totalOf,
  type Board,
  type Interval,
  type Session,
  type Span,
  type State,
} from '../../core/sessions/state.ts';
import { calendarOf } from '../calendar.ts';
import type { Reading } from '../parts/ticking.ts';

export const SHOWS = ['total', 'day', 'week', 'month'] as const;
export type Show = (typeof SHOWS)[number];

export const showOf = ({ options }: Board): Show =>
  SHOWS.find((show) => show === options.get('show')) ?? 'total';

type Time = (now: number) => number;

/** Made anew for each drawing of a board, and good until the state changes or `until`. */
export class Figures {
  readonly show: Show;
  readonly calendar: Calendar;
  readonly today: Span;
  readonly sessions: Session[];
  /** When the day turns over or a block ends. */
  readonly until: number;
  readonly #span: Span | undefined;
  readonly #running: Time[] = [];
  #resting = 0;
  #last = { now: NaN, sum: 0 };

  constructor(
    readonly state: State,
    board: Board,
    readonly now: number,
  ) {
    this.show = showOf(board);
    this.calendar = calendarOf(state);
    this.today = spanAround(now, 'day', this.calendar);
    this.#span = this.show === 'total' ? undefined : spanAround(now, this.show, this.calendar);
    this.sessions = activeSessions(state, board);
    this.until = this.sessions.length > 0 ? this.today.to : Infinity;
    for (const session of this.sessions) {
      const [stretch, time] = [this.stretchOf(session), this.timeOf(session)];
      if (stretch) {
        this.#running.push(time);
        this.until = Math.min(this.until, stretch.start + (stretch.limit ?? Infinity));
      } else this.#resting += time(now);
    }
  }

  /** The session's interval that is counting. */
  stretchOf({ id }: Session): Interval | undefined {
    const interval = this.state.running.get(id);
    return interval && isRunning(interval, this.now) ? interval : undefined;
  }

  /** A session's time in the span, or in what the board shows. Read once, unless it runs. */
  timeOf(session: Session, span = this.#span): Time {
    const read: Time = (now) =>
      span ? timeWithin(this.state, session, span, now) : totalOf(this.state, session, now);
    if (this.stretchOf(session)) return read;
    const time = read(this.now);
    return () => time;
  }

  /** How many sessions run, and so how many seconds the sum gains in one. */
  get rate(): number {
    return this.#running.length;
  }

  /** Added up once, however many cards show their share of it. */
  sum(now: number): number {
    if (now !== this.#last.now) {
      this.#last = {
        now,
        sum: this.#running.reduce((sum, time) => sum + time(now), this.#resting),
      };
    }
    return this.#last.sum;
  }

  /** When to draw the sum next: once a second, however fast it grows. */
  next(now: number): number {
    const step = SECOND * this.rate;
    return step === 0 ? Infinity : now + Math.ceil((step - (this.sum(now) % step)) / this.rate);
  }

  readonly reading: Reading = (now) => [formatDuration(this.sum(now)), this.next(now)];
}
