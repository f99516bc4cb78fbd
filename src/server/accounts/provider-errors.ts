/** Reading openid-client's errors, whose own messages seldom say what went wrong. */
import * as oidc from 'openid-client';
import * as v from 'valibot';
import { reasonOf } from '../log.ts';

/** Fit for the log: it leaves out the fields that may hold codes and tokens. */
export function describe(error: unknown): string {
  if (error instanceof oidc.ResponseBodyError || error instanceof oidc.AuthorizationResponseError) {
    return [error.error, error.error_description].filter(Boolean).join(': ');
  }
  if (error instanceof oidc.WWWAuthenticateChallengeError) {
    const { error: code = 'invalid_client', error_description } = error.cause[0]?.parameters ?? {};
    return [code, error_description].filter(Boolean).join(': ');
  }
  const cause = error instanceof Error ? error.cause : undefined;
  if (cause instanceof Response) return `${reasonOf(error)} (${cause.status})`;
  return cause instanceof Error ? `${reasonOf(error)}: ${reasonOf(cause)}` : reasonOf(error);
}

/** Whether the provider may have refused how the client proved itself. Their codes for it differ. */
export function refusesClient(error: unknown): boolean {
  if (error instanceof oidc.ResponseBodyError) return error.error !== 'invalid_grant';
  if (error instanceof oidc.WWWAuthenticateChallengeError) return true;
  const cause = error instanceof Error ? error.cause : undefined;
  return cause instanceof Response && [400, 401, 403].includes(cause.status);
}

const OtherIssuer = v.object({
  cause: v.object({ attribute: v.literal('issuer'), body: v.object({ issuer: v.string() }) }),
});

/** What the provider calls itself, if discovery failed because that is not what was set. */
export const issuerIn = (error: unknown): string | undefined =>
  v.is(OtherIssuer, error) ? error.cause.body.issuer : undefined;
