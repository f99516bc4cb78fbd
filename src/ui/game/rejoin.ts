/** Loads sharing if this browser is in a room, as it still is after a reload. */
import { recall } from '../../platform/local.ts';
import { t } from '../../text/message.ts';
import type { PartyServices } from '../join/party.ts';
import { sharingOf } from './shared-game.ts';

export function rejoin(services: PartyServices): void {
  const sharing = sharingOf(services.store);
  if (sharing.current || recall('room') === null) return;
  sharing.loading = true;
  void import('../join/belonging.ts')
    .then(({ followRoom }) => followRoom(services))
    .catch(() => services.notices.fail(t('That screen could not be loaded. Reload when online.')))
    .then(() => sharing.show(sharing.current));
}
