/** One session on the board. */
import { html, nothing, type TemplateResult } from 'lit';
import { formatDuration } from '../../core/duration.ts';
import { lengthOf, type Session } from '../../core/sessions/state.ts';
import { t } from '../../text/message.ts';
import { icon, MORE, PAUSE, PLAY } from '../parts/icons.ts';
import { countingUp, nextDigit, ticking, type Reading } from '../parts/ticking.ts';
import type { Uses } from '../services.ts';
import type { Figures } from './figures.ts';
import { toggleSession } from './gestures.ts';
import { whenLoaded } from '../parts/on-demand.ts';

type FaceServices = Uses<'store' | 'moment' | 'ticker' | 'notices' | 'settings'>;

/** The name, the digits and the button that starts or pauses. */
export function sessionFace(
  services: FaceServices,
  session: Session,
  figures: Figures,
): TemplateResult {
  const { name } = session;
  const running = figures.stretchOf(session) !== undefined;
  const time = countingUp(figures.timeOf(session), running, services.settings.get('decimals'));
  return html`
    <p class="name"><span class="dot"></span><bdi class="clip">${name}</bdi></p>
    <span class="time digits" role="timer" aria-label=${name}
      ><span>${ticking(services.ticker, time)}</span></span
    >
    <button
      class="toggle-session round"
      aria-label=${running ? t('Pause {name}', { name }) : t('Start {name}', { name })}
      @click=${(event: Event) => toggleSession(services, session, services.moment(event))}
    >
      ${icon(running ? PAUSE : PLAY, { solid: true })}
    </button>
  `;
}

/** How many lines a card needs for its target and its focus cycles. */
export const goalCount = ({ target, options }: Session): number =>
  Number(Boolean(target ?? options.get('goal'))) + Number(Boolean(options.get('focus')));

/** `goals` are those lines, which load only for a board that has any. */
export function sessionCard(
  services: FaceServices & Uses<'clock' | 'board'>,
  session: Session,
  figures: Figures,
  goals: unknown,
): TemplateResult {
  const { ticker } = services;
  const stretch = figures.stretchOf(session);
  const time = figures.timeOf(session);

  const share: Reading = (now) => [
    t('{percent}%', { percent: Math.round((100 * time(now)) / (figures.sum(now) || 1)) }),
    figures.next(now),
  ];
  const worded = (length: (now: number) => number, words: (time: string) => string): unknown =>
    ticking(ticker, (now) => {
      const ms = length(now);
      return [words(formatDuration(ms)), stretch ? nextDigit(now, ms) : Infinity];
    });
  const status = stretch
    ? worded(
        (now) => lengthOf(stretch, now),
        (time) => t('Running {time}', { time }),
      )
    : t('Paused');
  const today =
    figures.show === 'total' &&
    worded(figures.timeOf(session, figures.today), (time) => t('Today {time}', { time }));
  const edit = (): void =>
    whenLoaded(services.notices, import('./dialogs/session.ts'), ({ openSession }) =>
      openSession(services, session.id),
    );

  return html`<div
    class=${stretch ? 'session running' : 'session'}
    role="listitem"
    data-id=${session.id}
    data-color=${session.color}
    data-goals=${goalCount(session)}
  >
    ${sessionFace(services, session, figures)}
    <p class="share digits">
      ${ticking(ticker, share)}<span class="unseen"> ${t('of the total')}</span>
    </p>
    <p class="facts digits">
      <span class="status">${status}</span> ${today ? html`<span>${today}</span>` : nothing}
    </p>
    ${goals}
    <button
      class="more quiet round"
      aria-label=${t('Edit {name}', { name: session.name })}
      @click=${edit}
    >
      ${icon(MORE)}
    </button>
  </div>`;
}
