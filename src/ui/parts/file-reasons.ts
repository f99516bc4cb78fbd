/** The words for a file that could not be handed over. */
import { NeedsGesture } from '../../platform/share.ts';
import { explainWith } from '../../text/explain.ts';
import { t } from '../../text/message.ts';

explainWith(NeedsGesture, {
  'needs-gesture': () => t('The share sheet did not open. Try again.'),
});
