/** Copying a link, and saying how that went. */
import { t } from '../../text/message.ts';
import type { Notices } from '../notices.ts';

export async function copyText(notices: Notices, text: string, copied: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notices.say(copied);
  } catch {
    notices.fail(t('The browser did not allow copying. Copy the link from its own menu instead.'));
  }
}
