/**
 * Signing in through an OpenID Connect provider. The provider sends the browser back to the app,
 * which brings the code here with the `flow` it was given at the start. So the code is of use
 * only in the tab that asked for it, and the server keeps nothing in between.
 */
import { createHash } from 'node:crypto';
import * as oidc from 'openid-client';
import * as v from 'valibot';
import type { ProviderFlow } from '../../sync/protocol.ts';
import { Refusal } from '../refusal.ts';
import type { ProviderSettings } from '../settings.ts';
import type { Signer } from './signer.ts';

const FLOW_SECONDS = 15 * 60;

const Flow = v.object({
  redirect: v.string(),
  state: v.string(),
  nonce: v.string(),
  verifier: v.string(),
});

export class Provider {
  private configuration: Promise<oidc.Configuration> | undefined;

  constructor(
    private readonly settings: ProviderSettings,
    private readonly signer: Signer,
  ) {}

  /** The provider accepts only a `redirect` that is registered with it. */
  async start(redirect: string): Promise<ProviderFlow> {
    const [state, nonce] = [oidc.randomState(), oidc.randomNonce()];
    const verifier = oidc.randomPKCECodeVerifier();
    const url = oidc.buildAuthorizationUrl(await this.discover(), {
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
    const claims = await oidc.authorizationCodeGrant(await this.discover(), url, checks).then(
      (tokens) => tokens.claims(),
      (error: unknown) => this.report(error),
    );
    if (!claims) {
      throw new Refusal(401, 'provider-refused', `${this.settings.name} did not sign you in.`);
    }
    const subject = createHash('sha256').update(`${claims.iss} ${claims.sub}`).digest('hex');
    const names = [claims.preferred_username, claims.email, claims.name];
    const name = names.find((claim) => typeof claim === 'string') ?? claims.sub;
    return { login: `oidc:${subject}`, name };
  }

  /** Asked at first use, so that a provider that is down does not keep the server from starting. */
  private discover(): Promise<oidc.Configuration> {
    const { issuer, clientId, clientSecret, name } = this.settings;
    const credentials = clientSecret ? oidc.ClientSecretBasic(clientSecret) : oidc.None();
    // The settings allow plain HTTP on loopback only.
    const execute = issuer.protocol === 'http:' ? [oidc.allowInsecureRequests] : [];
    return (this.configuration ??= oidc
      .discovery(issuer, clientId, undefined, credentials, { execute, timeout: 10 })
      .catch((error: unknown) => {
        this.configuration = undefined;
        this.report(error);
        throw new Refusal(502, 'provider-away', `${name} cannot be reached. Try again later.`);
      }));
  }

  /** Only the message: the error's other fields may hold codes and tokens. */
  private report(error: unknown): undefined {
    const why = error instanceof Error ? error.message : 'unknown error';
    console.error(`stopwatch: signing in through ${this.settings.name} failed: ${why}`);
  }
}
