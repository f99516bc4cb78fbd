/** The interceptor that signs requests: it adds the access token, and gets a new one when needed. */
import * as v from 'valibot';
import { Watchable } from '../../core/watchable.ts';
import { Blocked, isRefused, SyncProblem } from '../errors.ts';
import { fromJson, type Call, type Http, type Interceptor } from '../http.ts';
import { Tokens } from '../protocol.ts';

/** A token is replaced when this much of its life has passed. */
const REFRESH_AT = 0.8;

export const HeldTokens = v.object({ ...Tokens.entries, refreshAt: v.number() });
export type HeldTokens = v.InferOutput<typeof HeldTokens>;

/** Where one account's tokens are kept for all tabs. `null` means that sign-in is needed. */
export interface Keeper {
  tokens(): HeldTokens | null;
  /** Swaps the stored tokens, in one tab at a time. */
  swap(change: (stored: HeldTokens | null) => Promise<HeldTokens | null>): Promise<void>;
}

export class SignInCancelled extends SyncProblem {
  constructor() {
    super({ kind: 'sign-in-cancelled' });
  }
}

const Lifetime = v.object({ iat: v.number(), exp: v.number() });

/** Counts the token's life from now, so that a wrong clock on this device does not matter. */
export function hold(tokens: Tokens): HeldTokens {
  const payload = tokens.access.split('.')[1] ?? '';
  const claims = fromJson(Lifetime, atob(payload.replaceAll('-', '+').replaceAll('_', '/')));
  if (!claims) throw new SyncProblem({ kind: 'bad-answer' });
  return { ...tokens, refreshAt: Date.now() + (claims.exp - claims.iat) * 1000 * REFRESH_AT };
}

export class Bearer extends Watchable implements Interceptor {
  /** Whether the person was asked to sign in again and said no. */
  cancelled = false;
  private readonly refreshes = new Map<string, Promise<void>>();

  /** Only addresses under `api`, which ends in a slash, get the token. */
  constructor(
    private readonly http: Http,
    private readonly api: string,
    private readonly keeper: Keeper,
  ) {
    super();
  }

  async request(call: Call): Promise<Call> {
    if (!this.signs(call)) return call;
    const held = this.keeper.tokens();
    if (held && Date.now() >= held.refreshAt && !call.isRetry) await this.refresh(held.access);
    const { access } = await this.signedIn();
    return { ...call, headers: { ...call.headers, Authorization: `Bearer ${access}` } };
  }

  async error(error: unknown, call: Call): Promise<Response> {
    const sent = call.headers?.Authorization?.replace('Bearer ', '');
    // A proxy may have put its own page on the server's 401. A refresh does no harm either way.
    const stale = isRefused(error, 401) || (error instanceof Blocked && error.status === 401);
    if (!stale || !this.signs(call) || !sent || call.isRetry) throw error;
    await this.refresh(sent);
    return this.http.send(call.url, { ...call, isRetry: true });
  }

  /** After a sign-in, in any tab: lets the waiting requests go. */
  resume(): void {
    this.cancelled = false;
    this.changed();
  }

  /** Rejects the waiting requests, and later ones until `resume`. */
  cancel(): void {
    this.cancelled = true;
    this.changed();
  }

  private signs({ url, anonymous }: Call): boolean {
    return !anonymous && url.startsWith(this.api);
  }

  private signedIn(): Promise<HeldTokens> {
    return new Promise((resolve, reject) => {
      const check = (): void => {
        const tokens = this.keeper.tokens();
        if (!tokens && !this.cancelled) return;
        stop();
        if (tokens) resolve(tokens);
        else reject(new SignInCancelled());
      };
      const stop = this.watch(check);
      check();
    });
  }

  /** Replaces the token `stale`, unless another request or another tab already has. */
  private refresh(stale: string): Promise<void> {
    const refresh =
      this.refreshes.get(stale) ??
      this.keeper
        .swap(async (stored) => (stored?.access === stale ? this.redeem(stored) : stored))
        .finally(() => this.refreshes.delete(stale));
    this.refreshes.set(stale, refresh);
    return refresh;
  }

  /** Unless the server rejects the token itself, a failure leaves it to be tried again. */
  private async redeem({ refresh }: Tokens): Promise<HeldTokens | null> {
    try {
      const options = { body: { refresh }, anonymous: true };
      return hold(await this.http.json(`${this.api}auth/refresh`, Tokens, options));
    } catch (error) {
      if (isRefused(error, 401) || isRefused(error, 'malformed')) return null;
      throw error;
    }
  }
}
