/** When rounds run: after each change here, on news from the server, and again after a failure. */
import { MINUTE, SECOND } from '../../core/duration.ts';
import { Watchable } from '../../core/watchable.ts';
import type { WholeLog } from '../../storage/whole-log.ts';
import { SignInCancelled } from '../auth/bearer.ts';
import type { Exchange } from './exchange.ts';
import { round } from './round.ts';
import { Blocked, isRefused, Refused, SyncProblem, Unreachable } from '../errors.ts';
import type { News } from '../protocol.ts';
import { unsent } from './push.ts';

export type Status =
  | { readonly kind: 'synced' }
  | { readonly kind: 'syncing'; readonly fraction?: number }
  | { readonly kind: 'offline'; readonly waiting: boolean }
  /** A proxy answers in the server's place, with this HTTP status. */
  | { readonly kind: 'blocked'; readonly status: number }
  | { readonly kind: 'failed'; readonly error: unknown };

type Parts = Pick<Exchange, 'key' | 'relay' | 'tally'> & {
  readonly store: Exchange['store'] & Pick<WholeLog, 'watch' | 'saved'>;
};

const INCOMPLETE: Status = { kind: 'failed', error: new SyncProblem({ kind: 'incomplete' }) };

/** Trying again would not help: these wait for the person. A proxy's 403 is not among them. */
const isFinal = (error: unknown): boolean =>
  isRefused(error, 403) || error instanceof SignInCancelled;

/** Doubles from half a second. The jitter keeps devices from all coming back together. */
function backOff(failures: number, error: unknown): number {
  const longest = error instanceof Refused && error.status < 500 ? 2 * MINUTE : 15 * SECOND;
  return Math.min(SECOND * 2 ** (failures - 2), longest) * (0.7 + 0.3 * Math.random());
}

/** Runs until the relay's signal. */
export class Engine extends Watchable {
  private readonly exchange: Exchange;
  private readonly news: News[] = [];
  private due = false;
  private mustAsk = false;
  private running = false;
  private halted = false;
  private fraction: number | undefined;
  private failures = 0;
  private trouble: Status | undefined;
  private retry: ReturnType<typeof setTimeout> | undefined;
  private channel = new AbortController();

  constructor(private readonly parts: Parts) {
    super();
    const advanced = (fraction: number): void => {
      this.fraction = fraction;
      this.changed();
    };
    this.exchange = { ...parts, tooLarge: new Map(), advanced };
    const stopWatching = parts.store.watch(() => this.wake());
    parts.relay.signal.addEventListener('abort', () => {
      stopWatching();
      this.halt();
    });
    this.reconnect();
  }

  /** `synced` only while nothing here waits and nothing is known to wait there. */
  get status(): Status {
    const { fraction, trouble } = this;
    if (fraction !== undefined) return { kind: 'syncing', fraction };
    if (trouble) return trouble;
    if (this.parts.relay.standing?.incomplete) return INCOMPLETE;
    return { kind: this.running || !this.parts.store.saved ? 'syncing' : 'synced' };
  }

  /** The account's head, while this device is known to have every record up to it. */
  get head(): string | undefined {
    const { relay, tally } = this.parts;
    // After a failed upload, the download before it still stands.
    const current = !this.trouble || relay.standing?.end === tally.progress.cursor;
    return current && !this.running && !this.halted ? tally.progress.head : undefined;
  }

  get subscribers(): string | undefined {
    return this.parts.relay.standing?.subscribers;
  }

  /** How many of the server's records could not be decrypted. */
  get unreadable(): number {
    return this.parts.tally.progress.unreadable.length;
  }

  /** For when the person asks, or has signed in again: also tries what was refused for good. */
  restart(): void {
    this.halted = this.parts.relay.signal.aborted;
    this.trouble = undefined;
    this.exchange.tooLarge.clear();
    this.reconnect();
  }

  /** For when the network may have changed, or the device slept: the channel may be dead. */
  reconnect(): void {
    if (this.halted) return;
    this.failures = 0;
    this.openChannel();
    this.wake(true);
  }

  private openChannel(): void {
    this.channel.abort();
    this.channel = new AbortController();
    void this.listen(this.channel.signal);
  }

  private halt(): void {
    this.halted = true;
    this.channel.abort();
    clearTimeout(this.retry);
  }

  private wake(ask = false): void {
    this.due = true;
    this.mustAsk ||= ask;
    if (!this.running) void this.run();
  }

  private async run(): Promise<void> {
    this.running = true;
    this.changed();
    while (this.due && !this.halted) {
      clearTimeout(this.retry);
      this.parts.tally.behind ||= this.mustAsk;
      this.due = this.mustAsk = false;
      try {
        this.succeed(await round(this.exchange, this.news.splice(0)));
      } catch (error) {
        await this.recover(error);
      }
      this.fraction = undefined;
      this.changed();
    }
    this.running = false;
    this.changed();
  }

  private succeed(tooLarge: Refused | undefined): void {
    if (this.halted) return;
    // The server is back, so the channel need not sit out its own back-off.
    if (this.failures > 0) this.openChannel();
    this.failures = 0;
    this.trouble = tooLarge && {
      kind: 'failed',
      error: new SyncProblem({ kind: 'change-too-large', megabytes: tooLarge.reason.megabytes }),
    };
  }

  private async recover(error: unknown): Promise<void> {
    if (this.halted) return;
    if (isFinal(error)) return this.giveUp(error);
    // A first failure is often only a connection that had gone stale.
    if (this.failures++ === 0 && !(error instanceof Refused)) return this.wake();
    this.retry = setTimeout(() => this.wake(), backOff(this.failures, error));
    if (error instanceof Unreachable) {
      const records = await unsent(this.exchange).then(
        (found) => found.records.length,
        () => 1,
      );
      this.trouble = { kind: 'offline', waiting: records > 0 || !this.parts.store.saved };
    } else if (error instanceof Blocked) this.trouble = { kind: 'blocked', status: error.status };
    else this.trouble = { kind: 'failed', error };
  }

  private giveUp(error: unknown): void {
    this.halt();
    this.trouble = { kind: 'failed', error };
    this.changed();
  }

  /** Keeps the live channel open. While it cannot, each attempt is a poll. */
  private async listen(signal: AbortSignal): Promise<void> {
    let failures = 0;
    while (!signal.aborted) {
      let failure: unknown;
      try {
        for await (const news of this.parts.relay.listen(signal)) {
          failures = 0;
          this.news.push(news);
          this.wake();
        }
      } catch (error) {
        failure = error;
      }
      if (signal.aborted) return;
      if (isFinal(failure)) return this.giveUp(failure);
      // A channel that worked ends with its token, and the next is opened at once.
      if (failures++ === 0) continue;
      if (this.failures === 0) this.wake(true);
      await new Promise((resolve) => setTimeout(resolve, backOff(failures, failure)));
    }
  }
}
