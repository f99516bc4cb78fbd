/** The optional account: its status, the way in, and its devices. */
import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { Clock } from '../../platform/clock.ts';
import type { Store } from '../../storage/store.ts';
import type { Connection } from '../../sync/connection.ts';
import type { Sync } from '../../sync/sync.ts';
import { t } from '../../text/message.ts';
import { clockContext, noticesContext, storeContext } from '../context.ts';
import type { Notices } from '../notices.ts';
import { watch, whileConnected } from '../parts/controllers.ts';
import { CHECK, icon } from '../parts/icons.ts';
import { pageHeader } from '../parts/page.ts';
import { View } from '../parts/view.ts';
import { about, lastSyncOf, serverNeeded, signedInAs } from './cards.ts';
import './devices.ts';
import { openChangePassphrase, openDeleteAccount } from './dialogs.ts';
import { proxyLink } from './proxy-link.ts';
import './sign-in.ts';
import { startSync } from './start.ts';
import { focusScreen } from './sync-view.ts';
import { headline, stateOf, stoppage, warningsOf, type State } from './words.ts';

const CLOUD = 'M7 18.5a4.5 4.5 0 01-.4-9 5.7 5.7 0 0111 1.1 4 4 0 01-.6 7.9z';
const ATTENTION = 'M12 6v7.5M12 17.5v.5';

const ICONS: Record<State['kind'], string> = {
  'signed-out': CLOUD,
  'sign-in-needed': ATTENTION,
  synced: CHECK,
  syncing: 'M19 9.5a7.5 7.5 0 00-13.5-1M19.5 5v4.5H15M5 14.5a7.5 7.5 0 0013.5 1M4.5 19v-4.5H9',
  offline: `${CLOUD}M4 4l16 17`,
  blocked: ATTENTION,
  failed: ATTENTION,
};

@customElement('sw-sync')
export class SyncScreen extends View {
  @consume({ context: storeContext }) store!: Store;
  @consume({ context: clockContext }) clock!: Clock;
  @consume({ context: noticesContext }) notices!: Notices;
  /** An outcome that is over: one from another screen, or from before the state changed. */
  private past: Notices['status'] | undefined;
  private shown: Notices['status'] | undefined;
  private mood: State['kind'] | undefined;

  constructor() {
    super();
    watch(this, () => [this.sync, this.notices]);
    whileConnected(this, () => {
      const { notices } = this;
      this.past = notices.status;
      // An outcome that was shown here would otherwise show again on the next screen.
      return () => {
        if (notices.status === this.shown && notices.status.text) notices.say('', { quiet: true });
      };
    });
  }

  private get sync(): Sync {
    return startSync(this);
  }

  protected override willUpdate(): void {
    const { status } = this.notices;
    const { kind } = stateOf(this.sync);
    const mood = kind === 'syncing' ? 'synced' : kind;
    if (mood !== this.mood && status === this.shown) this.past = status;
    [this.mood, this.shown] = [mood, status];
  }

  private async signOut(): Promise<void> {
    const { sync } = this;
    focusScreen();
    const told = await sync.signOut();
    if (sync.signIn) return;
    this.notices.say(
      told
        ? t('Signed out. Your data is still on this device.')
        : t(
            'Signed out here. The server was out of reach, so it lists this device until you revoke it.',
          ),
    );
  }

  protected override render(): TemplateResult {
    const { sync } = this;
    const { connection, opened } = sync;
    const side = connection
      ? html`<sw-devices .sync=${sync} .http=${connection.http}></sw-devices>
          ${this.manage(connection)}`
      : about();
    return html`${pageHeader(t('Sync'))}
    ${
      opened
        ? html`<div class="cards">
            ${this.main()}
            <div class="stack">${side}</div>
          </div>`
        : nothing
    }`;
  }

  private main(): TemplateResult {
    const { sync } = this;
    const { signIn, connection, offer } = sync;
    const state = stateOf(sync);
    const troubles = [stoppage(sync) ?? [], warningsOf(sync)].flat();
    const stuck = ['failed', 'offline', 'blocked'].includes(state.kind);
    const form = () =>
      offer?.sync === false ? serverNeeded() : html`<sw-sign-in .sync=${sync}></sw-sign-in>`;
    return html`<section class="card">
      ${this.status(state)}
      ${troubles.length > 0 ? html`<p role="alert" class="error">${troubles.join(' ')}</p>` : nothing}
      ${state.kind === 'blocked' ? proxyLink(sync) : nothing}
      ${signIn?.tokens ? signedInAs(signIn) : form()} ${signIn ? lastSyncOf(signIn) : nothing}
      ${
        connection
          ? html`<div class="row even">
              ${stuck ? this.retryButton(state) : nothing}
              <button @click=${this.signOut}>${t('Sign out')}</button>
            </div>`
          : nothing
      }
    </section>`;
  }

  private retryButton({ kind }: State): TemplateResult {
    return html`<button class=${kind === 'blocked' ? '' : 'primary'} @click=${this.retry}>
      ${t('Try again')}
    </button>`;
  }

  private retry(): void {
    focusScreen();
    this.sync.connection?.retry();
  }

  /** It stands in for the shell's status, so that the screen has one, and shows outcomes too. */
  private status(state: State): TemplateResult {
    const { status } = this.notices;
    const outcome = status !== this.past && status.text && html` <small>${status.text}</small>`;
    return html`<div class="sync-status" data-state=${state.kind}>
      ${icon(ICONS[state.kind])}
      <span role="status"><strong>${headline(state)}</strong>${outcome || nothing}</span>
    </div>`;
  }

  private manage(connection: Connection): TemplateResult {
    const { sync } = this;
    const off = !sync.signIn?.tokens;
    return html`<div class="row fill">
      <button ?disabled=${off} @click=${() => openChangePassphrase(sync, this.notices, connection)}>
        ${t('Change passphrase')}
      </button>
      <button
        class="danger"
        ?disabled=${off}
        @click=${() => openDeleteAccount(sync, this.notices, connection)}
      >
        ${t('Delete account')}
      </button>
    </div>`;
  }
}

export default (): TemplateResult => html`<sw-sync></sw-sync>`;

declare global {
  interface HTMLElementTagNameMap {
    'sw-sync': SyncScreen;
  }
}
