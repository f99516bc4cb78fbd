/** The state of sync, in plain words. */
import { HOUR, MINUTE } from '../../core/duration.ts';
import { spellDuration } from '../../text/format.ts';
import type { Status } from '../../sync/replication/engine.ts';
import type { Sync } from '../../sync/sync.ts';

export type State = Status | { readonly kind: 'signed-out' } | { readonly kind: 'sign-in-needed' };

export function stateOf({ signIn, connection }: Sync): State {
  if (!signIn || !connection) return { kind: 'signed-out' };
  return signIn.tokens ? connection.report.status : { kind: 'sign-in-needed' };
}

export function headline(state: State): string {
  switch (state.kind) {
    case 'signed-out':
      return 'Not signed in';
    case 'sign-in-needed':
      return 'Sign-in needed';
    case 'synced':
      return 'Synced';
    case 'syncing':
      return state.fraction ? `Syncing… ${Math.floor(state.fraction * 100)}%` : 'Syncing…';
    case 'offline':
      return state.waiting ? 'Offline, with changes waiting' : 'Offline';
    case 'failed':
      return 'Sync failed';
  }
}

/** Rounded, so that it does not change from one request to the next. */
function roughly(ms: number): string {
  if (ms >= 48 * HOUR) return `${Math.round(ms / (24 * HOUR))} days`;
  const unit = ms >= 2 * HOUR ? HOUR : MINUTE;
  return spellDuration(Math.round(ms / unit) * unit);
}

/** What is wrong though sync goes on. */
export function warningsOf({ connection }: Sync): string[] {
  const { skew = 0, unreadable = 0 } = connection?.report ?? {};
  const way = skew > 0 ? 'ahead of' : 'behind';
  const records = unreadable === 1 ? '1 record' : `${unreadable} records`;
  return [
    skew !== 0 &&
      `This device’s clock is about ${roughly(Math.abs(skew))} ${way} the server’s. Set it right, or times taken here will not match your other devices’.`,
    unreadable > 0 && `${records} from the server could not be decrypted. All the rest is here.`,
  ].filter((warning) => warning !== false);
}
