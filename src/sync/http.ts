/** A small HTTP client. Requests, responses and errors each pass its interceptors in order. */
import * as v from 'valibot';
import { Blocked, Refused, SyncProblem, Unreachable } from './errors.ts';
import { REFUSAL_CODES, RefusalBody, TIME_HEADER } from './protocol.ts';

/** How long a server may be silent. The live channel has a heartbeat well within this. */
const PATIENCE = 45_000;
/** An upload gets time for this many bytes in each millisecond. */
const SLOWEST = 10;
/** What a proxy or a network answers when it wants a sign-in of its own. */
const GUARD_STATUSES = [401, 403, 407, 511];

export interface Options {
  readonly method?: 'GET' | 'POST' | 'DELETE';
  /** Sent as JSON. */
  readonly body?: unknown;
  readonly headers?: Readonly<Record<string, string>>;
  readonly signal?: AbortSignal;
  /** Opts out of the access token. */
  readonly anonymous?: boolean;
  readonly isRetry?: boolean;
}

export interface Call extends Options {
  readonly url: string;
}

export interface Interceptor {
  request?(call: Call): Call | Promise<Call>;
  /** Sees every response, before one that is not a success becomes an error. */
  response?(response: Response, call: Call): Response | Promise<Response>;
  /** Recovers with a response, or throws for the next interceptor to try. */
  error?(error: unknown, call: Call): Promise<Response>;
}

export class Http {
  private readonly interceptors: Interceptor[] = [];

  constructor(
    private readonly base: string,
    private readonly transport: typeof fetch = (url, init) => fetch(url, init),
  ) {}

  use(interceptor: Interceptor): this {
    this.interceptors.push(interceptor);
    return this;
  }

  /** Resolves with a success, and rejects with anything else. */
  async send(path: string, options: Options = {}): Promise<Response> {
    let call: Call = { ...options, url: new URL(path, this.base).href };
    const attempt = async (): Promise<Response> => {
      for (const step of this.interceptors) call = (await step.request?.(call)) ?? call;
      let response = await this.transmit(call);
      for (const step of this.interceptors) {
        response = (await step.response?.(response, call)) ?? response;
      }
      if (!response.ok || isDetour(response)) throw await refusalIn(response);
      return response;
    };
    return this.interceptors.reduce(
      (outcome, step) => outcome.catch((error) => step.error?.(error, call) ?? outcome),
      attempt(),
    );
  }

  async json<T>(path: string, schema: v.GenericSchema<unknown, T>, options?: Options): Promise<T> {
    return parseAnswer(schema, await wholeText(await this.send(path, options)));
  }

  private async transmit({ url, method, body, headers, signal }: Call): Promise<Response> {
    signal?.throwIfAborted();
    const json = body === undefined ? undefined : JSON.stringify(body);
    const attempt = new AbortController();
    const abort = (): void => attempt.abort();
    const timer = setTimeout(abort, PATIENCE + (json?.length ?? 0) / SLOWEST);
    signal?.addEventListener('abort', abort);
    try {
      return await this.transport(url, {
        method: method ?? (json ? 'POST' : 'GET'),
        headers: { ...(json && { 'Content-Type': 'application/json' }), ...headers },
        body: json,
        signal: attempt.signal,
        cache: 'no-store',
        // Following one could carry a token or a proof somewhere else.
        redirect: 'manual',
      });
    } catch (error) {
      throw new Unreachable(error);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  }
}

/** The body, as it arrives. It ends early on the signal, and fails if the server falls silent. */
export async function* textOf({ body }: Response, signal?: AbortSignal): AsyncGenerator<string> {
  if (!body) return;
  const [reader, decoder] = [body.getReader(), new TextDecoder()];
  const cancel = (): void => void reader.cancel().catch(() => undefined);
  signal?.addEventListener('abort', cancel);
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    while (!signal?.aborted) {
      const { done, value } = await new Promise<ReadableStreamReadResult<Uint8Array>>(
        (resolve, reject) => {
          timer = setTimeout(reject, PATIENCE);
          reader.read().then(resolve, reject);
        },
      );
      clearTimeout(timer);
      if (done) return;
      yield decoder.decode(value, { stream: true });
    }
  } catch (error) {
    throw new Unreachable(error);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', cancel);
    cancel();
  }
}

async function wholeText(response: Response): Promise<string> {
  let text = '';
  for await (const piece of textOf(response)) text += piece;
  return text;
}

export const fromJson = <T>(schema: v.GenericSchema<unknown, T>, text: string): T | undefined => {
  const result = v.safeParse(v.pipe(v.string(), v.parseJson(), schema), text);
  return result.success ? result.output : undefined;
};

export function parseAnswer<T>(schema: v.GenericSchema<unknown, T>, text: string): T {
  const answer = fromJson(schema, text);
  if (answer === undefined) throw new SyncProblem({ kind: 'bad-answer' });
  return answer;
}

/** A redirect, or a page where the server would give data. */
const isDetour = ({ type, status, ok, headers }: Response): boolean =>
  type === 'opaqueredirect' ||
  (status >= 300 && status < 400) ||
  (ok && !headers.has(TIME_HEADER) && /^text\/html/i.test(headers.get('Content-Type') ?? ''));

/** Only the server's own word ends a sign-in or is taken as final, so a proxy's is told apart. */
async function refusalIn(response: Response): Promise<Error> {
  const { status, headers } = response;
  const body = fromJson(RefusalBody, await wholeText(response).catch(() => ''));
  // Some gateways answer in the same shape, and some drop the server's header.
  const isOwn = headers.has(TIME_HEADER) || REFUSAL_CODES.some((code) => code === body?.code);
  if (body && isOwn) return new Refused(status, body);
  if (GUARD_STATUSES.includes(status) || isDetour(response)) return new Blocked(status);
  if (status >= 502 && status <= 504) return new Unreachable();
  return new Refused(status, { code: status === 413 ? 'too-large' : 'unknown' });
}
