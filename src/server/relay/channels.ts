/** The live channels that are open on this process, as streams of server-sent events. */
import type { News } from '../../sync/protocol.ts';
import type { Listener, Notice } from '../database/database.ts';
import type { Caller } from '../accounts/devices.ts';
import { Refusal } from '../refusal.ts';

/** Keeps proxies from closing a quiet stream, and lets the client notice a dead one. */
const HEARTBEAT_MS = 20_000;
/** A client that is this many events behind is dropped. It catches up when it comes back. */
const MOST_QUEUED = 100;
const MOST_PER_DEVICE = 8;

const HEARTBEAT = Buffer.from(':\n\n');
const eventOf = (news: News): Buffer => Buffer.from(`data: ${JSON.stringify(news)}\n\n`);

interface Channel {
  readonly device: string;
  send(event: Uint8Array): void;
  close(): void;
}

export class Channels implements Listener {
  private readonly accounts = new Map<string, Set<Channel>>();
  private hearing = false;

  /** A stream that starts with `latest`, and ends with the caller's token at the latest. */
  open(caller: Caller, latest: () => Promise<News>): ReadableStream<Uint8Array> {
    if (!this.hearing) throw new Refusal(503, 'unavailable', 'The server’s database is away.');
    let channel: Channel;
    return new ReadableStream<Uint8Array>({
      start: (stream) => {
        channel = this.add(caller, stream);
        // Read after joining, so that no write falls between the two.
        latest().then((news) => channel.send(eventOf(news)), channel.close);
      },
      cancel: () => channel.close(),
    });
  }

  hear(notice: Notice): void {
    const channels = this.accounts.get(notice.account) ?? [];
    if (notice.kind === 'news') {
      const event = eventOf(notice.news);
      for (const channel of channels) channel.send(event);
    } else {
      for (const channel of channels) {
        if (notice.kind === 'deleted' || notice.device === channel.device) channel.close();
      }
    }
  }

  connected(is: boolean): void {
    this.hearing = is;
    if (is) return;
    for (const channels of this.accounts.values()) for (const channel of channels) channel.close();
  }

  private add(
    { account, device, until }: Caller,
    stream: ReadableStreamDefaultController<Uint8Array>,
  ): Channel {
    const channels = this.accounts.get(account) ?? new Set();
    const channel: Channel = {
      device,
      send(event) {
        if ((stream.desiredSize ?? 0) < -MOST_QUEUED) channel.close();
        if (channels.has(channel)) stream.enqueue(event);
      },
      close: () => {
        if (!channels.delete(channel)) return;
        if (channels.size === 0) this.accounts.delete(account);
        clearInterval(heartbeat);
        clearTimeout(expiry);
        try {
          stream.close();
        } catch {
          // The client closed it first.
        }
      },
    };
    const heartbeat = setInterval(() => channel.send(HEARTBEAT), HEARTBEAT_MS).unref();
    const expiry = setTimeout(channel.close, until - Date.now()).unref();
    this.accounts.set(account, channels.add(channel));
    const own = [...channels].filter((other) => other.device === device);
    if (own.length > MOST_PER_DEVICE) own[0]?.close();
    return channel;
  }
}
