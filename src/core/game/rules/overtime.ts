/** Japanese byo-yomi and Canadian overtime: what happens once main time is used up. */
import type { Overtime } from './control.ts';
import type { Dial } from './dial.ts';

/** The byo-yomi periods after the one in hand. */
const reserve = ({ count }: Dial, control: Overtime): number =>
  control.kind === 'byoyomi' ? Math.max(0, count - 1) * control.period : 0;

export const timeLeft = (dial: Dial, control: Overtime): number =>
  dial.time + dial.period + reserve(dial, control);

export function drain(dial: Dial, control: Overtime, ms: number): Dial {
  const over = ms - dial.time;
  if (over <= 0) return { ...dial, time: dial.time - ms };
  if (over < dial.period || control.kind === 'canadian') {
    return { ...dial, time: 0, period: dial.period - over };
  }
  // Using exactly one period consumes it, and one long think may use several.
  const left = dial.period + reserve(dial, control) - over;
  const count = Math.max(0, Math.ceil(left / control.period));
  return { ...dial, time: 0, count, period: left - Math.max(0, count - 1) * control.period };
}

export function endTurn(dial: Dial, control: Overtime, moved: boolean): Dial {
  if (control.kind === 'byoyomi') {
    return { ...dial, period: control.period, count: Math.max(1, dial.count) };
  }
  if (dial.time > 0 || !moved) return dial;
  return dial.count > 1
    ? { ...dial, count: dial.count - 1 }
    : { ...dial, count: control.count, period: control.period };
}

/** After a correction, makes the count and the period agree on whether there is overtime left. */
export function mend(dial: Dial, control: Overtime): Dial {
  const restored =
    dial.time > 0 || dial.period > 0 || (control.kind === 'byoyomi' && dial.count > 0);
  if (!restored) return dial;
  return {
    ...dial,
    count: Math.max(1, dial.count),
    period: dial.period > 0 ? dial.period : control.period,
  };
}
