/** Copying the link to a set-up. */
import { linkTo, type Setup } from '../../core/game/rules/setup.ts';
import { t } from '../../text/message.ts';
import type { Notices } from '../notices.ts';

export async function copyLink(setup: Setup, notices: Notices): Promise<void> {
  const { href } = new URL(linkTo(setup), location.href);
  try {
    await navigator.clipboard.writeText(href);
    notices.say(t('Copied the link to this set-up'));
  } catch {
    notices.fail(t('The browser did not allow copying. The link is {link}', { link: href }));
  }
}
