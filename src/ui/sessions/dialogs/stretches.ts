/** A session's latest stretches, with their lengths. */
import { html, nothing, type TemplateResult } from 'lit';
import { formatDuration } from '../../../core/duration.ts';
import { shownEnd } from '../../../core/history/corrections.ts';
import { lengthOf, type Interval } from '../../../core/sessions/state.ts';
import { dateFormat } from '../../../platform/locale.ts';
import { t } from '../../../text/message.ts';
import { openInterval } from '../../history/interval-dialog.ts';
import { countingUp, ticking } from '../../parts/ticking.ts';
import type { Uses } from '../../services.ts';
import type { Leave } from './act.ts';

/** Newest first. Each opens History's dialog. */
export function stretchList(
  services: Uses<'store' | 'clock' | 'moment' | 'ticker' | 'notices'>,
  leave: Leave,
  stretches: readonly Interval[],
): unknown {
  if (stretches.length === 0) return nothing;
  const now = services.clock.now();
  const time = dateFormat({ timeStyle: 'short' });
  const day = dateFormat({ weekday: 'short', day: 'numeric', month: 'short' });
  const row = (stretch: Interval): TemplateResult => {
    const end = shownEnd(stretch, now);
    const open = (event: Event): void =>
      leave(event, ({ counted }) =>
        openInterval(services, counted.find(({ id }) => id === stretch.id) ?? stretch),
      );
    const date = day.format(stretch.start);
    const length =
      end === null
        ? ticking(
            services.ticker,
            countingUp((at) => lengthOf(stretch, at), true),
          )
        : formatDuration(end - stretch.start);
    return html`<li>
      <button type="button" class="quiet" @click=${open}>
        <span class="when">
          ${date === day.format(now) ? nothing : html`<span class="soft">${date}</span>`}
          ${time.format(stretch.start)} – ${end === null ? t('now') : time.format(end)}
          <bdi class="soft clip">${stretch.note}</bdi>
        </span>
        <strong class="digits">${length}</strong>
      </button>
    </li>`;
  };
  return html`<ul class="stretches" aria-label=${t('Latest stretches')}>
    ${stretches.map(row)}
  </ul>`;
}
