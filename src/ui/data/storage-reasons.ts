/** The words for storage that fails in the middle of a larger piece of work. */
import { NothingSaved, StorageProblem, type Fault } from '../../storage/problems.ts';
import { explainWith } from '../../text/explain.ts';
import { t } from '../../text/message.ts';
import { faultWords } from '../shell/fault-words.ts';

const forEachFault = (say: (reason: { kind: Fault }) => string) => ({
  full: say,
  denied: say,
  silent: say,
  closed: say,
});

explainWith(StorageProblem, {
  ...forEachFault(({ kind }) => faultWords(kind)),
  'erasing-waits': () => t('Storage is busy or full. Erasing finishes later.'),
});

explainWith(
  NothingSaved,
  forEachFault(({ kind }) => t('Nothing was saved. {cause}', { cause: faultWords(kind) })),
);
