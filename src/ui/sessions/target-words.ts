/** A target as a card and a report name it. */
import type { Target } from '../../core/sessions/targets.ts';
import { spellDuration } from '../../text/format.ts';
import { t } from '../../text/message.ts';

export function targetInWords({ length, per, atMost }: Target): string {
  const values = { time: spellDuration(length) };
  return {
    total: atMost ? t('At most {time}', values) : values.time,
    day: atMost ? t('At most {time} a day', values) : t('{time} a day', values),
    week: atMost ? t('At most {time} a week', values) : t('{time} a week', values),
    month: atMost ? t('At most {time} a month', values) : t('{time} a month', values),
  }[per];
}
