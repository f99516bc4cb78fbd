/** Opening and closing a room, which takes an account. */
import { SyncProblem } from '../../sync/errors.ts';
import type { Http } from '../../sync/http.ts';
import { closeRoom, openRoom } from '../../sync/room/door.ts';
import { keepMembership, membership } from '../../sync/room/membership.ts';
import { randomId } from '../../sync/room/pass.ts';
import { startSync } from '../sync/start.ts';
import { followRoom, leave } from './belonging.ts';
import type { PartyServices } from './party.ts';

/** The client that signs as this device's account, if it is signed in. */
export async function accountOf(services: PartyServices): Promise<Http | undefined> {
  const sync = startSync(services);
  while (!sync.opened) {
    await new Promise<void>((resolve) => {
      const stop = sync.watch(() => resolve(stop()));
    });
  }
  return sync.signIn?.tokens ? sync.connection?.http : undefined;
}

/** Shares games under a new link. The one before stops working first. */
export async function share(services: PartyServices, games: () => string[]): Promise<void> {
  const account = await accountOf(services);
  if (!account) throw new SyncProblem({ kind: 'sign-in-cancelled' });
  if (membership()?.host) await stopSharing(services);
  const secret = await openRoom(account);
  keepMembership({ secret, phone: randomId(), host: true, games: games() });
  followRoom(services);
}

/** Resolves with whether the room was closed. Without the account, it is left to expire. */
export async function stopSharing(services: PartyServices): Promise<boolean> {
  const [kept, account] = [membership(), await accountOf(services)];
  if (!kept) return true;
  // The room must not be heard to close: that would pass for its having expired.
  keepMembership(undefined);
  followRoom(services);
  try {
    if (account) await closeRoom(account, kept.secret);
    leave(services);
    return account !== undefined;
  } catch (error) {
    keepMembership(kept);
    followRoom(services);
    throw error;
  }
}
