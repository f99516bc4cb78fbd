/** The form that creates an account, signs in to one, or signs in again when a refresh has failed. */
import '../parts/forms.css';
import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { Attempt } from '../../sync/sync.ts';
import { explain } from '../../text/explain.ts';
import { t } from '../../text/message.ts';
import { noticesContext } from '../context.ts';
import type { Notices } from '../notices.ts';
import { listen } from '../parts/controllers.ts';
import { askAboutData, askToErase } from './dialogs.ts';
import { accountField, passphraseField, rememberField, warning } from './fields.ts';
import { proxyLink } from './proxy-link.ts';
import { accountGone, providerOnly } from './reasons.ts';
import { focusScreen, SyncView } from './sync-view.ts';

const LONGEST_WAIT = 1500;

@customElement('sw-sign-in')
export class SignInForm extends SyncView {
  @consume({ context: noticesContext }) notices!: Notices;
  /** The form waits to hear whether there is a server at all. */
  @state() private asking = true;
  @state() private working = false;
  @state() private error: string | undefined;

  constructor() {
    super();
    listen(this, 'online', () => this.askOffer());
    listen(this, 'hashchange', () => this.requestUpdate());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.askOffer();
  }

  /** Without an answer the form is there all the same, and sending it says what is wrong. */
  private askOffer(): void {
    const stopWaiting = (): void => void (this.asking = false);
    this.sync.askOffer().catch(stopWaiting);
    setTimeout(stopWaiting, LONGEST_WAIT);
  }

  private async attempt(work: () => Promise<void>): Promise<void> {
    if (this.working) return;
    [this.working, this.error] = [true, undefined];
    try {
      await work();
    } catch (error) {
      if (this.isConnected) this.error = explain(error);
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
      name: field('account'),
      passphrase: field('passphrase'),
      remember: data.has('remember'),
      invite: invitation(),
      decide: askAboutData,
      askToErase,
    };
    void this.attempt(async () => {
      await sync.enter(attempt);
      if (attempt.invite && invitation()) history.replaceState(null, '', '#/sync');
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

  protected override render(): unknown {
    const { signIn, identity, offer, connection, blocked, accountGone: gone } = this.sync;
    if (this.asking && !offer && !signIn) return nothing;
    const known = identity?.name ?? (signIn?.throughProvider ? signIn.name : undefined);
    const byPassphrase = identity !== undefined || !signIn?.throughProvider;
    const byProvider = !identity && (signIn ? signIn.throughProvider : offer?.provider);
    const canCancel = identity !== undefined || (signIn && !connection?.bearer.cancelled);
    const canCreate = identity ? !identity.hasAccount : byPassphrase && (!signIn || gone);
    const createFirst = canCreate && (identity !== undefined || gone || invitation() !== undefined);
    const error = this.error ?? (blocked && explain(blocked));
    const signInButton = byPassphrase && identity?.hasAccount !== false;
    return html`<form class="stack" novalidate ?data-busy=${this.working} @submit=${this.submit}>
      ${this.introduction()}
      ${
        known === undefined
          ? accountField(signIn?.name ?? '')
          : html`<p>${t('As {name}', { name: known })}</p>`
      }
      ${byPassphrase ? passphraseField('passphrase', t('Passphrase'), { isNew: createFirst }) : nothing}
      ${canCreate ? warning() : nothing}
      ${byPassphrase ? rememberField(signIn?.remember ?? true) : nothing}
      ${error ? html`<p role="alert" class="error">${error}</p>` : nothing}
      <div class="row fill" aria-busy=${this.working}>
        ${blocked ? proxyLink(this.sync) : nothing}
        ${createFirst ? this.action('signUp', !blocked) : nothing}
        ${signInButton ? this.action('signIn', !blocked && !createFirst) : nothing}
        ${canCreate && !createFirst ? this.action('signUp', false) : nothing}
        ${byProvider ? this.providerButton() : nothing}
        ${canCancel ? html`<button type="button" @click=${this.cancel}>${t('Cancel')}</button>` : nothing}
      </div>
    </form>`;
  }

  private introduction(): unknown {
    const { signIn, identity, offer, accountGone: gone } = this.sync;
    if (signIn) return gone && !this.error ? html`<p>${accountGone(signIn.name)}</p>` : nothing;
    if (invitation()) return html`<p>${t('You are invited to create an account here.')}</p>`;
    const hint = offer?.providerSignUp && !identity && !this.error;
    return hint ? html`<p>${providerOnly(offer.provider)}</p>` : nothing;
  }

  private action(how: Attempt['how'], primary: boolean): TemplateResult {
    return html`<button
      value=${how}
      class=${primary ? 'primary' : ''}
      aria-disabled=${this.working}
    >
      ${how === 'signIn' ? t('Sign in') : t('Create account')}
    </button>`;
  }

  private providerButton(): TemplateResult {
    const provider = this.sync.offer?.provider;
    const leave = (): void => void this.attempt(() => this.sync.leaveForProvider());
    return html`<button type="button" aria-disabled=${this.working} @click=${leave}>
      ${provider ? t('Continue with {provider}', { provider }) : t('Continue with the provider')}
    </button>`;
  }
}

/** From a link that `stopwatch invite` printed. */
const invitation = (): string | undefined =>
  new URLSearchParams(location.hash.split('?')[1]).get('invite') ?? undefined;

declare global {
  interface HTMLElementTagNameMap {
    'sw-sign-in': SignInForm;
  }
}
