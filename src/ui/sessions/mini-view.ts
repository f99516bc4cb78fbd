/** The board in a small window that stays on top, where there is Document Picture-in-Picture. */
import './mini-view.css';
import { html, nothing, render } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { copyStyles } from '../../platform/styles.ts';
import { t } from '../../text/message.ts';
import type { Uses } from '../services.ts';
import { Ticker } from '../ticker.ts';
import { sessionFace } from './card.ts';
import { Figures } from './figures.ts';

declare global {
  interface Window {
    readonly documentPictureInPicture?: {
      requestWindow(size: { width: number; height: number }): Promise<Window>;
    };
  }
}

const MOST = 12;

export const canOpenMiniView = (): boolean => window.documentPictureInPicture !== undefined;

export async function openMiniView(
  services: Uses<'store' | 'clock' | 'moment' | 'notices' | 'settings' | 'board'>,
): Promise<void> {
  const view = await window.documentPictureInPicture?.requestWindow({ width: 300, height: 200 });
  if (!view) return;
  const { body, documentElement } = view.document;
  copyStyles(view);
  body.className = 'mini';
  // The app's own window is usually hidden meanwhile, so its ticker is asleep.
  const ticker = new Ticker(services.clock, view);

  // An event in this window has its timestamp on this window's clock.
  const { store, notices, settings } = services;
  const own = { store, notices, settings, ticker, moment: () => services.moment() };

  const drawAt = (now: number): number => {
    const figures = new Figures(store.state, services.board.get(), now);
    const sessions = figures.sessions
      .filter((session, index) => index < MOST || figures.stretchOf(session))
      .slice(0, 2 * MOST);
    const cards = repeat(
      sessions,
      ({ id }) => id,
      (session) =>
        html`<div
          class=${figures.stretchOf(session) ? 'session running' : 'session'}
          data-color=${session.color}
        >
          ${sessionFace(own, session, figures)}
        </div>`,
    );
    documentElement.dataset.theme = settings.get('theme');
    render(
      sessions.length > 0 ? cards : html`<p class="empty">${t('Add a session first.')}</p>`,
      body,
    );
    return figures.until;
  };
  const draw = (): void => ticker.run(drawAt);
  draw();
  const stops = [services.store, services.board, services.settings].map((source) =>
    source.watch(draw),
  );

  // A reload for an update would close the window.
  document.body.toggleAttribute('data-busy', true);
  view.addEventListener('pagehide', () => {
    for (const stop of stops) stop();
    ticker.cancel(drawAt);
    render(nothing, body);
    document.body.toggleAttribute('data-busy', false);
  });
}
