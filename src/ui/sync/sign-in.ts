/** The form that creates an account, signs in to one, or signs in again when a refresh has failed. */
import '../parts/forms.css';
import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { messageOf } from '../../core/bad-input.ts';
import { SHORTEST_PASSPHRASE } from '../../sync/auth/account.ts';
import type { Attempt } from '../../sync/sync.ts';
import { noticesContext } from '../context.ts';
import type { Notices } from '../notices.ts';
import { listen } from '../parts/controllers.ts';
import { askAboutData } from './dialogs.ts';
import { passphraseField } from './passphrase-field.ts';
import { focusScreen, SyncView } from './sync-view.ts';

@customElement('sw-sign-in')
export class SignInForm extends SyncView {
  @consume({ context: noticesContext }) notices!: Notices;
  @state() private working = false;
  @state() private error: string | undefined;

  constructor() {
    super();
    listen(this, 'online', () => this.askOffer());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.askOffer();
  }

  /** Without an answer the form is there all the same, and sending it says what is wrong. */
  private askOffer(): void {
    this.sync.askOffer().catch(() => undefined);
  }

  private async attempt(work: () => Promise<void>): Promise<void> {
    if (this.working) return;
    [this.working, this.error] = [true, undefined];
    try {
      await work();
    } catch (error) {
      if (this.isConnected) this.error = messageOf(error);
      else this.notices.fail(error);
    }
    this.working = false;
  }

  private submit(event: SubmitEvent): void {
    event.preventDefault();
    const data = new FormData(this.querySelector('form') ?? undefined);
    const field = (name: string): string => {
      const value = data.get(name);
      return typeof value === 'string' ? value : '';
    };
    const { sync } = this;
    const attempt: Attempt = {
      how: event.submitter?.getAttribute('value') === 'signUp' ? 'signUp' : 'signIn',
      name: field('Account'),
      passphrase: field('Passphrase'),
      remember: data.has('remember'),
      decide: askAboutData,
    };
    void this.attempt(async () => {
      await sync.enter(attempt);
      const { activeElement } = document;
      const here = activeElement === document.body || this.contains(activeElement);
      if (sync.signIn?.tokens && here) focusScreen();
    });
  }

  private cancel(): void {
    this.sync.forgetIdentity();
    if (this.sync.signIn?.tokens === null) this.sync.connection?.bearer.cancel();
    focusScreen();
  }

  protected override render(): TemplateResult {
    const { signIn, identity, offer, connection } = this.sync;
    const known = identity?.name ?? (signIn?.throughProvider ? signIn.name : undefined);
    const byPassphrase = identity !== undefined || !signIn?.throughProvider;
    const byProvider = !identity && (signIn ? signIn.throughProvider : offer?.provider);
    const canCancel = identity !== undefined || (signIn && !connection?.bearer.cancelled);
    const canCreate = identity ? !identity.hasAccount : !signIn;
    return html`<form class="stack" novalidate ?data-busy=${this.working} @submit=${this.submit}>
      ${
        known === undefined
          ? accountField(signIn?.name ?? '')
          : html`<p>
              As <strong><bdi>${known}</bdi></strong>
            </p>`
      }
      ${byPassphrase ? passphraseField('Passphrase', { isNew: identity && canCreate }) : nothing}
      ${canCreate ? warning() : nothing}
      ${byPassphrase ? rememberField(signIn?.remember ?? true) : nothing}
      ${this.error ? html`<p role="alert" class="error">${this.error}</p>` : nothing}
      <div class="row fill" aria-busy=${this.working}>
        ${byPassphrase && identity?.hasAccount !== false ? this.action('signIn', true) : nothing}
        ${canCreate ? this.action('signUp', identity !== undefined) : nothing}
        ${byProvider ? this.providerButton() : nothing}
        ${canCancel ? html`<button type="button" @click=${this.cancel}>Cancel</button>` : nothing}
      </div>
    </form>`;
  }

  private action(how: Attempt['how'], primary: boolean): TemplateResult {
    return html`<button
      value=${how}
      class=${primary ? 'primary' : ''}
      aria-disabled=${this.working}
    >
      ${how === 'signIn' ? 'Sign in' : 'Create account'}
    </button>`;
  }

  private providerButton(): TemplateResult {
    const leave = (): void => void this.attempt(() => this.sync.leaveForProvider());
    return html`<button type="button" aria-disabled=${this.working} @click=${leave}>
      Continue with ${this.sync.offer?.provider ?? 'the provider'}
    </button>`;
  }
}

const accountField = (name: string): TemplateResult =>
  html`<label class="field">
    <span>Account</span>
    <input
      name="Account"
      value=${name}
      autocomplete="username"
      autocapitalize="none"
      autocorrect="off"
      spellcheck="false"
    />
  </label>`;

const warning = (): TemplateResult =>
  html`<p class="hint">
    <strong>Nobody can recover a lost passphrase</strong>, not even whoever runs the server. A new
    one needs ${SHORTEST_PASSPHRASE} characters or more: a few words are best.
  </p>`;

const rememberField = (on: boolean): TemplateResult =>
  html`<label class="toggle">
    <span>Remember me</span>
    <input type="checkbox" name="remember" ?checked=${on} />
  </label>`;

declare global {
  interface HTMLElementTagNameMap {
    'sw-sign-in': SignInForm;
  }
}
