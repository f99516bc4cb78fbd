/** Committing a gesture at the table, and telling a screen reader how the game then stands. */
import { pause } from '../../../core/game/play/actions.ts';
import { currentMatch, type Match } from '../../../core/game/play/game.ts';
import type { Gesture } from '../../../core/game/play/gesture.ts';
import { createGame } from '../../../core/game/play/lifecycle.ts';
import { positionAt, type Position } from '../../../core/game/play/position.ts';
import type { Setup } from '../../../core/game/rules/setup.ts';
import type { Action, Moment } from '../../../core/sessions/actions.ts';
import type { State } from '../../../core/sessions/state.ts';
import { t } from '../../../text/message.ts';
import type { Uses } from '../../services.ts';
import { nameOf } from '../names.ts';

export type GestureServices = Uses<'store' | 'notices' | 'sound'>;

function news({ players }: Match, before: Position, { phase, table }: Position): string {
  const values = { name: nameOf(players[table.mover]), round: table.round.number };
  if (phase === 'between') return t('Everybody has passed');
  if (phase === 'paused') return t('Game paused. {name} to move', values);
  if (phase !== 'running' || before.phase === 'running') return t('{name} to move', values);
  if (before.phase === 'between') return t('Round {round}. {name} to move', values);
  return before.phase === 'ready'
    ? t('Game started. {name} to move', values)
    : t('Game resumed. {name} to move', values);
}

/** Returns whether the gesture did anything. */
export function perform(
  { store, notices, sound }: GestureServices,
  gesture: Gesture,
  moment: Moment,
): boolean {
  const before = currentMatch(store.state);
  if (!before || !store.commit(gesture(before, moment))) return false;
  sound.unlock();
  const after = currentMatch(store.state) ?? before;
  notices.say(news(after, positionAt(before, moment.at), positionAt(after, moment.at)), {
    quiet: true,
  });
  return true;
}

/** On the way to another game, the clock of the one in progress must not run on unseen. */
export function pauseCurrent({ store, moment }: Uses<'store' | 'moment'>, event?: Event): void {
  const now = moment(event);
  const match = currentMatch(store.state);
  if (match) store.commit(pause(match, now));
}

/** A game's name has the local time, as `2026-03-02 13:05`. */
export function newGame(state: State, setup: Setup, moment: Moment): Action {
  const local = new Date(moment.at - new Date(moment.at).getTimezoneOffset() * 60_000);
  const date = local.toISOString().slice(0, 16).replace('T', ' ');
  return createGame(state, setup, date, moment);
}

/** Makes a set-up the game in progress. */
export function storeGame({ store }: Uses<'store'>, setup: Setup, moment: Moment): void {
  store.commit(newGame(store.state, setup, moment));
}
