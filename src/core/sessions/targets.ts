/** Targets: how much time a session is meant to get, in total or in each day, week or month. */
import { SECOND } from '../duration.ts';
import { ALWAYS } from '../history/selection.ts';
import { wholeNumber } from './options.ts';
import { spanAround, type Calendar } from './periods.ts';
import { timeWithin, totalOf, type Session, type Span, type State } from './state.ts';

export const PERS = ['total', 'day', 'week', 'month'] as const;
export type Per = (typeof PERS)[number];

/** 1 for Monday to 7 for Sunday. */
export const WEEKDAYS = [1, 2, 3, 4, 5, 6, 7];

export interface Target {
  readonly length: number;
  readonly per: Per;
  /** Whether the length is a limit to stay under, instead of an amount to reach. */
  readonly atMost: boolean;
  /** The weekdays on which a daily target holds. */
  readonly days: readonly number[];
}

/**
 * A total to reach is the session's `target`, as in every version. Any other kind is in its
 * options, so that a version that knows only totals does not take it for one.
 */
export function targetOf({ target, options }: Session): Target | undefined {
  if (target !== null) return { length: target, per: 'total', atMost: false, days: WEEKDAYS };
  const length = wholeNumber(options.get('goal'), SECOND);
  const per = PERS.find((one) => one === options.get('goalPer'));
  if (length === undefined || per === undefined) return undefined;
  const goalDays = options.get('goalDays');
  const chosen = per === 'day' && Array.isArray(goalDays);
  const days = WEEKDAYS.filter((day) => !chosen || goalDays.includes(day));
  return { length, per, atMost: options.get('goalAtMost') === true, days };
}

/** The period around a time in which the target is to be met. */
export const periodOf = ({ per }: Target, time: number, calendar: Calendar): Span =>
  per === 'total' ? ALWAYS : spanAround(time, per, calendar);

/** False for a day that is not one of the target's weekdays. */
export const holdsIn = ({ per, days }: Target, period: Span): boolean =>
  per !== 'day' || days.includes(new Date(period.from).getDay() || 7);

/** The time that counts toward the target in one of its periods. */
export const timeToward = (state: State, session: Session, period: Span, now: number): number =>
  period === ALWAYS ? totalOf(state, session, now) : timeWithin(state, session, period, now);

export const isMet = ({ length, atMost }: Target, time: number): boolean =>
  atMost ? time <= length : time >= length;
