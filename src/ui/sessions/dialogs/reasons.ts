/** The words for what is wrong with a target, focus cycles or a reminder. */
import { MOST_BLOCKS } from '../../../core/sessions/focus.ts';
import { GoalProblem } from '../../../core/sessions/goal-form.ts';
import { explainWith } from '../../../text/explain.ts';
import { spellDuration } from '../../../text/format.ts';
import { t } from '../../../text/message.ts';
import { checkField } from '../../parts/duration-reasons.ts';

explainWith(GoalProblem, {
  'too-short': ({ field, least }) =>
    `${checkField(field)} ${t('It has to be at least {time}.', { time: spellDuration(least) })}`,
  'longer-than-period': ({ most }) =>
    t('The target is longer than its period, which has {time}.', { time: spellDuration(most) }),
  'no-weekday': () => t('Choose at least one weekday for the target.'),
  'bad-block-count': ({ typed }) =>
    t('The number of blocks “{typed}” is not a whole number from 1 to {most}.', {
      typed,
      most: MOST_BLOCKS,
    }),
});
