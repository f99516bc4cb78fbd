/** Posting a sealed message to a push service (RFC 8030). Node's `request` follows no redirect. */
import http from 'node:http';
import https from 'node:https';
import { reasonOf } from '../log.ts';
import { isPushService } from './allowed.ts';
import type { Vapid } from './vapid.ts';

export const TIMEOUT_MS = 10_000;

export type Outcome =
  | { readonly kind: 'sent' }
  /** The subscription has ended. */
  | { readonly kind: 'gone'; readonly why: string }
  | { readonly kind: 'refused'; readonly why: string }
  | { readonly kind: 'later'; readonly why: string; readonly wait?: number };

/** In milliseconds. The header gives seconds or a date. */
function waitIn(retryAfter = ''): number | undefined {
  const isSeconds = /^\d+$/.test(retryAfter);
  const wait = isSeconds ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now();
  return wait > 0 ? wait : undefined;
}

function outcomeOf({ statusCode: status = 0, headers }: http.IncomingMessage): Outcome {
  const why = `it answered ${status}`;
  if (status >= 200 && status < 300) return { kind: 'sent' };
  if (status === 404 || status === 410) return { kind: 'gone', why };
  if (status !== 429 && status < 500) return { kind: 'refused', why };
  return { kind: 'later', why, wait: waitIn(headers['retry-after']) };
}

export class PushServices {
  private readonly plain = new http.Agent({ keepAlive: true, timeout: TIMEOUT_MS });
  private readonly secure = new https.Agent({ keepAlive: true, timeout: TIMEOUT_MS });

  constructor(
    private readonly vapid: Vapid,
    private readonly otherOrigins: readonly string[],
  ) {}

  /** The service keeps the message for `seconds` if the device is away. Never rejects. */
  async post(endpoint: string, sealed: Buffer, seconds: number): Promise<Outcome> {
    // The setting may have changed since the device subscribed.
    if (!isPushService(endpoint, this.otherOrigins)) {
      return { kind: 'refused', why: 'it is not in STOPWATCH_PUSH_ORIGINS' };
    }
    try {
      const url = new URL(endpoint);
      const headers = {
        Authorization: await this.vapid.authorization(url.origin),
        'Content-Encoding': 'aes128gcm',
        'Content-Type': 'application/octet-stream',
        TTL: seconds,
        Urgency: 'high',
      };
      return outcomeOf(await this.request(url, headers, sealed));
    } catch (error) {
      return { kind: 'later', why: reasonOf(error) };
    }
  }

  close(): void {
    this.plain.destroy();
    this.secure.destroy();
  }

  private request(
    url: URL,
    headers: http.OutgoingHttpHeaders,
    body: Buffer,
  ): Promise<http.IncomingMessage> {
    const [{ request }, agent] =
      url.protocol === 'http:' ? [http, this.plain] : [https, this.secure];
    return new Promise((resolve, reject) => {
      const sending = request(url, { method: 'POST', headers, agent }, (response) =>
        resolve(response.resume()),
      );
      const giveUp = (): void => void sending.destroy(new Error('it gave no answer in time'));
      const timer = setTimeout(giveUp, TIMEOUT_MS);
      sending.on('error', reject).on('close', () => clearTimeout(timer));
      sending.end(body);
    });
  }
}
