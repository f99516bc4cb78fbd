/** One session on the board. */
import { html, nothing, type TemplateResult } from 'lit';
import { toggle } from '../../core/sessions/actions.ts';
import { formatDuration, SECOND } from '../../core/duration.ts';
import { lengthOf, totalOf, type Session } from '../../core/sessions/state.ts';
import type { Uses } from '../services.ts';
import { icon, MORE, PAUSE, PLAY } from '../parts/icons.ts';
import { countingUp, nextDigit, ticking, type Reading } from '../parts/ticking.ts';
import type { Ticker } from '../ticker.ts';
import type { BoardTotal } from './board-total.ts';
import { announce } from './gestures.ts';

export type CardServices = Uses<
  'store' | 'clock' | 'moment' | 'ticker' | 'notices' | 'settings' | 'board'
>;

/** The name, the digits and the button that starts or pauses: all that the mini view shows. */
export function sessionFace(
  services: Uses<'store' | 'moment' | 'ticker' | 'notices' | 'settings'>,
  ticker: Ticker,
  session: Session,
): TemplateResult {
  const { state } = services.store;
  const running = state.running.has(session.id);
  const total = (now: number): number => totalOf(state, session, now);
  const onClick = (event: Event): void => {
    // An event in the mini view's window has its timestamp on that window's clock.
    const moment = services.moment(ticker === services.ticker ? event : undefined);
    announce(services, toggle(services.store.state, session, moment));
  };
  return html`
    <p class="name"><span class="dot"></span><bdi class="clip">${session.name}</bdi></p>
    <span class="time digits" role="timer" aria-label=${session.name}
      >${ticking(ticker, countingUp(total, running, services.settings.get('decimals')))}</span
    >
    <button
      class="toggle-session round"
      aria-label="${running ? 'Pause' : 'Start'} ${session.name}"
      @click=${onClick}
    >
      ${icon(running ? PAUSE : PLAY, { solid: true })}
    </button>
  `;
}

export function sessionCard(
  services: CardServices,
  session: Session,
  board: BoardTotal,
): TemplateResult {
  const { ticker } = services;
  const { state } = services.store;
  const { target } = session;
  const interval = state.running.get(session.id);
  const total = (now: number): number => totalOf(state, session, now);

  const share: Reading = (now) => [
    board.at(now) > 0 ? `${Math.round((100 * total(now)) / board.at(now))}%` : '0%',
    board.next(now),
  ];
  const towards =
    (value: (left: number) => unknown): Reading =>
    (now) => {
      const left = (target ?? 0) - total(now);
      return [value(left), interval && left > 0 ? nextDigit(now, total(now)) : Infinity];
    };
  const timeLeft = towards((left) =>
    left > 0 ? `${formatDuration(Math.ceil(left / SECOND) * SECOND)} left` : 'Target met',
  );
  const progress = towards((left) => Math.min(100, Math.floor(100 - (100 * left) / (target ?? 1))));
  const stretch = interval && countingUp((now) => lengthOf(interval, now), true);
  const openMenu = (): void =>
    void import('./session-dialog.ts').then(({ openSession }) => openSession(services, session.id));

  return html`<div
    class=${interval ? 'session running' : 'session'}
    role="listitem"
    data-color=${session.color}
  >
    ${sessionFace(services, ticker, session)}
    <p class="share digits" title="Share of the board’s total">
      ${ticking(ticker, share)}<span class="unseen"> of the total</span>
    </p>
    <p class="facts digits">
      ${stretch ? html`<strong>Running ${ticking(ticker, stretch)}</strong>` : html`<span>Paused</span>`}
      ${target === null ? nothing : html`<span>${ticking(ticker, timeLeft)}</span>`}
    </p>
    <button class="more quiet round" aria-label="Edit ${session.name}" @click=${openMenu}>
      ${icon(MORE)}
    </button>
    ${
      target === null
        ? nothing
        : html`<progress
            max="100"
            aria-label="Target of ${session.name}"
            value=${ticking(ticker, progress)}
          ></progress>`
    }
  </div>`;
}
