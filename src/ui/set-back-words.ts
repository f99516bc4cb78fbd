/** Tells the person that the clock was set back. */
import { SECOND } from '../core/duration.ts';
import { spellDuration } from '../text/format.ts';
import { t } from '../text/message.ts';
import type { Notices } from './notices.ts';

export function saySetBack(notices: Notices, by: number, whileClosed: boolean): void {
  const time = spellDuration(Math.round(by / SECOND) * SECOND);
  if (!whileClosed)
    return notices.say(t('The clock was set back {time}. Timers keep their time.', { time }));
  notices.fail(
    t(
      'The clock was set back at least {time} while Stopwatch was closed. Running timers go on from their last known time.',
      { time },
    ),
  );
}
