/** The devices that are signed in to the account. */
import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { listDevices, revokeDevice } from '../../sync/auth/account.ts';
import { INSTALLED, readDeviceName, UNKNOWN_BROWSER } from '../../sync/auth/device-name.ts';
import type { Http } from '../../sync/http.ts';
import type { Devices } from '../../sync/protocol.ts';
import { explain } from '../../text/explain.ts';
import { t } from '../../text/message.ts';
import { noticesContext } from '../context.ts';
import type { Notices } from '../notices.ts';
import { listen } from '../parts/controllers.ts';
import { dateAndTime } from './cards.ts';
import { SyncView } from './sync-view.ts';
import { stateOf } from './words.ts';

type Device = Devices[number];

function nameOf(device: Device): string {
  const { app: stored, system } = readDeviceName(device.name);
  const app =
    stored === INSTALLED ? t('Installed app') : stored === UNKNOWN_BROWSER ? t('Browser') : stored;
  return system ? t('{app} on {system}', { app, system }) : app;
}

@customElement('sw-devices')
export class DeviceList extends SyncView {
  @consume({ context: noticesContext }) notices!: Notices;
  @property({ attribute: false }) http!: Http;
  @state() private devices: Devices = [];
  @state() private problem: string | undefined;
  private kind: string | undefined;

  constructor() {
    super();
    listen(this, 'focus', () => void this.load());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    void this.load();
  }

  /** A list that could not be loaded is asked for again when sync works again. */
  protected override updated(): void {
    const { kind } = stateOf(this.sync);
    if (kind === 'syncing') return;
    const recovered = kind === 'synced' && this.kind !== undefined && this.kind !== kind;
    this.kind = kind;
    if (recovered) void this.load();
  }

  private async load(): Promise<void> {
    try {
      this.devices = await listDevices(this.http);
      this.problem = undefined;
    } catch (error) {
      this.problem = explain(error);
    }
  }

  private async revoke(device: Device): Promise<void> {
    try {
      await revokeDevice(this.http, device.id);
      this.notices.say(t('Revoked {name}', { name: nameOf(device) }));
      this.querySelector('h2')?.focus();
    } catch (error) {
      this.notices.fail(error);
    }
    await this.load();
  }

  protected override render(): TemplateResult {
    const own = this.sync.signIn?.device;
    const devices = [...this.devices].sort((a, b) => Number(b.id === own) - Number(a.id === own));
    return html`<section class="card">
      <h2 tabindex="-1">${t('Devices')}</h2>
      <ul>
        ${repeat(
          devices,
          ({ id }) => id,
          (device) => this.row(device, device.id === own),
        )}
      </ul>
      <p class="hint">
        ${this.problem ?? t('A revoked device keeps what it has, and gets nothing more until it signs in.')}
      </p>
    </section>`;
  }

  private row(device: Device, isOwn: boolean): TemplateResult {
    const name = nameOf(device);
    const seen = t('Last active {time}', { time: dateAndTime(device.seen) });
    return html`<li>
      <p>${name}<small>${isOwn ? t('This device') : seen}</small></p>
      ${
        isOwn
          ? nothing
          : html`<button
              aria-label=${t('Revoke {name}', { name })}
              @click=${() => this.revoke(device)}
            >
              ${t('Revoke')}
            </button>`
      }
    </li>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'sw-devices': DeviceList;
  }
}
