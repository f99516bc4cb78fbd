/** The state of sync, in plain words. */
import { HOUR, MINUTE } from '../../core/duration.ts';
import type { ReportedStatus } from '../../sync/connection.ts';
import type { Sync } from '../../sync/sync.ts';
import { formatNumber, spellDuration } from '../../text/format.ts';
import { plural, t } from '../../text/message.ts';
import { blockedBy } from './reasons.ts';

export type State =
  ReportedStatus | { readonly kind: 'signed-out' } | { readonly kind: 'sign-in-needed' };

export function stateOf({ signIn, connection }: Sync): State {
  if (!signIn || !connection) return { kind: 'signed-out' };
  return signIn.tokens ? connection.report.status : { kind: 'sign-in-needed' };
}

export function headline(state: State): string {
  switch (state.kind) {
    case 'signed-out':
      return t('Not signed in');
    case 'sign-in-needed':
      return t('Sign-in needed');
    case 'synced':
      return t('Synced');
    case 'syncing': {
      if (!state.fraction) return t('Syncing…');
      const percent = formatNumber(Math.floor(state.fraction * 100) / 100, { style: 'percent' });
      return t('Syncing… {percent}', { percent });
    }
    case 'offline':
      return state.waiting ? t('Offline, with changes waiting') : t('Offline');
    case 'blocked':
      return t('Blocked by a proxy');
    case 'failed':
      return t('Sync failed');
  }
}

/** Why sync has stopped, if that needs saying. */
export function stoppage(sync: Sync): string | undefined {
  const state = stateOf(sync);
  if (state.kind === 'failed') return state.message;
  if (state.kind === 'blocked') return blockedBy(state.status);
  switch (sync.vault.endedBy) {
    case 'browser':
      return t('The browser cleared its storage, which signed this device out.');
    case 'other-tab':
      return t('Another tab signed out or changed the account, which signed this tab out.');
    case undefined:
      return undefined;
  }
}

/** Rounded, so that it does not change from one request to the next. */
function roughly(ms: number): string {
  if (ms >= 48 * HOUR) return plural(Math.round(ms / (24 * HOUR)), '{count} day', '{count} days');
  const unit = ms >= 2 * HOUR ? HOUR : MINUTE;
  return spellDuration(Math.round(ms / unit) * unit);
}

function clockWarning(skew: number): string {
  const time = roughly(Math.abs(skew));
  return skew > 0
    ? t(
        'This device’s clock is about {time} ahead of the server’s. Lengths are right all the same, but times of day here follow this clock.',
        { time },
      )
    : t(
        'This device’s clock is about {time} behind the server’s. Lengths are right all the same, but times of day here follow this clock.',
        { time },
      );
}

/** What is wrong though sync goes on. */
export function warningsOf({ connection }: Sync): string[] {
  const { skew = 0, unreadable = 0 } = connection?.report ?? {};
  return [
    skew !== 0 && clockWarning(skew),
    unreadable > 0 &&
      plural(
        unreadable,
        '{count} record from the server could not be decrypted. All the rest is here.',
        '{count} records from the server could not be decrypted. All the rest is here.',
      ),
  ].filter((warning) => warning !== false);
}
