/** Sync's trouble, above any other screen. It covers nothing, takes no focus and waits out a game. */
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { recall, remember } from '../../platform/local.ts';
import { proxyLink } from './proxy-link.ts';
import './sign-in.ts';
import { t } from '../../text/message.ts';
import { listen } from '../parts/controllers.ts';
import { focusScreen, SyncView } from './sync-view.ts';
import { stateOf, stoppage, warningsOf } from './words.ts';

const dismissedWarnings = (): string[] => recall('syncWarnings')?.split('\n') ?? [];

@customElement('sw-sync-banner')
export class SyncBanner extends SyncView {
  /** A failure that was put away shows again after a reload. A warning does not. */
  @state() private dismissed: readonly string[] = dismissedWarnings();

  constructor() {
    super();
    listen(this, 'hashchange', () => this.requestUpdate());
  }

  private dismiss(troubles: readonly string[]): void {
    this.dismissed = troubles;
    remember('syncWarnings', warningsOf(this.sync).join('\n'));
    focusScreen();
  }

  /** A failure that comes back after sync has worked is news again. */
  protected override willUpdate(): void {
    if (stateOf(this.sync).kind === 'synced') this.dismissed = dismissedWarnings();
  }

  protected override render(): unknown {
    const { sync } = this;
    if (/^#\/sync\b/i.test(location.hash)) return nothing;
    const state = stateOf(sync);
    const needed = state.kind === 'sign-in-needed' && !sync.connection?.bearer.cancelled;
    if (needed || sync.identity) return this.prompt();
    const stopped = stoppage(sync);
    const failed = state.kind === 'failed' && t('Sync failed. {reason}', { reason: state.message });
    const troubles = [...(stopped ? [failed || stopped] : []), ...warningsOf(sync)];
    const trouble = troubles.find((text) => !this.dismissed.includes(text));
    if (trouble === undefined) return nothing;
    return html`<div class="banner">
      <p role="alert">${trouble}</p>
      <div class="row">
        ${state.kind === 'blocked' && trouble === stopped ? proxyLink(sync) : screenLink()}
        <button @click=${() => this.dismiss(troubles)}>${t('OK')}</button>
      </div>
    </div>`;
  }

  private prompt(): TemplateResult {
    // The Data screen has a passphrase of its own, and the two must not be confused.
    const elsewhere = /^#\/data\b/i.test(location.hash);
    return html`<div class="banner">
      <p role="alert">${t('Sign-in needed. Changes wait on this device.')}</p>
      ${elsewhere ? screenLink() : html`<sw-sign-in .sync=${this.sync}></sw-sign-in>`}
    </div>`;
  }
}

const screenLink = (): TemplateResult => html`<a class="button" href="#/sync">${t('Sync')}</a>`;

declare global {
  interface HTMLElementTagNameMap {
    'sw-sync-banner': SyncBanner;
  }
}
