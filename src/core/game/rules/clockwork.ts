/** What time and moves do to a clock under each control. Pure functions. */
import { hasOvertime, NO_BONUS, type Control, type Options } from './control.ts';
import { shownTime, type Dial } from './dial.ts';
import * as overtime from './overtime.ts';
import * as stages from './stages.ts';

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
    falls: 0,
  };
  return control.kind === 'stages' ? stages.begin(dial, control, options) : dial;
}

/** All that the clock has for this turn, with its delay, periods and stages to come. */
export function timeLeft(dial: Dial, options: Options): number {
  const { control } = dial;
  switch (control.kind) {
    case 'countUp':
    case 'scrabble':
      return Infinity;
    case 'hourglass':
    case 'perMove':
      return dial.time;
    case 'stages':
      return stages.timeLeft(dial, control, options);
    case 'byoyomi':
    case 'canadian':
      return overtime.timeLeft(dial, control);
  }
}

/** Whether the clock stands at zero with nothing to come, or below it after a soft flag. */
export function isOutOfTime(dial: Dial, options: Options): boolean {
  const left = timeLeft(dial, options);
  return dial.flag !== 'up' || left <= 0 || (left < Infinity && shownTime(dial) < 0);
}

/** How long this clock can run before its flag stops the game. */
export function timeToStop(dial: Dial, options: Options): number {
  if (dial.flag === 'fallen') return 0;
  return dial.flag === 'waived' || options.flag === 'soft' ? Infinity : timeLeft(dial, options);
}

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
  const limit = timeToStop(before, options);
  const used = Math.min(ms, limit);
  const flag = used === limit ? 'fallen' : 'up';
  const after: Dial = { ...drain(before, used, options), spent, flag };
  const fell = isOutOfTime(after, options) && !isOutOfTime(before, options);
  return dials.map((dial, seat) => {
    if (seat === mover) return fell ? { ...after, falls: after.falls + 1 } : after;
    if (dial.control.kind === 'hourglass' && used > 0) {
      return { ...dial, time: dial.time + used, flag: 'up' };
    }
    return dial.flag === 'up' ? stages.follow(dial, after.stage - before.stage, options) : dial;
  });
}

/**
 * Ends the turn of a player who went on after their flag. Time that the control gives afresh, for
 * a move, a period or a stage, is a limit again. Otherwise the clock stays at zero.
 */
function renew(dial: Dial, options: Options): Dial {
  const { control } = dial;
  if (control.kind === 'perMove') return { ...dial, flag: 'up', time: control.time };
  if (hasOvertime(control)) {
    const count = control.kind === 'byoyomi' ? 1 : control.count;
    return { ...dial, flag: 'up', period: control.period, count };
  }
  const next = control.kind === 'stages' ? stages.catchUp(dial, control, options) : dial;
  return { ...next, flag: next.time > 0 ? 'up' : 'waived' };
}

/** The clock made ready for its next turn. A turn that was no move earns no increment. */
export function endTurn(before: Dial, moved: boolean, options: Options): Dial {
  const { control } = before;
  const dial = { ...before, moves: before.moves + Number(moved) };
  if (dial.flag !== 'up') return { ...renew(dial, options), spent: 0 };
  if (control.kind === 'stages') {
    return { ...stages.endTurn(dial, control, moved, options), spent: 0 };
  }
  if (hasOvertime(control)) return { ...overtime.endTurn(dial, control, moved), spent: 0 };
  return { ...dial, spent: 0, time: control.kind === 'perMove' ? control.time : dial.time };
}
