/** Rules in plain words. */
import { HOUR, MINUTE, SECOND } from '../../duration.ts';
import { controlOf, type Bonus, type Control, type Rules, type Stage } from './control.ts';
import type { Setup } from './setup.ts';

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

/** “90 minutes”, “1 minute 30 seconds”. Players count in minutes up to a few hours. */
function spell(ms: number): string {
  const hours = ms >= 3 * HOUR ? Math.floor(ms / HOUR) : 0;
  const parts = [
    [hours, 'hour'],
    [Math.floor((ms - hours * HOUR) / MINUTE), 'minute'],
    [(ms % MINUTE) / SECOND, 'second'],
  ] as const;
  const spelt = parts.filter(([count]) => count > 0).map(([count, unit]) => counted(count, unit));
  return spelt.join(' ') || 'no main time';
}

const BONUSES: Record<Bonus['kind'], (amount: string) => string> = {
  none: () => '',
  increment: (amount) => `, plus ${amount} a move`,
  delay: (amount) => `, with a delay of ${amount} before the clock runs`,
  bronstein: (amount) => `, with up to ${amount} given back after each move`,
};

function describeStage(
  { moves, time, bonus }: Stage,
  index: number,
  all: readonly Stage[],
): string {
  const span =
    moves === null
      ? `for the ${index > 0 ? 'rest' : 'game'}`
      : `for ${index === all.length - 1 ? 'every ' : ''}${counted(moves, 'move')}`;
  return `${spell(time)}${time > 0 || all.length > 1 ? ` ${span}` : ''}${BONUSES[bonus.kind](spell(bonus.ms))}`;
}

function describeControl(control: Control): string {
  switch (control.kind) {
    case 'countUp':
      return 'no limit: the clock counts up';
    case 'stages':
      return control.stages.map(describeStage).join('; then ');
    case 'hourglass':
      return `${spell(control.time)}, and the time used goes to the opponent`;
    case 'perMove':
      return `${spell(control.time)} for every move`;
    case 'scrabble':
      return `${spell(control.time)}, then 10 points off for each minute started`;
    case 'byoyomi':
      return `${spell(control.time)}, then ${counted(control.count, 'period')} of ${spell(control.period)}`;
    case 'canadian':
      return `${spell(control.time)}, then ${spell(control.period)} for every ${counted(control.count, 'move')}`;
  }
}

/** Which of the options make a difference to these controls. */
export function optionsFor(
  controls: readonly Control[],
): Record<'bonus' | 'stage' | 'cap', boolean> {
  const stages = controls.flatMap((control) => (control.kind === 'stages' ? control.stages : []));
  const has = (kind: Bonus['kind']): boolean => stages.some(({ bonus }) => bonus.kind === kind);
  return {
    bonus: has('increment') || has('bronstein'),
    stage: stages.some(({ moves }) => moves !== null),
    cap: has('increment'),
  };
}

/** The rules as sentences. */
export function describe({ rules, players }: Setup): string {
  const matters = optionsFor(rules.controls);
  const shares =
    rules.controls.length > 1
      ? players.map(({ name }, seat) => `${name} has ${describeControl(controlOf(rules, seat))}.`)
      : [`Each player has ${describeControl(rules.controls[0])}.`];
  return [
    ...shares,
    matters.bonus && rules.bonus === 'after' && 'The first bonus comes after the first move.',
    matters.cap && rules.cap !== null && `Increments stop at ${spell(rules.cap)}.`,
    matters.stage && rules.stage === 'zero' && 'A new stage begins when a clock reaches zero.',
  ]
    .filter(Boolean)
    .join(' ');
}

const NAMES = {
  countUp: 'count-up',
  hourglass: 'hourglass',
  perMove: 'per move',
  scrabble: 'Scrabble',
  byoyomi: 'byo-yomi',
  canadian: 'Canadian',
};

/** A word or two for a list: “3+2”, “byo-yomi”. */
export function labelOf({ controls: [control, ...others] }: Rules): string {
  if (others.length > 0) return 'with odds';
  if (control.kind !== 'stages') return NAMES[control.kind];
  const [{ moves, time, bonus }] = control.stages;
  if (moves !== null) return 'in stages';
  const sign = { none: '+', increment: '+', delay: ' d', bronstein: ' b' }[bonus.kind];
  return `${time % MINUTE === 0 ? time / MINUTE : `${time / SECOND}s`}${sign}${bonus.ms / SECOND}`;
}
