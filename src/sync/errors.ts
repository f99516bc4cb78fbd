/** Why sync, or a step of signing in, failed. The words are in `ui/sync/reasons.ts`. */
import { Problem } from '../core/problem.ts';
import type { RefusalBody, RefusalCode } from './protocol.ts';

export type Refusal = Omit<RefusalBody, 'message'> & {
  readonly kind: 'refused';
  readonly status: number;
};

export type SyncReason =
  | Refusal
  | { readonly kind: 'unreachable' }
  /** `status` is 0 for a redirect, which a page may not look into. */
  | { readonly kind: 'blocked'; readonly status: number }
  | { readonly kind: 'bad-answer' }
  | { readonly kind: 'no-server' }
  | { readonly kind: 'bad-game-link' }
  | { readonly kind: 'empty-room' }
  | { readonly kind: 'no-name' }
  | { readonly kind: 'bad-name' }
  | { readonly kind: 'no-passphrase' }
  | { readonly kind: 'short-passphrase'; readonly least: number }
  | { readonly kind: 'damaged-key' }
  | { readonly kind: 'account-gone'; readonly name: string }
  | { readonly kind: 'sign-in-cancelled' }
  | { readonly kind: 'change-too-large'; readonly megabytes: number | undefined }
  /** Another device has records that the account has no room for. */
  | { readonly kind: 'incomplete' }
  | { readonly kind: 'no-push-service' }
  | { readonly kind: 'subscription-lost' }
  | { readonly kind: 'other-account' }
  | { readonly kind: 'storage-changed' };

export class SyncProblem extends Problem<SyncReason> {}

/** No whole answer came. The request may or may not have had its effect. */
export class Unreachable extends SyncProblem {
  constructor(cause?: unknown) {
    super({ kind: 'unreachable' }, { cause });
  }
}

/** Something in front of the server answered in its place, as a sign-in proxy does. */
export class Blocked extends SyncProblem {
  constructor(readonly status: number) {
    super({ kind: 'blocked', status });
  }
}

/** The server said no, or a proxy did in a way that is no question of access. */
export class Refused extends SyncProblem {
  declare readonly reason: Refusal;

  constructor(
    readonly status: number,
    body: Omit<RefusalBody, 'message'>,
  ) {
    super({ ...body, kind: 'refused', status });
  }
}

export const isRefused = (error: unknown, how: number | RefusalCode): error is Refused =>
  error instanceof Refused && (error.status === how || error.reason.code === how);
