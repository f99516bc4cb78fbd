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

const check = (field: DurationField): string => ({ target: t('Check the target.') })[field];

explainWith(DurationProblem, {
  'bad-duration': ({ field, fault }) => `${check(field)} ${durationFault(fault)}`,
});
