/** The sync client as the screens see it: who is signed in, and the ways in and out. */
import { nameKey } from '../core/sessions/names.ts';
import { Watchable } from '../core/watchable.ts';
import type { Store } from '../storage/store.ts';
import { subtle } from '../transfer/backup/passphrase.ts';
import * as account from './auth/account.ts';
import { hold } from './auth/bearer.ts';
import { settleErasures, type AskToErase } from './replication/erasures.ts';
import { Relay } from './replication/relay.ts';
import { Connection, type Surroundings } from './connection.ts';
import { deviceName } from './auth/device-name.ts';
import { Blocked, isRefused, Refused, SyncProblem, Unreachable } from './errors.ts';
import { Http } from './http.ts';
import { forgetSync } from './last-sync.ts';
import { Ledger } from './replication/saved-progress.ts';
import { Offer, type Identity } from './protocol.ts';
import { leaveForProvider, returnFromProvider } from './auth/provider.ts';
import { Vault, type SignIn } from './auth/vault.ts';
import type { Clock } from '../platform/clock.ts';
import { renewDevice } from '../platform/device.ts';
import { serverAddress } from '../platform/server-address.ts';
import { clearDevice } from '../storage/erasing.ts';
import { importKey } from './keys.ts';
import { followOtherTabs, forgetOffset } from './replication/clock-offset.ts';

export interface Attempt {
  readonly how: 'signUp' | 'signIn';
  /** Not used once the provider has said who it is. */
  readonly name: string;
  readonly passphrase: string;
  readonly remember: boolean;
  /** From a link that allows one sign-up. */
  readonly invite: string | undefined;
  /** Asked when the device holds another account's data. No answer cancels the sign-in. */
  readonly decide: (previous: string, next: string) => Promise<'add' | 'remove' | undefined>;
  /** Asked when something that was erased here is still in the account. */
  readonly askToErase: AskToErase;
}

export class Sync extends Watchable {
  readonly server = serverAddress();
  readonly vault: Vault;
  /** Whether the stored sign-in has been looked for. */
  opened = false;
  /** What the server offers, once it has been asked. */
  offer: Offer | undefined;
  /** What answered in the server's place when it was last asked. */
  blocked: Blocked | undefined;
  /** Whether the server no longer has the account that needs signing in to. */
  accountGone = false;
  /** Who the provider says this is. The passphrase is still to be given. */
  identity: Identity | undefined;
  connection: Connection | undefined;
  private readonly http = new Http(this.server);
  private readonly ledger: Ledger;
  private device: string | undefined;
  private checked: string | undefined;

  constructor(
    private readonly store: Store,
    private readonly clock: Clock,
    private readonly describe: Surroundings['describe'],
  ) {
    super();
    const database = store.log.database.store({ patience: 20_000 });
    this.vault = new Vault(database);
    // Loading writes the sign-in back, if it was lost with the ledger.
    this.ledger = new Ledger(database, () => this.vault.load());
    this.vault.watch(() => this.followVault());
    followOtherTabs(store, clock);
  }

  get signIn(): SignIn | undefined {
    return this.vault.signIn;
  }

  async open(): Promise<void> {
    try {
      [this.identity] = await Promise.all([returnFromProvider(this.http), this.vault.load()]);
    } finally {
      this.opened = true;
      this.changed();
    }
  }

  /** Rejects if the server cannot be reached or is failing. */
  async askOffer(): Promise<Offer> {
    this.offer = await this.http.json('server.json', Offer).catch((error: unknown) => {
      this.blocked = error instanceof Blocked ? error : undefined;
      const passing = error instanceof Refused && (error.status >= 500 || error.status === 429);
      if (!passing && !this.blocked && !(error instanceof Unreachable)) return { sync: false };
      this.changed();
      throw error;
    });
    this.blocked = undefined;
    this.changed();
    return this.offer;
  }

