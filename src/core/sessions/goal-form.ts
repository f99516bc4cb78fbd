/** From what was typed for a session's target, focus cycles and reminder to what is stored. */
import { HOUR, SECOND } from '../duration.ts';
import { Problem } from '../problem.ts';
import { parseDuration, type DurationField } from '../typed-duration.ts';
import { SHORTEST_REMINDER } from './alarms.ts';
import { MOST_BLOCKS } from './focus.ts';
import { wholeNumber } from './options.ts';
import { WEEKDAYS, type Per } from './targets.ts';

export class GoalProblem extends Problem<
  | { readonly kind: 'too-short'; readonly field: DurationField; readonly least: number }
  | { readonly kind: 'longer-than-period'; readonly most: number }
  | { readonly kind: 'no-weekday' }
  | { readonly kind: 'bad-block-count'; readonly typed: string }
> {}

type Options = Readonly<Record<string, string | number | boolean | number[] | null>>;

export interface GoalForm {
  /** Empty for none. */
  readonly target: string;
  readonly per: Per;
  readonly atMost: boolean;
  readonly days: readonly number[];
  /** Undefined without focus cycles. */
  readonly focus?: Readonly<Record<'block' | 'shortBreak' | 'longBreak' | 'blocks', string>>;
  /** Empty for none. */
  readonly reminder: string;
}

/** A session's `target` and those of its options that the form covers. Null is unset. */
export interface Goals {
  readonly target: number | null;
  readonly options: Options;
}

const LONGEST: Record<Per, number> = {
  total: Infinity,
  day: 24 * HOUR,
  week: 7 * 24 * HOUR,
  month: 31 * 24 * HOUR,
};

function readLength(typed: string, field: DurationField, least = SECOND): number {
  const length = parseDuration(typed, field);
  if (length < least) throw new GoalProblem({ kind: 'too-short', field, least });
  return length;
}

function readTarget({ target, per, atMost, days }: GoalForm): Goals {
  const length = target.trim() === '' ? null : readLength(target, 'target');
  if (length === null || (per === 'total' && !atMost)) {
    const options = { goal: null, goalPer: null, goalAtMost: null, goalDays: null };
    return { target: length, options };
  }
  if (length > LONGEST[per]) {
    throw new GoalProblem({ kind: 'longer-than-period', most: LONGEST[per] });
  }
  const someDays = per === 'day' && days.length < WEEKDAYS.length;
  if (someDays && days.length === 0) throw new GoalProblem({ kind: 'no-weekday' });
  const goalDays = someDays ? days.toSorted() : null;
  return { target: null, options: { goal: length, goalPer: per, goalAtMost: atMost, goalDays } };
}

function readFocus({ focus }: GoalForm): Options {
  if (!focus) return { focus: null };
  const typed = focus.blocks.trim();
  const focusBlocks = wholeNumber(Number(typed), 1, MOST_BLOCKS);
  if (!focusBlocks) throw new GoalProblem({ kind: 'bad-block-count', typed: typed.slice(0, 40) });
  return {
    focus: readLength(focus.block, 'block'),
    focusBreak: readLength(focus.shortBreak, 'short-break'),
    focusLongBreak: readLength(focus.longBreak, 'long-break'),
    focusBlocks,
  };
}

/** Throws if a field cannot be used. */
export function readGoals(form: GoalForm): Goals {
  const { target, options } = readTarget(form);
  const remindEvery =
    form.reminder.trim() === '' ? null : readLength(form.reminder, 'reminder', SHORTEST_REMINDER);
  return { target, options: { ...options, ...readFocus(form), remindEvery } };
}
