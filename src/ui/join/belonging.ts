/** Entering and leaving a room. What the browser has kept decides, so that its tabs agree. */
import { openBoards } from '../../core/game/play/game.ts';
import { hasSignIn } from '../../platform/local.ts';
import type { Store } from '../../storage/store.ts';
import { followOtherTabs, forgetOffset } from '../../sync/replication/clock-offset.ts';
import { keepMembership, membership } from '../../sync/room/membership.ts';
import { sharingOf } from '../game/shared-game.ts';
import { Party, type PartyServices } from './party.ts';

const parties = new WeakMap<Store, Party | undefined>();

/** Starts, changes or ends this tab's part, to match what the browser has kept. */
export function followRoom(services: PartyServices): Party | undefined {
  const { store, clock, moment, notices, settings, sound } = services;
  const own = { store, clock, moment, notices, settings, sound };
  const look = (): void => queueMicrotask(() => followRoom(own)?.keepUp());
  if (!parties.has(store)) {
    parties.set(store, undefined);
    followOtherTabs(store, clock);
    store.watch(look);
    addEventListener('storage', ({ key }) => key === 'stopwatch.room' && look());
  }
  const [before, kept] = [parties.get(store), membership()];
  if (JSON.stringify(kept) === JSON.stringify(before?.room.membership)) return before;
  if (before && kept && kept.secret === before.room.membership.secret) {
    before.room.follow(kept);
    return before;
  }
  before?.room.close();
  const party =
    kept &&
    new Party(own, kept, {
      leave: () => leave(own),
      stopHosting: async () => (await import('./hosting.ts')).stopSharing(own),
    });
  parties.set(store, party);
  party?.room.watch(() => {
    sharingOf(store).show(party);
    look();
  });
  sharingOf(store).show(party);
  look();
  return party;
}

/** Everybody keeps the game. On a guest's phone it ends, and for the others it goes on. */
export function leave(services: PartyServices): void {
  const { store, clock } = services;
  const kept = membership();
  keepMembership(undefined);
  followRoom(services);
  const open = openBoards(store.state).filter(({ id }) => !kept?.host && kept?.games.includes(id));
  store.commit({ ops: open.map(({ id }) => ({ op: 'board', board: id, closed: true })) });
  if (!hasSignIn()) forgetOffset(store, clock);
}
