/** The devices that are signed in to the account. */
import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { messageOf } from '../../core/bad-input.ts';
import { listDevices, revokeDevice } from '../../sync/auth/account.ts';
import type { Http } from '../../sync/http.ts';
import type { Devices } from '../../sync/protocol.ts';
import { noticesContext } from '../context.ts';
import type { Notices } from '../notices.ts';
import { listen } from '../parts/controllers.ts';
import { SyncView } from './sync-view.ts';
import { stateOf } from './words.ts';

type Device = Devices[number];

const when = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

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
      this.problem = messageOf(error);
    }
  }

  private async revoke({ id, name }: Device): Promise<void> {
    try {
      await revokeDevice(this.http, id);
      this.notices.say(`Revoked ${name}`);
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
      <h2 tabindex="-1">Devices</h2>
      <ul>
        ${repeat(
          devices,
          ({ id }) => id,
          (device) => this.row(device, device.id === own),
        )}
      </ul>
      <p class="hint">
        ${this.problem ?? 'A revoked device keeps what it has, and gets nothing more until it signs in.'}
      </p>
    </section>`;
  }

  private row(device: Device, isOwn: boolean): TemplateResult {
    const { name, seen } = device;
    return html`<li>
      <p>${name}<small>${isOwn ? 'This device' : `Last active ${when.format(seen)}`}</small></p>
      ${
        isOwn
          ? nothing
          : html`<button aria-label="Revoke ${name}" @click=${() => this.revoke(device)}>
              Revoke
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
