/**
 * Signing in through an OpenID Connect provider. The provider sends the browser back to the app,
 * which brings the code here with the `flow` it was given at the start. So the code is of use
 * only in the tab that asked for it, and the server keeps nothing in between.
 */
import * as oidc from 'openid-client';
import * as v from 'valibot';
import type { ProviderFlow } from '../../sync/protocol.ts';
import { sha256 } from '../database/database.ts';
import { printable } from '../log.ts';
import { Refusal } from '../refusal.ts';
import { AUTH_METHODS, type AuthMethod, type ProviderSettings } from '../settings.ts';
import { describe, issuerIn, refusesClient } from './provider-errors.ts';
import type { Signer } from './signer.ts';

const FLOW_SECONDS = 15 * 60;
const TIMEOUT_SECONDS = 10;

const Flow = v.object({
  redirect: v.string(),
  state: v.string(),
  nonce: v.string(),
  verifier: v.string(),
});

type Method = AuthMethod | 'none';

const CREDENTIALS: Record<Method, (secret?: string) => oidc.ClientAuth> = {
  client_secret_post: oidc.ClientSecretPost,
  client_secret_basic: oidc.ClientSecretBasic,
  none: oidc.None,
};

/** The ways to prove the client, best first. Metadata cannot say which one it was registered with. */
function methodsFor(
  { clientSecret, authMethod }: ProviderSettings,
  metadata: oidc.ServerMetadata,
): readonly Method[] {
  if (!clientSecret) return ['none'];
  if (authMethod) return [authMethod];
  const listed = metadata.token_endpoint_auth_methods_supported;
  const offered = AUTH_METHODS.filter((method) => listed?.includes(method));
  // The standard reads silence as Basic.
  return offered.length > 0 ? offered : ['client_secret_basic', 'client_secret_post'];
}

export class Provider {
  private readonly clients = new Map<Method, Promise<oidc.Configuration>>();
  /** Tried last from now on, as a provider may spend the code on a refused attempt. */
  private refused: Method | undefined;

  constructor(
    private readonly settings: ProviderSettings,
    private readonly signer: Signer,
  ) {}

  /** The provider accepts only a `redirect` that is registered with it. */
  async start(redirect: string): Promise<ProviderFlow> {
    const [state, nonce] = [oidc.randomState(), oidc.randomNonce()];
    const verifier = oidc.randomPKCECodeVerifier();
    const url = oidc.buildAuthorizationUrl(await this.client('none'), {
      redirect_uri: redirect,
      scope: 'openid profile email',
      state,
      nonce,
      code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
    });
    const flow = await this.signer.sign('flow', { redirect, state, nonce, verifier }, FLOW_SECONDS);
    return { url: url.href, flow };
  }

  /** `arrival` is the address that the provider sent the browser to. */
  async finish(arrival: string, flow: string): Promise<{ login: string; name: string }> {
    const { redirect, state, nonce, verifier } = await this.signer.verify('flow', flow, Flow);
    const url = new URL(new URL(arrival).search, redirect);
    const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
    const claims = await this.redeem(url, checks);
    const names = [claims.preferred_username, claims.email, claims.name];
    const name = names.find((claim) => typeof claim === 'string') ?? claims.sub;
    const subject = sha256(`${claims.iss} ${claims.sub}`);
    return { login: `oidc:${subject}`, name: printable(name).slice(0, 200) };
  }

  private async redeem(url: URL, checks: oidc.AuthorizationCodeGrantChecks): Promise<oidc.IDToken> {
    const metadata = (await this.client('none')).serverMetadata();
    const methods = methodsFor(this.settings, metadata).toSorted(
      (a, b) => Number(a === this.refused) - Number(b === this.refused),
    );
    const failures: string[] = [];
    for (const method of methods) {
      const client = await this.client(method);
      try {
        const claims = (await oidc.authorizationCodeGrant(client, url, checks)).claims();
        if (claims) return claims;
        throw new Error('the answer has no ID token');
      } catch (error) {
        const again = refusesClient(error);
        failures.push(again ? `${describe(error)} (with ${method})` : describe(error));
        if (!again) break;
        this.refused = method;
      }
    }
    const { name } = this.settings;
    const secrets = [this.settings.clientSecret, url.searchParams.get('code')];
    const why = secrets.reduce<string>(
      (text, secret) => (secret ? text.replaceAll(secret, '…') : text),
      `signing in through ${name} failed: ${failures.join('; ')}`,
    );
    const values = { provider: name };
    throw new Refusal(401, 'provider-refused', `${name} did not sign you in.`, { values, why });
  }

  /** Made at first use, so that a provider that is down does not keep the server from starting. */
  private client(method: Method): Promise<oidc.Configuration> {
    const { issuer, clientId, clientSecret } = this.settings;
    // The settings allow plain HTTP on loopback only.
    const execute = issuer.protocol === 'http:' ? [oidc.allowInsecureRequests] : [];
    const client =
      this.clients.get(method) ??
      oidc
        .discovery(issuer, clientId, undefined, CREDENTIALS[method](clientSecret), {
          execute,
          timeout: TIMEOUT_SECONDS,
        })
        .catch((error: unknown) => {
          this.clients.delete(method);
          throw this.undiscovered(error);
        });
    this.clients.set(method, client);
    return client;
  }

  private undiscovered(error: unknown): Refusal {
    const { issuer, name } = this.settings;
    const actual = issuerIn(error);
    if (actual === undefined) {
      const message = `${name} cannot be reached. Try again later.`;
      const why = `asking ${name} for its metadata failed: ${describe(error)}`;
      return new Refusal(502, 'provider-away', message, { values: { provider: name }, why });
    }
    const bySlash = actual.replace(/\/+$/, '') === issuer.href.replace(/\/+$/, '');
    const difference = bySlash ? ' They differ by a trailing slash.' : '';
    const message = `STOPWATCH_OIDC_ISSUER is ${issuer.href} but the provider’s issuer is ${actual}.${difference} Set it to the provider’s.`;
    const values = { provider: name, issuer: actual };
    return new Refusal(502, bySlash ? 'issuer-slash' : 'issuer-differs', message, { values });
  }
}
