/** The frame around every screen: the tabs, and what the app has to say. */
import './shell.css';
import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Store } from '../../storage/store.ts';
import { t } from '../../text/message.ts';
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
import { CLOSE, icon, PAWN, STOPWATCH } from '../parts/icons.ts';
import { isPlainKey } from '../parts/keys.ts';
import '../parts/reasons.ts';
import { View } from '../parts/view.ts';
import type { MomentOf } from '../services.ts';
import { Router } from './router.ts';
import { storageTrouble } from './trouble.ts';
import { whenLoaded } from '../parts/on-demand.ts';

const tabs = (): (readonly [path: string, label: string, drawing: string])[] => [
  ['sessions', t('Sessions'), STOPWATCH],
  ['game', t('Game'), PAWN],
  ['history', t('History'), 'M5 20v-7M12 20V5M19 20V9.5'],
  ['data', t('Data'), 'M8 19V5L4.5 8.5M8 5l3.5 3.5M16 5v14l-3.5-3.5M16 19l3.5-3.5'],
  [
    'settings',
    t('Settings'),
    'M4 7.5h8M17 7.5h3M4 16.5h3M12 16.5h8M14.5 5a2.5 2.5 0 100 5 2.5 2.5 0 000-5zM9.5 14a2.5 2.5 0 100 5 2.5 2.5 0 000-5z',
  ],
];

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
    listen(this, 'sw-dialog', () => this.notices.dismiss());
    listen(this, 'keydown', (event) => {
      if (event.key !== '?' || !isPlainKey(event)) return;
      whenLoaded(this.notices, import('./shortcuts.ts'), ({ showShortcuts }) => showShortcuts());
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    void this.router.visit();
  }

  /** Notices have a place of their own, which the screens keep clear by its height. */
  protected override firstUpdated(): void {
    const dock = this.querySelector<HTMLElement>('.notices');
    const makeRoom = (): void =>
      document.documentElement.style.setProperty('--notice', `${dock?.offsetHeight}px`);
    if (dock) new ResizeObserver(makeRoom).observe(dock);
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
      <nav class="tabs" aria-label=${t('Screens')}>
        ${tabs().map(
          ([path, label, drawing]) =>
            html`<a href="#/${path}" aria-current=${path === tab ? 'page' : 'false'}>
              ${icon(drawing)}${label}
            </a>`,
        )}
      </nav>
      <main tabindex="-1">
        ${storageTrouble(this.store, () => this.requestUpdate())}${current?.screen(current.link)}
      </main>
      ${this.messages()}
    `;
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
              <button
                class="quiet round"
                aria-label=${t('Dismiss')}
                @click=${() => notices.dismiss()}
              >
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
