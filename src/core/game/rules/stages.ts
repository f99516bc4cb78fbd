/** Sudden death, increments and delays, in one stage or several. */
import type { Bonus, Options, Stage, Staged } from './control.ts';
import type { Dial } from './dial.ts';

const lastOf = ({ stages }: Staged): Stage => stages.at(-1) ?? stages[0];

/** Beyond the list, the last stage repeats. */
export const stageAt = (control: Staged, index: number): Stage =>
  control.stages[index] ?? lastOf(control);

/** How many moves a player has made when this stage is complete. */
export function movesThrough(control: Staged, index: number): number {
  const listed = control.stages.slice(0, index + 1);
  const repeats = index + 1 - listed.length;
  const moves = listed.reduce((sum, stage) => sum + (stage.moves ?? Infinity), 0);
  return moves + repeats * (lastOf(control).moves ?? 0);
}

/** What is left of a US delay. */
export const delayLeft = ({ bonus, spent }: Dial): number =>
  bonus.kind === 'delay' ? Math.max(0, bonus.ms - spent) : 0;

/** The part of a clock's time that is a Bronstein delay put there in advance. */
const lent = (bonus: Bonus, options: Options): number =>
  bonus.kind === 'bronstein' && options.bonus === 'before' ? bonus.ms : 0;

/** The cap holds an increment back, but never takes time away. */
const raise = (time: number, bonus: Bonus, { cap }: Options): number =>
  bonus.kind === 'increment' ? Math.max(time, Math.min(time + bonus.ms, cap ?? Infinity)) : time;

export function begin(dial: Dial, { stages: [{ time, bonus }] }: Staged, options: Options): Dial {
  // With no main time, the first bonus cannot wait for the first move: the flag would fall at once.
  const first: Options = time === 0 ? { ...options, bonus: 'before' } : options;
  const start = first.bonus === 'before' ? raise(time, bonus, first) + lent(bonus, first) : time;
  return { ...dial, time: start, bonus };
}

/** Whether reaching zero in this stage brings another. A repeat must be earned, or no flag would fall. */
const goesOn = (dial: Dial, control: Staged, stage: number, options: Options): boolean =>
  options.stage === 'zero' &&
  (stage + 1 < control.stages.length || dial.moves >= movesThrough(control, stage));

/** Whether zero in this stage would be a flag fall, and not just the way into the next. */
export const zeroIsFlag = (dial: Dial, control: Staged, options: Options): boolean =>
  !goesOn(dial, control, dial.stage, options) || dial.moves < movesThrough(control, dial.stage);

export function timeLeft(dial: Dial, control: Staged, options: Options): number {
  let left = delayLeft(dial) + dial.time;
  for (let stage = dial.stage; goesOn(dial, control, stage, options); stage += 1) {
    left += stageAt(control, stage + 1).time;
  }
  return left;
}

export function drain(dial: Dial, control: Staged, ms: number, options: Options): Dial {
  if (ms < delayLeft(dial)) return dial;
  let { stage, missed, falls } = dial;
  let time = dial.time - (ms - delayLeft(dial));
  while (time <= 0 && goesOn(dial, control, stage, options)) {
    if (dial.moves < movesThrough(control, stage)) {
      missed ??= movesThrough(control, stage);
      falls += 1;
    }
    stage += 1;
    time += stageAt(control, stage).time;
  }
  return { ...dial, time, stage, missed, falls };
}

/** A waiting clock, after another has reached zero and gone on by so many stages. */
export function follow(dial: Dial, steps: number, options: Options): Dial {
  const { control } = dial;
  if (steps === 0 || control.kind !== 'stages') return dial;
  let { stage, time } = dial;
  while (stage < dial.stage + steps && stageAt(control, stage).moves !== null) {
    stage += 1;
    time += stageAt(control, stage).time;
  }
  const { bonus } = stageAt(control, stage);
  return { ...dial, stage, bonus, time: time - lent(dial.bonus, options) + lent(bonus, options) };
}

/** Gives the stages that the move count has reached. */
export function catchUp(dial: Dial, control: Staged, options: Options): Dial {
  let steps = 0;
  while (options.stage === 'moves' && dial.moves >= movesThrough(control, dial.stage + steps)) {
    steps += 1;
  }
  return follow(dial, steps, options);
}

export function endTurn(dial: Dial, control: Staged, moved: boolean, options: Options): Dial {
  const refund = dial.bonus.kind === 'bronstein' ? Math.min(dial.spent, dial.bonus.ms) : 0;
  // The stage may have changed during the move, which kept the bonus that it began with.
  const { bonus } = stageAt(control, dial.stage);
  const time = dial.time + refund - lent(dial.bonus, options) + lent(bonus, options);
  const next = catchUp({ ...dial, time, bonus }, control, options);
  // In advance, it is the coming move's increment. It is capped before a new stage's time is added.
  const increment = options.bonus === 'before' ? next.bonus : dial.bonus;
  const gain = moved ? raise(time, increment, options) - time : 0;
  return { ...next, time: Math.max(options.flag === 'soft' ? -Infinity : 0, next.time + gain) };
}
