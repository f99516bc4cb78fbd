/** Playing again. A shared game's rematch is stored at once, so that every phone has it ready. */
import { linkTo, type Setup } from '../../core/game/rules/setup.ts';
import type { Uses } from '../services.ts';
import { go, HOME } from './routes.ts';
import { sharingOf } from './shared-game.ts';
import { pauseCurrent } from './table/gestures.ts';

/** `game` is the board of the game before. */
export function rematch(
  services: Uses<'store' | 'moment'>,
  game: string | undefined,
  setup: Setup,
  event: Event,
): void {
  const shared = sharingOf(services.store).of(game);
  pauseCurrent(services, event);
  if (shared?.host) shared.rematch(setup, services.moment(event));
  go(shared?.host ? HOME : linkTo(setup));
}
