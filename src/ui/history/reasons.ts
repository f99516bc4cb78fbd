/** The words for what is wrong with an interval. */
import { IntervalProblem, MAX_NOTE_LENGTH } from '../../core/history/problems.ts';
import { explainWith } from '../../text/explain.ts';
import { t } from '../../text/message.ts';
import '../data/storage-reasons.ts';

explainWith(IntervalProblem, {
  'no-time': ({ what }) =>
    ({
      start: t('The start needs a date and a time.'),
      end: t('The end needs a date and a time.'),
      split: t('The split time needs a date and a time.'),
    })[what],
  'skipped-time': ({ what }) =>
    ({
      start: t('The start is a time that the clocks skipped that night.'),
      end: t('The end is a time that the clocks skipped that night.'),
      split: t('The split time is a time that the clocks skipped that night.'),
    })[what],
  'in-future': ({ what }) =>
    what === 'start' ? t('The start is in the future.') : t('The end is in the future.'),
  'end-before-start': () => t('The end is before the start.'),
  'note-too-long': () =>
    t('The note is too long: the most is {most} characters.', { most: MAX_NOTE_LENGTH }),
  'split-outside': () => t('The split has to be between the start and the end.'),
  'session-gone': () => t('That session has been deleted.'),
  'interval-gone': () => t('This interval has been deleted.'),
  'already-running': ({ name }) => t('“{name}” is already running. Pause it first.', { name }),
});
