/** What an alarm says, in the app and in a notification, and where a tap on that leads. */
import type { Alarm } from '../../core/sessions/alarms.ts';
import { spellDuration } from '../../text/format.ts';
import { t } from '../../text/message.ts';

export function alarmTitle({ kind, after, session: { name } }: Alarm): string {
  switch (kind) {
    case 'target':
      return t('“{name}” reached its target', { name });
    case 'limit':
      return t('“{name}” reached its limit', { name });
    case 'block':
      return t('The block of “{name}” is done. Take a break.', { name });
    case 'break':
      return t('The break is over. Start “{name}” when you are ready.', { name });
    case 'reminder':
      return t('“{name}” has been running for {time}', { name, time: spellDuration(after) });
  }
}

export const alarmRoute = ({ board }: Alarm): string =>
  `#/sessions?board=${encodeURIComponent(board.name)}`;
