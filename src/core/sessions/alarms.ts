/** What is due to ring, and when, if everything that runs goes on running. */
import { SECOND } from '../duration.ts';
import { breakAfter, lengthsOf, phaseOf } from './focus.ts';
import { wholeNumber } from './options.ts';
import type { Calendar } from './periods.ts';
import { isRunning, type Board, type Interval, type Session, type State } from './state.ts';
import { holdsIn, periodOf, targetOf, timeToward } from './targets.ts';

export interface Alarm {
  /** `target` and `limit` are a target of at least and of at most. The next two are ends. */
  readonly kind: 'target' | 'limit' | 'block' | 'break' | 'reminder';
  readonly at: number;
  /** The same in every tab and on every device, whatever their clocks say. */
  readonly key: string;
  /** How long after the start of its stretch it is due. */
  readonly after: number;
  readonly session: Session;
  readonly board: Board;
}

type Due = readonly [kind: Alarm['kind'], at: number, stretch: Interval];

/** A daily target on one weekday is found within this many periods. */
const PERIODS_AHEAD = 8;

export const SHORTEST_REMINDER = 10 * SECOND;

export const reminderOf = ({ options }: Session): number | undefined =>
  wholeNumber(options.get('remindEvery'), SHORTEST_REMINDER);

const lastMoment = ({ start, limit = Infinity }: Interval): number => start + limit;

function targetsDue(state: State, session: Session, calendar: Calendar, from: number): Due[] {
  const stretch = state.running.get(session.id);
  const target = targetOf(session);
  if (!stretch || !target) return [];
  const due: Due[] = [];
  let time = Math.max(from, stretch.start);
  for (let ahead = 0; ahead < PERIODS_AHEAD && time < lastMoment(stretch); ahead++) {
    const period = periodOf(target, time, calendar);
    const at = time + target.length - (ahead > 0 ? 0 : timeToward(state, session, period, time));
    if (holdsIn(target, period) && at > time && at <= Math.min(period.to, lastMoment(stretch))) {
      due.push([target.atMost ? 'limit' : 'target', at, stretch]);
    }
    time = period.to;
  }
  return due;
}

function focusDue(session: Session, from: number): Due[] {
  const phase = phaseOf(session, from);
  if (!phase?.stretch || phase.kind === 'paused') return [];
  const { kind, stretch, number, left } = phase;
  if (kind === 'break') return [['break', from + left, stretch]];
  const end = lastMoment(stretch);
  return [
    ['block', end, stretch],
    ['break', end + breakAfter(number, lengthsOf(session)), stretch],
  ];
}

function remindersDue(state: State, session: Session, from: number, count: number): Due[] {
  const stretch = state.running.get(session.id);
  const every = reminderOf(session);
  if (!stretch || !every || !isRunning(stretch, from)) return [];
  const past = Math.max(0, Math.floor((from - stretch.start) / every));
  return Array.from({ length: count }, (_, index) => stretch.start + (past + index + 1) * every)
    .filter((at) => at < lastMoment(stretch))
    .map((at) => ['reminder', at, stretch]);
}

/**
 * The alarms after `from`, soonest first, with `reminders` of them for each session that has one.
 * Games have their own.
 */
export function upcomingAlarms(
  state: State,
  calendar: Calendar,
  from: number,
  reminders = 1,
): Alarm[] {
  const alarms = [...state.sessions.values()].flatMap((session) => {
    const board = state.boards.get(session.board);
    if (!board || board.game || session.deleted || session.archived) return [];
    return [
      ...targetsDue(state, session, calendar, from),
      ...focusDue(session, from),
      ...remindersDue(state, session, from, reminders),
    ].map(([kind, at, { id, start }]): Alarm => {
      const after = at - start;
      return { kind, at, key: `${kind} ${id} ${after}`, after, session, board };
    });
  });
  return alarms.sort((a, b) => a.at - b.at);
}