  /** Creates an account or signs in to one. */
  async enter({
    how,
    passphrase,
    remember,
    invite,
    decide,
    askToErase,
    ...typed
  }: Attempt): Promise<void> {
    subtle();
    if (!this.offer?.sync && !(await this.askOffer()).sync)
      throw new SyncProblem({ kind: 'no-server' });
    const { identity } = this;
    const name = identity?.name ?? account.checkAccountName(typed.name);
    const who = identity ? { ticket: identity.ticket } : { name };
    const device = { name: deviceName(), remember };
    const entry = await account[how](this.http, who, passphrase, device, invite).catch(
      (error: unknown) => this.refuse(error, name),
    );
    const signIn: SignIn = {
      account: entry.account,
      device: entry.device,
      key: entry.key,
      tokens: hold(entry.tokens),
      name,
      remember,
      throughProvider: identity !== undefined,
    };
    const goesOn = await this.adopt(signIn, decide, () => this.settle(entry, askToErase));
    const unused = goesOn ? await this.vault.save(signIn) : signIn;
    if (unused?.tokens) void account.signOut(this.http, unused.tokens.refresh);
    this.forgetIdentity();
  }

  leaveForProvider(): Promise<void> {
    return leaveForProvider(this.http);
  }

  forgetIdentity(): void {
    this.identity = undefined;
    this.changed();
  }

  /** Ends the sign-in here at once. Resolves with whether the server could be told. */
  async signOut(): Promise<boolean> {
    const tokens = this.signIn?.tokens;
    await this.forgetSignIn();
    return !tokens || account.signOut(this.http, tokens.refresh);
  }

  /** Ends the sign-in without telling the server. */
  async forgetSignIn(): Promise<void> {
    await this.vault.clear();
    forgetSync();
    forgetOffset(this.store, this.clock);
  }

  /** A server that has lost an account cannot tell it from a wrong name. This device can. */
  private async refuse(error: unknown, name: string): Promise<never> {
    if (isRefused(error, 'expired')) this.forgetIdentity();
    if (error instanceof Blocked) this.blocked = error;
    if (isRefused(error, 'wrong') || isRefused(error, 'no-accounts')) {
      const previous = await this.ledger.read();
      const same = previous && nameKey(previous.name) === nameKey(name);
      if (same && (await account.isGone(this.http, previous.account))) {
        throw new SyncProblem({ kind: 'account-gone', name });
      }
    }
    throw error;
  }

  /** Asks once each time that sign-in becomes needed. */
  private async checkAccount(signIn: SignIn | undefined): Promise<void> {
    const needed = signIn?.tokens === null ? signIn.account : undefined;
    if (needed === this.checked) return;
    [this.checked, this.accountGone] = [needed, false];
    if (!needed || !(await account.isGone(this.http, needed))) return;
    this.accountGone = this.checked === needed;
    this.changed();
  }

  /** Makes the device's data this account's. Data from another account is never taken unasked. */
  private async adopt(
    signIn: SignIn,
    decide: Attempt['decide'],
    settle: () => Promise<boolean>,
  ): Promise<boolean> {
    const { store, ledger } = this;
    const previous = await ledger.read();
    if (previous?.account === signIn.account) return settle();
    const isForeign = previous && store.state.through.n >= 0;
    const choice = isForeign ? await decide(previous.name, signIn.name) : 'add';
    if (!choice || (choice === 'add' && !(await settle()))) return false;
    if (previous) await this.vault.clear();
    if (choice === 'remove') {
      await clearDevice(store);
      renewDevice();
    }
    await ledger.assign(signIn);
    return true;
  }

  /** Nothing is sent before it is clear what becomes of erasures that the account has not had. */
  private async settle({ key, tokens }: account.Entry, ask: AskToErase): Promise<boolean> {
    const authorization = { Authorization: `Bearer ${tokens.access}` };
    const http = new Http(this.server).use({
      request: (call) => ({ ...call, headers: { ...call.headers, ...authorization } }),
    });
    const relay = new Relay(http, new AbortController().signal);
    return settleErasures(this.store, relay, await importKey(key), ask);
  }

  private followVault(): void {
    const { signIn, server, store, clock, vault, ledger, describe } = this;
    if (signIn?.account !== this.connection?.signIn.account) {
      this.connection?.close();
      this.connection =
        signIn && new Connection(signIn, { server, store, clock, vault, ledger, describe });
      this.connection?.watch(() => this.changed());
    } else if (signIn?.device !== this.device) this.connection?.resume();
    this.device = signIn?.device;
    void this.checkAccount(signIn);
    this.changed();
  }
}
