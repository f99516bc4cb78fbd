/** The board in a small window that stays on top, where there is Document Picture-in-Picture. */
import { html, nothing, render } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { sessionsOf } from '../../core/sessions/state.ts';
import { copyStyles } from '../../platform/styles.ts';
import type { Uses } from '../services.ts';
import { Ticker } from '../ticker.ts';
import { sessionFace } from './card.ts';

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
  services: Uses<'store' | 'clock' | 'moment' | 'ticker' | 'notices' | 'settings' | 'board'>,
): Promise<void> {
  const view = await window.documentPictureInPicture?.requestWindow({ width: 300, height: 200 });
  if (!view) return;
  const { body, documentElement } = view.document;
  copyStyles(view);
  body.className = 'mini';
  // The app's own window is usually hidden meanwhile, so its ticker is asleep.
  const ticker = new Ticker(services.clock, view);

  const draw = (): void => {
    const { state } = services.store;
    const sessions = sessionsOf(state, services.board.get())
      .filter(({ archived }) => !archived)
      .filter(({ id }, index) => index < MOST || state.running.has(id))
      .slice(0, 2 * MOST);
    const cards = repeat(
      sessions,
      ({ id }) => id,
      (session) =>
        html`<div
          class=${state.running.has(session.id) ? 'session running' : 'session'}
          data-color=${session.color}
        >
          ${sessionFace(services, ticker, session)}
        </div>`,
    );
    documentElement.dataset.theme = services.settings.get('theme');
    render(sessions.length > 0 ? cards : html`<p class="empty">Add a session first.</p>`, body);
  };
  draw();
  const stops = [services.store, services.board, services.settings].map((source) =>
    source.watch(draw),
  );

  // A reload for an update would close the window.
  document.body.toggleAttribute('data-busy', true);
  view.addEventListener('pagehide', () => {
    for (const stop of stops) stop();
    render(nothing, body);
    document.body.toggleAttribute('data-busy', false);
  });
}
