/** The setting “Alarms when closed”, which says why wherever it cannot work. */
import './alarms-setting.css';
import { consume } from '@lit/context';
import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { Clock } from '../../platform/clock.ts';
import { isInstalled, isIphone } from '../../platform/install.ts';
import { hasSignIn } from '../../platform/local.ts';
import type { Store } from '../../storage/store.ts';
import { enrolment } from '../../sync/alarms/enrolment.ts';
import type { Sync } from '../../sync/sync.ts';
import { explain } from '../../text/explain.ts';
import { t } from '../../text/message.ts';
import { clockContext, noticesContext, storeContext } from '../context.ts';
import type { Notices } from '../notices.ts';
import { listen, whileConnected } from '../parts/controllers.ts';
import { View } from '../parts/view.ts';

type Obstacle = 'home-screen' | 'account' | 'sign-in' | 'browser' | 'permission';

const obstacleWords = (): Record<Obstacle, string> => ({
  'home-screen': t(
    'On an iPhone or iPad this works only in the home-screen app. Tap Share, then Add to Home Screen, and sign in to your account there.',
  ),
  account: t('This needs an account, as the sync server sends the alarms. Sign in under Sync.'),
  'sign-in': t('This device has to sign in to its account again, under Sync.'),
  browser: t(
    'This browser cannot receive push notifications here. Use a current browser, over HTTPS and outside a private window.',
  ),
  permission: t(
    'Notifications are blocked for this app. Allow them in the browser’s or the phone’s settings, then turn this on.',
  ),
});

@customElement('sw-closed-alarms')
export class ClosedAlarmsSetting extends View {
  @consume({ context: storeContext }) store!: Store;
  @consume({ context: clockContext }) clock!: Clock;
  @consume({ context: noticesContext }) notices!: Notices;
  /** Loaded only where someone is signed in. */
  @state() private sync: Sync | undefined;
  /** What the person asked for, while that is being done. */
  @state() private asked: boolean | undefined;
  @state() private error: string | undefined;
  private loading: Promise<void> | undefined;
  private stopWatching: (() => void) | undefined;

  constructor() {
    super();
    // Permission changes in the browser's settings, and the rest in other tabs.
    for (const type of ['focus', 'storage'] as const) listen(this, type, () => this.refresh());
    whileConnected(this, () => {
      this.refresh();
      return () => this.stopWatching?.();
    });
  }

  private refresh(): void {
    this.requestUpdate();
    if (hasSignIn()) this.loading ??= this.load().catch(() => undefined);
  }

  private async load(): Promise<void> {
    const sync = (await import('./start.ts')).startSync(this);
    await sync.vault.load();
    this.sync = sync;
    if (this.isConnected) this.stopWatching = sync.watch(() => this.requestUpdate());
  }

  private get obstacle(): Obstacle | undefined {
    const { sync } = this;
    if (isIphone() && !isInstalled()) return 'home-screen';
    if (sync ? !sync.signIn : !hasSignIn()) return 'account';
    if (sync?.signIn?.tokens === null) return 'sign-in';
    const able =
      'PushManager' in window && 'Notification' in window && 'serviceWorker' in navigator;
    if (!able) return 'browser';
    return Notification.permission === 'denied' ? 'permission' : undefined;
  }

  private get isOn(): boolean {
    return !this.obstacle && enrolment() !== undefined && Notification.permission === 'granted';
  }

  private async toggle(): Promise<void> {
    if (this.asked !== undefined) return this.requestUpdate();
    const on = !this.isOn;
    [this.asked, this.error] = [on, undefined];
    try {
      this.error = await this.turn(on);
    } catch (error) {
      this.error = explain(error);
    }
    this.asked = undefined;
  }

  /** Resolves with why it cannot be done, if it cannot. */
  private async turn(on: boolean): Promise<string | undefined> {
    // Asked before anything is awaited, while it still counts as the answer to a tap.
    const allowed =
      !on || (!this.obstacle && (await Notification.requestPermission()) === 'granted');
    await this.loading;
    if (this.obstacle) return obstacleWords()[this.obstacle];
    if (!allowed)
      return t('Alarms need permission to show notifications. Turn this on again, and allow them.');
    const { signIn, connection } = this.sync ?? {};
    if (!signIn || !connection) return t('Sync could not be loaded. Reload when online.');
    const { turnOn, turnOff } = await import('../../sync/alarms/subscribe.ts');
    await (on ? turnOn(connection.http, signIn) : turnOff(connection.http));
    const done = on
      ? t('Alarms now reach this device when the app is closed.')
      : t('Alarms now ring only while the app is open.');
    this.notices.say(done, { quiet: true });
    return undefined;
  }

  protected override render(): TemplateResult {
    const { obstacle, error } = this;
    const hint = obstacle
      ? obstacleWords()[obstacle]
      : t(
          'A notification for targets, focus blocks, breaks, reminders and a flag fall. It can come up to a minute late.',
        );
    return html`<label class="toggle">
        <span>${t('Alarms when closed')}</span>
        <input
          type="checkbox"
          aria-describedby="closed-alarms-hint"
          aria-busy=${this.asked !== undefined}
          .checked=${live(this.asked ?? this.isOn)}
          @change=${this.toggle}
        />
      </label>
      <p id="closed-alarms-hint">
        ${error ? html`<span role="alert" class="error">${error}</span>` : html`<small>${hint}</small>`}
      </p>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'sw-closed-alarms': ClosedAlarmsSetting;
  }
}
