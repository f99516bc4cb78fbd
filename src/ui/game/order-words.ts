/** The ways to order the next round, by name. */
import type { Ordering } from '../../core/game/rules/control.ts';
import { t } from '../../text/message.ts';

export const orderings = (): (readonly [Ordering, string])[] => [
  ['same', t('order|The same')],
  ['passed', t('order|As passed')],
  ['rotated', t('order|Rotated')],
  ['chosen', t('order|Chosen')],
];
