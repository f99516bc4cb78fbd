/** The live channels that are open on this process, as streams of server-sent events. */
import type { News } from '../../sync/protocol.ts';
import type { Listener, Notice } from '../database/database.ts';
import { log, reasonOf } from '../log.ts';
import { Refusal } from '../refusal.ts';

/** Keeps proxies from closing a quiet stream, and lets the client notice a dead one. */
const HEARTBEAT_MS = 20_000;
/** A client that is this many events behind is dropped. It catches up when it comes back. */
const MOST_QUEUED = 100;
const MOST_PER_DEVICE = 8;
const MOST_PER_SURVEY = 5000;

const HEARTBEAT = Buffer.from(':\n\n');

/** All that the relay knows of who is calling. It never asks how they proved it. */
export interface Caller {
  /** Whose log they may read and write. */
  readonly account: string;
  readonly device: string;
  /** When their right to it expires, in milliseconds. */
  readonly until: number;
}

/** The latest news for each of these devices that may still read. */
export type Survey = (devices: readonly string[]) => Promise<ReadonlyMap<string, News>>;

interface Event {
  readonly bytes: Uint8Array;
  /** The same for two events that leave a reader knowing the same. */
  readonly gist: string;
}

const eventOf = (news: News): Event => ({
  bytes: Buffer.from(`data: ${JSON.stringify(news)}\n\n`),
  gist: [news.head, news.incomplete, news.subscribers].join(),
});

interface Channel {
  readonly device: string;
  tell(event: Event): void;
  close(): void;
}

export class Channels implements Listener {
  private readonly accounts = new Map<string, Set<Channel>>();
  private closed = false;

  constructor(private readonly survey: Survey) {}

  /** A stream that starts with `latest`, and ends with the caller's token at the latest. */
  open(
    caller: Caller,
    latest: () => Promise<News>,
    closed: () => void,
  ): ReadableStream<Uint8Array> {
    if (this.closed) throw new Refusal(503, 'unavailable', 'The server is stopping.');
    let channel: Channel;
    return new ReadableStream<Uint8Array>({
      start: (stream) => {
        channel = this.add(caller, stream, closed);
        // Read after joining, so that no write falls between the two.
        latest().then((news) => channel.tell(eventOf(news)), channel.close);
      },
      cancel: () => channel.close(),
    });
  }

  hear(notice: Notice): void {
    const channels = this.accounts.get(notice.account) ?? [];
    if (notice.kind === 'news') {
      const event = eventOf(notice.news);
      for (const channel of channels) channel.tell(event);
    } else {
      for (const channel of channels) {
        if (notice.kind === 'deleted' || notice.device === channel.device) channel.close();
      }
    }
  }

  /** Without a database the channels close, so that no device takes silence for being in step. */
  async catchUp(): Promise<void> {
    const all = this.all();
    try {
      while (all.length > 0) {
        const some = all.splice(0, MOST_PER_SURVEY);
        const latest = await this.survey(some.map(({ device }) => device));
        for (const channel of some) {
          const news = latest.get(channel.device);
          if (news) channel.tell(eventOf(news));
          else channel.close();
        }
      }
    } catch (error) {
      if (!this.closed) log(`looking for changes failed: ${reasonOf(error)}`);
      for (const channel of this.all()) channel.close();
    }
  }

  close(): void {
    this.closed = true;
    for (const channel of this.all()) channel.close();
  }

  private all(): Channel[] {
    return [...this.accounts.values()].flatMap((channels) => [...channels]);
  }

  private add(
    { account, device, until }: Caller,
    stream: ReadableStreamDefaultController<Uint8Array>,
    closed: () => void,
  ): Channel {
    const channels = this.accounts.get(account) ?? new Set();
    let told: string | undefined;
    const send = (bytes: Uint8Array): void => {
      if ((stream.desiredSize ?? 0) < -MOST_QUEUED) channel.close();
      if (channels.has(channel)) stream.enqueue(bytes);
    };
    const channel: Channel = {
      device,
      tell({ bytes, gist }) {
        if (gist !== told) send(bytes);
        told = gist;
      },
      close: () => {
        if (!channels.delete(channel)) return;
        if (channels.size === 0) this.accounts.delete(account);
        clearInterval(heartbeat);
        clearTimeout(expiry);
        if (!this.closed) closed();
        try {
          stream.close();
        } catch {
          // The client closed it first.
        }
      },
    };
    const heartbeat = setInterval(() => send(HEARTBEAT), HEARTBEAT_MS).unref();
    const expiry = setTimeout(channel.close, until - Date.now()).unref();
    this.accounts.set(account, channels.add(channel));
    const own = [...channels].filter((other) => other.device === device);
    if (own.length > MOST_PER_DEVICE) own[0]?.close();
    return channel;
  }
}
