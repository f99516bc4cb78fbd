/** One tab's part in syncing an account. The tab last used does the work, and tells the others. */
import { Watchable } from '../core/watchable.ts';
import type { Store } from '../storage/store.ts';
import { Bearer } from './auth/bearer.ts';
import { Engine, type Status } from './replication/engine.ts';
import { Http } from './http.ts';
import { importKey } from './keys.ts';
import { noteSync } from './last-sync.ts';
import type { Ledger } from './replication/saved-progress.ts';
import { Relay } from './replication/relay.ts';
import { watchOffset } from './replication/clock-offset.ts';
import { Lead } from './tabs.ts';
import { Tally } from './replication/progress.ts';
import type { SignIn, Vault } from './auth/vault.ts';
import type { Clock } from '../platform/clock.ts';
import { WholeLog } from '../storage/whole-log.ts';

/** As a status, but fit to be passed to another tab, which an error is not. */
export type ReportedStatus =
  Exclude<Status, { kind: 'failed' }> | { readonly kind: 'failed'; readonly message: string };

export interface Report {
  readonly status: ReportedStatus;
  /** How many of the server's records could not be decrypted. */
  readonly unreadable: number;
  /** How far this device's clock is ahead of the server's. */
  readonly skew: number;
}

/** What a device knows once it has all the server's records. */
export interface InStep {
  readonly head: string;
  /** The server's mark for who takes alarms. */
  readonly subscribers: string | undefined;
  /** How far this device's clock is ahead of the server's. */
  readonly ahead: number;
}

export interface Surroundings {
  readonly server: string;
  readonly store: Store;
  readonly clock: Clock;
  readonly vault: Vault;
  readonly ledger: Ledger;
  /** Puts a failure into words. */
  readonly describe: (error: unknown) => string;
}

export class Connection extends Watchable {
  /** It signs its requests for this account only. */
  readonly http: Http;
  readonly bearer: Bearer;
  report: Report = { status: { kind: 'syncing' }, unreadable: 0, skew: 0 };
  private engine: Engine | undefined;
  private readonly lead: Lead;
  private readonly tabs: BroadcastChannel;
  private readonly open = new AbortController();

  constructor(
    readonly signIn: Pick<SignIn, 'account' | 'name' | 'key'>,
    private readonly around: Surroundings,
  ) {
    super();
    const { server, store, vault } = around;
    this.http = new Http(server);
    this.bearer = new Bearer(this.http, `${server}api/`, vault.keeperOf(signIn.account));
    this.http.use(this.bearer).use(watchOffset(store, around.clock, (skew) => this.tell({ skew })));
    this.bearer.watch(() => this.changed());

    const name = `stopwatch.sync.${signIn.account}`;
    this.tabs = new BroadcastChannel(name);
    this.tabs.onmessage = ({ data }: MessageEvent<Report>) => this.engine ?? this.show(data);
    this.lead = new Lead(name, (signal) => void this.work(signal));

    const { signal } = this.open;
    const reconnect = (): void => this.engine?.reconnect();
    const shown = (): void => void (document.hidden || (this.engine ? reconnect() : this.take()));
    for (const type of ['online', 'offline']) addEventListener(type, reconnect, { signal });
    for (const type of ['focus', 'pointerdown', 'keydown']) {
      addEventListener(type, () => this.take(), { signal });
    }
    document.addEventListener('visibilitychange', shown, { signal });
    const stopWatching = store.watch(() => store.saved || document.hidden || this.take());
    signal.addEventListener('abort', stopWatching);
    shown();
  }

  /** Nothing while this tab is not the one that syncs, or is behind. */
  get inStep(): InStep | undefined {
    const { head, subscribers } = this.engine ?? {};
    return head === undefined
      ? undefined
      : { head, subscribers, ahead: -this.around.clock.toServer(0) };
  }

  get closed(): AbortSignal {
    return this.open.signal;
  }

  /** Tries again now, whatever went wrong. */
  retry(): void {
    this.take();
    this.engine?.restart();
  }

  /** After a new sign-in to the same account, in any tab. */
  resume(): void {
    this.bearer.resume();
    this.engine?.restart();
  }

  close(): void {
    this.open.abort();
    this.lead.leave();
    this.bearer.cancel();
    this.tabs.close();
  }

  private take(): void {
    if (this.engine || this.open.signal.aborted) return;
    this.show({ ...this.report, status: { kind: 'syncing' } });
    this.lead.take();
  }

  private async work(signal: AbortSignal): Promise<void> {
    const { store, ledger, describe } = this.around;
    const key = await importKey(this.signIn.key);
    if (signal.aborted) return;
    const [relay, tally] = [new Relay(this.http, signal), new Tally(ledger, this.signIn)];
    const engine = (this.engine = new Engine({ key, store: new WholeLog(store), relay, tally }));
    const tell = (): void => {
      const { status, unreadable } = engine;
      if (status.kind === 'synced') noteSync(this.signIn.account);
      const failed = status.kind === 'failed';
      this.tell({
        status: failed ? { kind: 'failed', message: describe(status.error) } : status,
        unreadable,
      });
    };
    const stopWatching = engine.watch(tell);
    signal.addEventListener('abort', () => {
      stopWatching();
      this.engine = undefined;
    });
    tell();
  }

  private tell(changes: Partial<Report>): void {
    this.show({ ...this.report, ...changes });
    if (this.engine) this.tabs.postMessage(this.report);
  }

  private show(report: Report): void {
    this.report = report;
    this.changed();
  }
}
