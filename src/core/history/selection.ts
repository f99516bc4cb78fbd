/** Choosing intervals by board, session, text and dates. */
import {
  currentId,
  endOf,
  type Counted,
  type Interval,
  type Span,
  type State,
} from '../sessions/state.ts';
import { searchKey } from './search.ts';

export interface Filter {
  /** Ids, or empty for all. */
  readonly board: string;
  readonly session: string;
  /** Looked for in notes and in the names of sessions and boards. */
  readonly text: string;
  readonly span: Span;
}

export const ALWAYS: Span = { from: -Infinity, to: Infinity };
export const EVERYTHING: Filter = { board: '', session: '', text: '', span: ALWAYS };

/** The last millisecond that an interval touches. */
export const lastOf = (interval: Interval, now: number): number =>
  Math.max(interval.start, endOf(interval, now) - 1);

export const touches = (interval: Interval, { from, to }: Span, now: number): boolean =>
  interval.start < to && lastOf(interval, now) >= from;

/** How much of a session passes a filter, its dates aside. */
export type Passing = 'all' | 'some notes' | 'none';

/** A filter, ready to be asked many times. Nothing of a deleted session passes. */
export class Selection {
  private readonly key: string;
  private readonly sessions = new Map<string, Passing>();

  constructor(
    private readonly state: State,
    private readonly filter: Filter,
  ) {
    this.key = searchKey(filter.text);
  }

  of(id: string): Passing {
    const passing = this.sessions.get(id) ?? this.decide(id);
    this.sessions.set(id, passing);
    return passing;
  }

  readonly has = ({ session, note }: Interval): boolean => {
    const passing = this.of(session);
    return passing === 'all' || (passing === 'some notes' && this.isIn(note));
  };

  private isIn(text: string): boolean {
    return text !== '' && searchKey(text).includes(this.key);
  }

  private decide(id: string): Passing {
    const { state, filter } = this;
    const session = state.sessions.get(id);
    const is = (wanted: string, its: string): boolean =>
      !wanted || currentId(state, wanted) === its;
    if (
      !session ||
      session.deleted ||
      !is(filter.board, session.board) ||
      !is(filter.session, id)
    ) {
      return 'none';
    }
    const names = [session.name, state.boards.get(session.board)?.name ?? ''];
    return !this.key || names.some((name) => this.isIn(name)) ? 'all' : 'some notes';
  }
}

export interface Day extends Span {
  /** All that touch the day, latest start first. */
  readonly intervals: readonly Counted[];
}
