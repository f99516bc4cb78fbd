/** The frame around every screen: the tabs, and what the app has to say. */
import './shell.css';
import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { recall, remember } from '../../platform/local.ts';
import type { Store } from '../../storage/store.ts';
import {
  boardContext,
  momentContext,
  noticesContext,
  readyContext,
  storeContext,
} from '../context.ts';
import type { CurrentBoard } from '../current-board.ts';
import type { Notices } from '../notices.ts';
import { listen, watch } from '../parts/controllers.ts';
import { CLOSE, icon, STOPWATCH } from '../parts/icons.ts';
import { isPlainKey } from '../parts/keys.ts';
import '../parts/reasons.ts';
import { View } from '../parts/view.ts';
import type { MomentOf } from '../services.ts';
import { Router } from './router.ts';

const TABS = [
  ['sessions', 'Sessions', STOPWATCH],
  [
    'game',
    'Game',
    'M12 3.5a3 3 0 100 6 3 3 0 000-6zM8.5 11h7M10.5 11c0 3-1 5-2.5 6.5l-1.5 3h11l-1.5-3c-1.5-1.5-2.5-3.5-2.5-6.5',
  ],
  ['history', 'History', 'M5 20v-7M12 20V5M19 20V9.5'],
  ['data', 'Data', 'M8 19V5L4.5 8.5M8 5l3.5 3.5M16 5v14l-3.5-3.5M16 19l3.5-3.5'],
  [
    'settings',
    'Settings',
    'M4 7.5h8M17 7.5h3M4 16.5h3M12 16.5h8M14.5 5a2.5 2.5 0 100 5 2.5 2.5 0 000-5zM9.5 14a2.5 2.5 0 100 5 2.5 2.5 0 000-5z',
  ],
] as const;

@customElement('sw-shell')
export class Shell extends View {
  @consume({ context: storeContext }) store!: Store;
  @consume({ context: readyContext }) ready!: Promise<void>;
  @consume({ context: momentContext }) moment!: MomentOf;
  @consume({ context: noticesContext }) notices!: Notices;
  @consume({ context: boardContext }) board!: CurrentBoard;
  private readonly router = new Router(this);
  private shown: string | undefined;

  constructor() {
    super();
    watch(this, () => [this.router, this.notices, this.store]);
    listen(this, 'hashchange', () => void this.router.visit());
    listen(this, 'keydown', (event) => {
      if (event.key !== '?' || !isPlainKey(event)) return;
      void import('./shortcuts.ts').then(({ showShortcuts }) => showShortcuts());
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    void this.router.visit();
  }

  protected override updated(): void {
    const path = this.router.current?.link.path;
    if (this.shown !== undefined && path !== this.shown) {
      scrollTo(0, 0);
      this.querySelector('main')?.focus({ preventScroll: true });
    }
    this.shown = path;
  }

  protected override render(): TemplateResult {
    const { current } = this.router;
    // Sync has no tab of its own, and is reached from Settings.
    const tab = current?.link.path === 'sync' ? 'settings' : current?.link.path;
    return html`
      <nav class="tabs" aria-label="Screens">
        ${TABS.map(
          ([path, label, drawing]) =>
            html`<a href="#/${path}" aria-current=${path === tab ? 'page' : 'false'}>
              ${icon(drawing)}${label}
            </a>`,
        )}
      </nav>
      <main tabindex="-1">${this.trouble()}${current?.screen(current.link)}</main>
      ${this.messages()}
    `;
  }

  private trouble(): unknown {
    const { problem, damaged, lostHistory } = this.store;
    const banner = (headline: string, text: string, action?: unknown): TemplateResult =>
      html`<div class="banner trouble">
        <p role="alert"><strong>${headline}</strong> ${text}</p>
        ${action}
      </div>`;
    if (problem !== null) {
      return banner('Not saved', `${problem} Timing goes on, and saving is tried again.`);
    }
    if (lostHistory) {
      return banner(
        'History lost',
        'The browser threw its storage away. Restore a backup in Data.',
      );
    }
    if (damaged <= Number(recall('damaged'))) return nothing;
    const seen = (): void => {
      remember('damaged', String(damaged));
      this.requestUpdate();
    };
    return banner(
      'Damaged data',
      'Some stored records could not be read and were set aside. The rest is here.',
      html`<button @click=${seen}>OK</button>`,
    );
  }

  private messages(): TemplateResult {
    const { notices } = this;
    const { status, failure } = notices;
    // A new element each time, so that the same words are announced, and shown, again.
    const line = keyed(
      status,
      html`<p class=${status.quiet ? 'unseen' : 'notice'}>${status.text}</p>`,
    );
    return html`<div class="notices">
      <div role="status">${line}</div>
      ${
        failure === null
          ? nothing
          : html`<div class="notice failure">
              <p role="alert">${failure}</p>
              <button class="quiet round" aria-label="Dismiss" @click=${() => notices.dismiss()}>
                ${icon(CLOSE)}
              </button>
            </div>`
      }
    </div>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'sw-shell': Shell;
  }
}
