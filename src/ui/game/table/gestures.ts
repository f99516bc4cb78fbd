/** Committing a gesture at the table, and telling a screen reader how the game then stands. */
import type { Moment } from '../../../core/sessions/actions.ts';
import { createGame, type Gesture } from '../../../core/game/play/actions.ts';
import { currentMatch, positionAt } from '../../../core/game/play/game.ts';
import type { Setup } from '../../../core/game/rules/setup.ts';
import type { Uses } from '../../services.ts';

const NEWS: Record<string, string> = {
  start: 'Game started. ',
  pause: 'Game paused. ',
  resume: 'Game resumed. ',
  'play on': 'Playing on. ',
  correction: 'Clock changed. ',
  reorder: 'Order changed. ',
};

/** Returns whether the gesture did anything. */
export function perform(
  services: Uses<'store' | 'notices' | 'sound'>,
  gesture: Gesture,
  moment: Moment,
): boolean {
  const { store, notices, sound } = services;
  const before = currentMatch(store.state);
  const action = before && gesture(store.state, before, moment);
  if (!action || !store.commit(action)) return false;
  sound.unlock();
  const match = currentMatch(store.state);
  const mover = match?.players[positionAt(match, moment.at).table.mover];
  notices.say(`${NEWS[action.did ?? ''] ?? ''}${mover?.name} to move`, { quiet: true });
  return true;
}

/** Makes a set-up the game in progress. Its name has the local time, as `2026-03-02 13:05`. */
export function storeGame({ store }: Uses<'store'>, setup: Setup, moment: Moment): void {
  const local = new Date(moment.at - new Date(moment.at).getTimezoneOffset() * 60_000);
  const date = local.toISOString().slice(0, 16).replace('T', ' ');
  store.commit(createGame(store.state, setup, date, moment));
}
