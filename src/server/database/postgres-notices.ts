/**
 * How server processes hear each other: through NOTIFY while that is proven to work, and otherwise
 * by polling. A LISTEN connection can die in silence, and a pooler may accept it and deliver nothing.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import * as v from 'valibot';
import { News } from '../../sync/protocol.ts';
import { log, reasonOf } from '../log.ts';
import { randomHex, type Listener } from './database.ts';
import { cut } from './postgres-pool.ts';

export const CHANNEL = 'stopwatch';

const CHECK_EVERY_MS = 3000;
const ECHO_MS = 2000;
const POLL_MS = 500;
const SOONEST_RETRY_MS = 500;
const LATEST_RETRY_MS = 5 * 60_000;

const about = { account: v.string(), from: v.optional(v.string()) };
const Payload = v.pipe(
  v.string(),
  v.parseJson(),
  v.variant('kind', [
    v.object({ kind: v.literal('news'), ...about, news: News }),
    v.object({ kind: v.literal('revoked'), ...about, device: v.string() }),
    v.object({ kind: v.literal('deleted'), ...about }),
  ]),
);

interface Parts {
  readonly config: pg.ClientConfig;
  readonly pool: pg.Pool;
  readonly listener: Listener;
  /** Marks this process's notices, which its listener has had directly. */
  readonly self: string;
  readonly signal: AbortSignal;
}

export class NoticeLine {
  /** `lost` has been logged, and `opening` is no news yet. */
  private state: 'opening' | 'hearing' | 'lost' = 'opening';
  private retryMs = SOONEST_RETRY_MS;
  private missedSome = false;

  constructor(private readonly parts: Parts) {}

  /** Runs until the signal. */
  start(): void {
    void Promise.allSettled([this.keepListening(), this.keepPolling()]);
  }

  private wait(ms: number, signal = this.parts.signal): Promise<void> {
    return sleep(ms, undefined, { signal, ref: false });
  }

  private async keepPolling(): Promise<never> {
    for (;;) {
      await this.wait(POLL_MS);
      if (this.state === 'hearing' && !this.missedSome) continue;
      this.missedSome = false;
      await this.parts.listener.catchUp();
    }
  }

  private async keepListening(): Promise<never> {
    for (;;) {
      const why = await this.listen().catch(reasonOf);
      this.parts.signal.throwIfAborted();
      if (this.state !== 'lost') log(`LISTEN failed, so live updates are polled: ${why}`);
      this.state = 'lost';
      await this.wait(this.retryMs);
      this.retryMs = Math.min(this.retryMs * 2, LATEST_RETRY_MS);
    }
  }

  /** Rejects once this connection does not deliver. */
  private async listen(): Promise<never> {
    const { config, listener, self, signal } = this.parts;
    const client = new pg.Client({ ...config, query_timeout: ECHO_MS });
    const broken = new AbortController();
    const stop = (): void => cut(client);
    signal.addEventListener('abort', stop);
    client.on('error', () => broken.abort());
    client.on('notification', ({ payload }) => {
      const notice = v.safeParse(Payload, payload);
      if (notice.success && notice.output.from !== self) listener.hear(notice.output);
    });
    try {
      await client.connect();
      await client.query(`listen ${CHANNEL}`);
      for (;;) {
        await this.checkEcho(client);
        if (this.state === 'lost') log('LISTEN works again');
        this.missedSome ||= this.state !== 'hearing';
        [this.state, this.retryMs] = ['hearing', SOONEST_RETRY_MS];
        await this.wait(CHECK_EVERY_MS, broken.signal).catch(() => {
          throw new Error('the connection was closed');
        });
      }
    } finally {
      signal.removeEventListener('abort', stop);
      stop();
    }
  }

  /** Sent through another connection: a pooler would pass a connection its own notification. */
  private checkEcho(client: pg.Client): Promise<void> {
    const mark = randomHex(8);
    return new Promise((resolve, reject) => {
      const heard = ({ payload }: pg.Notification): void => {
        if (payload !== mark) return;
        clearTimeout(timer);
        client.off('notification', heard);
        resolve();
      };
      const silence = new Error('a test notification did not arrive, as behind a pooler');
      const timer = setTimeout(reject, ECHO_MS, silence).unref();
      client.on('notification', heard);
      this.parts.pool.query('select pg_notify($1, $2)', [CHANNEL, mark]).catch(reject);
    });
  }
}
