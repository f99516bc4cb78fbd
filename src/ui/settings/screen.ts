/** Settings, installing, and the bookmarklets. */
import './settings.css';
import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { Install } from '../../platform/install.ts';
import { permissionToNotify } from '../../platform/notifications.ts';
import { persistence, type Persistence } from '../../platform/persistence.ts';
import type { Settings } from '../../platform/settings.ts';
import type { ScreenLock } from '../../platform/wake-lock.ts';
import type { Store } from '../../storage/store.ts';
import { t } from '../../text/message.ts';
import { allowNotifications } from '../alarms/permission.ts';
import {
  installContext,
  noticesContext,
  screenLockContext,
  settingsContext,
  storeContext,
} from '../context.ts';
import type { Notices } from '../notices.ts';
import { watch } from '../parts/controllers.ts';
import { segmented, toggleField } from '../parts/fields.ts';
import { pageHeader } from '../parts/page.ts';
import '../parts/undo.ts';
import { View } from '../parts/view.ts';
import { showShortcuts } from '../shell/shortcuts.ts';
import '../sync/alarms-setting.ts';
import { bookmarkletCard } from './bookmarklets.ts';
import { daysCard } from './days.ts';
import { installCard } from './install.ts';
import { languageField } from './language.ts';

const themes = () =>
  [
    ['system', t('Automatic')],
    ['light', t('Light')],
    ['dark', t('Dark')],
  ] as const;

const precisions = () =>
  [
    [0, t('Seconds')],
    [1, t('Tenths')],
    [2, t('Hundredths')],
  ] as const;

const answers = (): Record<Persistence, string> => ({
  granted: t('Persistent storage is on: the browser will not clear your data to make room.'),
  refused: t(
    'Persistent storage is not granted: the browser may clear your data when space runs low. Installing the app often changes its answer.',
  ),
  unsupported: t('This browser has no persistent storage, so it may clear your data to make room.'),
});

@customElement('sw-settings')
export class SettingsScreen extends View {
  @consume({ context: storeContext }) store!: Store;
  @consume({ context: noticesContext }) notices!: Notices;
  @consume({ context: settingsContext }) settings!: Settings;
  @consume({ context: screenLockContext }) screenLock!: ScreenLock;
  @consume({ context: installContext }) install!: Install;
  @state() private answer: Persistence | undefined;

  constructor() {
    super();
    watch(this, () => [this.store, this.settings, this.install, this.screenLock]);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    void persistence(false).then((answer) => (this.answer = answer));
  }

  private async askToPersist(): Promise<void> {
    this.answer = await persistence(true);
    this.notices.say(
      this.answer === 'granted' ? t('The browser agreed') : t('The browser said no'),
    );
  }

  protected override render(): TemplateResult {
    return html`${pageHeader(t('Settings'), html`<sw-undo></sw-undo>`)}
      <div class="cards">
        <div class="stack">${this.preferences()} ${daysCard(this)} ${this.storage()}</div>
        <div class="stack">
          ${installCard(this.install)} ${bookmarkletCard(this.notices)}
          <button @click=${showShortcuts}>${t('Keyboard shortcuts')}</button>
        </div>
      </div>`;
  }

  private preferences(): TemplateResult {
    const { settings, screenLock } = this;
    const toggle = (name: 'sound' | 'overSilent' | 'keepAwake', label: string, hint: string) =>
      toggleField(label, hint, settings.get(name), (on) => settings.set(name, on));
    return html`<section class="card">
      <h2>${t('Display and sound')}</h2>
      ${languageField(this.notices)}
      ${segmented(t('Theme'), themes(), settings.get('theme'), (theme) => settings.set('theme', theme))}
      ${segmented(t('Precision'), precisions(), settings.get('decimals'), (decimals) =>
        settings.set('decimals', decimals),
      )}
      ${toggle('sound', t('Sound'), t('For alarms and games, while the app is open.'))}
      ${
        navigator.audioSession
          ? toggle(
              'overSilent',
              t('Play when the phone is on silent'),
              t('This stops other apps’ music.'),
            )
          : nothing
      }
      ${this.notifications()}
      <sw-closed-alarms></sw-closed-alarms>
      ${toggle(
        'keepAwake',
        t('Keep the screen awake'),
        screenLock.unavailable ? t('This browser does not allow it.') : t('While a session runs.'),
      )}
    </section>`;
  }

  private notifications(): unknown {
    const state = {
      default: t('Alarms can show a notification, for when you are in another tab or app.'),
      granted: t('Alarms show a notification.'),
      denied: t('Notifications are blocked in this browser’s settings for the site.'),
      unsupported: undefined,
    }[permissionToNotify()];
    return (
      state &&
      html`<p class="hint">${state}</p>
        ${allowNotifications(() => this.requestUpdate())}`
    );
  }

  private storage(): TemplateResult {
    return html`<section class="card">
      <h2>${t('Your data')}</h2>
      <p>${this.answer && answers()[this.answer]}</p>
      <div class="row even">
        ${
          this.answer === 'refused'
            ? html`<button @click=${this.askToPersist}>${t('Ask again')}</button>`
            : nothing
        }
        <a class="button" href="#/data">${t('Back up')}</a>
        <a class="button" href="#/sync">${t('Sync')}</a>
      </div>
    </section>`;
  }
}

export default (): TemplateResult => html`<sw-settings></sw-settings>`;

declare global {
  interface HTMLElementTagNameMap {
    'sw-settings': SettingsScreen;
  }
}
