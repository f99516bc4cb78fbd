/** Short forms of a time control, for lists and for the name that a game is stored under. */
import { MINUTE, SECOND } from '../../duration.ts';
import type { Control, Rules, Stage } from './control.ts';

export type Family = Control['kind'] | 'odds';

const SIGNS = { none: '+', increment: '+', delay: ' d', bronstein: ' b' };

/** `3+2`, as players of every language write it. */
const shorthand = ({ time, bonus }: Stage): string =>
  `${time % MINUTE === 0 ? time / MINUTE : `${time / SECOND}s`}${SIGNS[bonus.kind]}${bonus.ms / SECOND}`;

/** The shorthand if the rules have one, else the name of their family. */
export function labelOf(
  { controls: [control, ...others] }: Rules,
  names: Record<Family, string>,
): string {
  if (others.length > 0) return names.odds;
  return control.kind === 'stages' && control.stages[0].moves === null
    ? shorthand(control.stages[0])
    : names[control.kind];
}

/** These are part of the stored format, and so the same in every language. */
const STORED: Record<Family, string> = {
  odds: 'with odds',
  stages: 'in stages',
  countUp: 'count-up',
  hourglass: 'hourglass',
  perMove: 'per move',
  scrabble: 'Scrabble',
  byoyomi: 'byo-yomi',
  canadian: 'Canadian',
};

/** No player is named in it, so that erasing a player's session leaves nothing of the name. */
export const storedName = (rules: Rules, date: string): string =>
  `Game (${labelOf(rules, STORED)}), ${date}`;

/** The date in a name that `storedName` made. */
export const dateIn = (name: string): string | undefined =>
  /^Game \(.*\), (\d{4}-\d\d-\d\d \d\d:\d\d)/.exec(name)?.[1];
