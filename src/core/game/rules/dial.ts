/** One player's clock, and what time and moves do to it under each control. Pure functions. */
import { hasOvertime, NO_BONUS, type Bonus, type Control, type Options } from './control.ts';
import * as overtime from './overtime.ts';
import * as stages from './stages.ts';

export interface Dial {
  readonly control: Control;
  /** Main time left. It goes below zero in Scrabble, and from zero down when counting up. */
  readonly time: number;
  readonly moves: number;
  /** How long the turn in hand has taken. */
  readonly spent: number;
  /** How many stages lie behind, and the bonus of the move in hand. */
  readonly stage: number;
  readonly bonus: Bonus;
  /** The move count that a stage asked for, if the clock reached zero short of it. */
  readonly missed?: number;
  /** What is left of the overtime period, and of the periods or of the block's moves. */
  readonly period: number;
  readonly count: number;
  /** A fallen flag stops the game. A waived one stays down while play goes on. */
  readonly flag: 'up' | 'fallen' | 'waived';
}

export function newDial(control: Control, options: Options): Dial {
  const dial: Dial = {
    control,
    time: 'time' in control ? control.time : 0,
    moves: 0,
    spent: 0,
    stage: 0,
    bonus: NO_BONUS,
    period: hasOvertime(control) ? control.period : 0,
    count: hasOvertime(control) ? control.count : 0,
    flag: 'up',
  };
  return control.kind === 'stages' ? stages.begin(dial, control, options) : dial;
}

/** How long this clock can run before its flag falls. */
export function timeToFlag(dial: Dial, options: Options): number {
  const { control } = dial;
  if (dial.flag !== 'up') return Infinity;
  switch (control.kind) {
    case 'countUp':
    case 'scrabble':
      return Infinity;
    case 'hourglass':
    case 'perMove':
      return dial.time;
    case 'stages':
      return stages.timeToFlag(dial, control, options);
    case 'byoyomi':
    case 'canadian':
      return overtime.timeToFlag(dial, control);
  }
}

/** Takes time off a clock that has at least so much. */
function drain(dial: Dial, ms: number, options: Options): Dial {
  const { control } = dial;
  if (control.kind === 'stages') return stages.drain(dial, control, ms, options);
  if (hasOvertime(control)) return overtime.drain(dial, control, ms);
  return { ...dial, time: dial.time - ms };
}

/** Every clock after the mover's has run for so long. */
export function runFor(
  dials: readonly Dial[],
  mover: number,
  ms: number,
  options: Options,
): readonly Dial[] {
  const before = dials[mover];
  if (!before) return dials;
  const spent = before.spent + ms;
  if (before.flag !== 'up') return dials.with(mover, { ...before, spent });
  const limit = timeToFlag(before, options);
  const used = Math.min(ms, limit);
  const after: Dial = {
    ...drain(before, used, options),
    spent,
    flag: used === limit ? 'fallen' : 'up',
  };
  return dials.map((dial, seat) => {
    if (seat === mover) return after;
    if (dial.flag !== 'up') return dial;
    if (dial.control.kind === 'hourglass') return { ...dial, time: dial.time + used };
    return stages.follow(dial, after.stage - before.stage, options);
  });
}

/** The clock made ready for its next turn. A turn that was no move earns no increment. */
export function endTurn(before: Dial, moved: boolean, options: Options): Dial {
  const { control } = before;
  const dial = { ...before, moves: before.moves + Number(moved) };
  if (dial.flag !== 'up') return { ...dial, spent: 0, flag: 'waived' };
  if (control.kind === 'stages') {
    return { ...stages.endTurn(dial, control, moved, options), spent: 0 };
  }
  if (hasOvertime(control)) return { ...overtime.endTurn(dial, control, moved), spent: 0 };
  return { ...dial, spent: 0, time: control.kind === 'perMove' ? control.time : dial.time };
}

/** What an arbiter may set. */
export type Correction = Partial<Pick<Dial, 'time' | 'moves' | 'period' | 'count'>>;

/** The clock as corrected. Time given to a player whose flag is down raises it. */
export function correct(before: Dial, changes: Correction, options: Options): Dial {
  const { control } = before;
  const counted = { ...before, moves: changes.moves ?? before.moves };
  const due = control.kind === 'stages' && before.flag === 'up';
  const dial = due ? stages.catchUp(counted, control, options) : counted;
  const { time = dial.time, period = dial.period, count = dial.count } = changes;
  const signed = control.kind === 'scrabble' || control.kind === 'countUp';
  const set = {
    ...dial,
    time: Math.min(signed ? time : Math.max(0, time), control.kind === 'countUp' ? 0 : Infinity),
    period,
    count,
  };
  const whole = hasOvertime(control) ? overtime.mend(set, control) : set;
  return whole.time > 0 || whole.period > 0 ? { ...whole, flag: 'up' } : whole;
}

/** The clock after a bonus, or below zero a penalty. Overtime pays what main time cannot. */
export function award(dial: Dial, ms: number, options: Options): Dial {
  const { control } = dial;
  if (ms >= 0 || !hasOvertime(control)) return correct(dial, { time: dial.time + ms }, options);
  return overtime.drain(dial, control, Math.min(-ms, overtime.timeToFlag(dial, control)));
}
