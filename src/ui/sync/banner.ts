/** Sync's trouble, above any other screen. It covers nothing, takes no focus and waits out a game. */
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { recall, remember } from '../../platform/local.ts';
import './sign-in.ts';
import { listen } from '../parts/controllers.ts';
import { focusScreen, SyncView } from './sync-view.ts';
import { headline, stateOf, warningsOf } from './words.ts';

const LOST = 'The browser cleared its storage, which signed this device out.';

@customElement('sw-sync-banner')
export class SyncBanner extends SyncView {
  /** A failure that was put away shows again after a reload. A warning does not. */
  @state() private dismissed: readonly string[] = recall('syncWarnings')?.split('\n') ?? [];

  constructor() {
    super();
    listen(this, 'hashchange', () => this.requestUpdate());
  }

  private dismiss(troubles: readonly string[]): void {
    this.dismissed = troubles;
    remember('syncWarnings', warningsOf(this.sync).join('\n'));
    focusScreen();
  }

  protected override render(): unknown {
    const { sync } = this;
    if (/^#\/sync\b/i.test(location.hash)) return nothing;
    const state = stateOf(sync);
    const needed = state.kind === 'sign-in-needed' && !sync.connection?.bearer.cancelled;
    if (needed || sync.identity) return this.prompt();
    const troubles = [
      ...(state.kind === 'failed' ? [`${headline(state)}. ${state.message}`] : []),
      ...(sync.vault.lost ? [LOST] : []),
      ...warningsOf(sync),
    ];
    const trouble = troubles.find((text) => !this.dismissed.includes(text));
    if (trouble === undefined) return nothing;
    return html`<div class="banner">
      <p role="alert">${trouble}</p>
      <div class="row">
        <a class="button" href="#/sync">Sync</a>
        <button @click=${() => this.dismiss(troubles)}>OK</button>
      </div>
    </div>`;
  }

  private prompt(): TemplateResult {
    const { sync } = this;
    // The Data screen has a passphrase of its own, and the two must not be confused.
    const elsewhere = /^#\/data\b/i.test(location.hash);
    return html`<div class="banner">
      <p role="alert"><strong>Sign-in needed.</strong> Changes wait on this device.</p>
      ${
        elsewhere
          ? html`<a class="button" href="#/sync">Sync</a>`
          : html`<sw-sign-in .sync=${sync}></sw-sign-in>`
      }
    </div>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'sw-sync-banner': SyncBanner;
  }
}
