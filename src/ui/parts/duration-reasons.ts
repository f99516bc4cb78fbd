/** The words for what is wrong with a typed length of time. */
import {
  DurationProblem,
  type DurationFault,
  type DurationField,
} from '../../core/typed-duration.ts';
import { explainWith } from '../../text/explain.ts';
import { t } from '../../text/message.ts';

/** Says what is wrong, to follow a sentence that names the field. */
export const durationFault = (fault: DurationFault): string =>
  fault.kind === 'not-a-duration'
    ? t('“{typed}” is not a length of time. Try 25 min, 1h 30m or 1:30:00.', { typed: fault.typed })
    : t('It is too long: the most is 100,000 hours.');

export const checkField = (field: DurationField): string =>
  ({
    target: t('Check the target.'),
    block: t('Check the block.'),
    'short-break': t('Check the break.'),
    'long-break': t('Check the long break.'),
    reminder: t('Check the reminder.'),
  })[field];

explainWith(DurationProblem, {
  'bad-duration': ({ field, fault }) =>
    field === 'target' && fault.kind === 'not-a-duration'
      ? t('The target “{typed}” is not a length of time. Try 25 min, 1h 30m or 1:30:00.', {
          typed: fault.typed,
        })
      : `${checkField(field)} ${durationFault(fault)}`,
});
