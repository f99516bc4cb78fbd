/** Says what a merge took off and why, until the person keeps the time or lets it go. */
import { html, type TemplateResult } from 'lit';
import { formatDuration } from '../../core/duration.ts';
import { acceptLoss, keepTime, losses, type Loss } from '../../core/sessions/lost-time.ts';
import { dateFormat } from '../../platform/locale.ts';
import { t } from '../../text/message.ts';
import type { Uses } from '../services.ts';

function sentenceFor({ interval, session: { name }, why, amount }: Loss, now: number): string {
  const at = interval.end ?? now;
  const isToday = new Date(at).toDateString() === new Date(now).toDateString();
  const time = dateFormat({ timeStyle: 'short', ...(!isToday && { dateStyle: 'medium' }) }).format(
    at,
  );
  const values = { name, time, length: formatDuration(amount) };
  switch (why) {
    case 'paused':
      return t('{length} was taken off “{name}”: another device stopped it at {time}.', values);
    case 'started another':
      return t(
        '{length} was taken off “{name}”: it was ended at {time} by what was timed elsewhere.',
        values,
      );
    case 'corrected':
      return t('{length} was taken off “{name}”: another device set its end to {time}.', values);
    case 'removed':
      return t(
        '{length} was taken off “{name}”: it was deleted or undone on another device.',
        values,
      );
  }
}

/** One loss at a time. */
export function lostTime(
  services: Uses<'store' | 'clock' | 'moment' | 'notices'>,
): TemplateResult | undefined {
  const { store, clock, notices } = services;
  const [loss] = losses(store.state);
  if (!loss) return undefined;
  const answer = (event: Event, keep: boolean): void => {
    const { at } = services.moment(event);
    store.commit(keep ? keepTime(store.state, loss, at) : acceptLoss(loss.interval));
    if (keep)
      notices.say(t('Kept the time of “{name}”', { name: loss.session.name }), { quiet: true });
    document.querySelector('main')?.focus({ preventScroll: true });
  };
  return html`<div class="banner">
    <p aria-live="polite">${sentenceFor(loss, clock.now())}</p>
    <div class="row answers">
      <button @click=${(event: Event) => answer(event, true)}>${t('Keep the time')}</button>
      <button class="quiet" @click=${(event: Event) => answer(event, false)}>
        ${t('That is right')}
      </button>
    </div>
  </div>`;
}
