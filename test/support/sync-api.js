// The sync API by plain requests, as docs/sync.md describes it.
import { randomBytes } from 'node:crypto';

export const hex = (bytes) => randomBytes(bytes).toString('hex');

export const newLock = () => ({
  salt: hex(16),
  proof: hex(32),
  wrappedKey: randomBytes(92).toString('base64'),
});

/** The server cannot tell random bytes from ciphertext. */
export const sealed = (id, { cut = 0, bytes = 60 } = {}) => ({
  id,
  cut,
  data: randomBytes(bytes).toString('base64'),
});

const device = { name: 'Test', remember: true };

export class Client {
  /** `grant` is the answer to a sign-in. */
  constructor(url, grant = {}) {
    Object.assign(this, grant, { url });
  }

  fetch(path, { body, headers, ...init } = {}) {
    return fetch(new URL(`api/${path}`, this.url), {
      method: body === undefined ? 'GET' : 'POST',
      body: typeof body === 'string' ? body : JSON.stringify(body),
      headers: {
        'Content-Type': 'application/json',
        ...(this.tokens && { Authorization: `Bearer ${this.tokens.access}` }),
        ...headers,
      },
      ...init,
    });
  }

  async call(path, body, init) {
    const response = await this.fetch(path, { body, ...init });
    return { status: response.status, headers: response.headers, body: await response.json() };
  }

  async ok(path, body, init) {
    const answer = await this.call(path, body, init);
    if (answer.status >= 300) throw new Error(`${answer.status} ${answer.body.message}`);
    return answer.body;
  }

  trySignUp(name, lock = newLock()) {
    return this.call('auth/sign-up', { who: { name }, lock, device });
  }

  trySignIn(name, proof, init) {
    return this.call('auth/sign-in', { who: { name }, proof, device }, init);
  }

  async signUp(name = 'ann', lock = newLock()) {
    const grant = await this.ok('auth/sign-up', { who: { name }, lock, device });
    return new Client(this.url, { ...grant, name, lock });
  }

  /** One more device on this one's account. */
  async another({ url = this.url, remember = true } = {}) {
    const { name, lock } = this;
    const body = { who: { name }, proof: lock.proof, device: { ...device, remember } };
    return new Client(url, { ...(await new Client(url).ok('auth/sign-in', body)), name, lock });
  }

  async refresh() {
    this.tokens = await this.ok('auth/refresh', { refresh: this.tokens.refresh });
  }

  upload(...records) {
    return this.ok('records', { records });
  }

  subscribe(endpoint) {
    return this.ok('alarms/subscription', { endpoint, sealed: sealed('').data });
  }

  /** Replaces the coming alarms of this device, or of another. */
  async schedule(alarms, { device } = this, head = undefined) {
    head ??= (await this.download()).head;
    return this.ok(`alarms/devices/${device}`, { head, from: Date.now(), alarms });
  }

  /** Follows the pages to the end. */
  async download(from = 0) {
    const page = await this.ok(`records?from=${from}`);
    if (page.to === page.end) return { ...page, pages: 1 };
    const rest = await this.download(page.to);
    return { ...rest, records: [...page.records, ...rest.records], pages: rest.pages + 1 };
  }

  /** The live channel's events. */
  async *listen(signal) {
    const response = await this.fetch('records/live', { signal });
    if (!response.ok) throw new Error(`${response.status} ${(await response.json()).message}`);
    const decoder = new TextDecoder();
    let rest = '';
    for await (const bytes of response.body) {
      const events = (rest + decoder.decode(bytes)).split('\n\n');
      rest = events.pop();
      for (const event of events) if (event.startsWith('data: ')) yield JSON.parse(event.slice(6));
    }
  }
}
