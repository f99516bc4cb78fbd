/** All that the game's screens know of sharing. The rest is in `ui/join`, and loads only for a shared game. */
import type { Match } from '../../core/game/play/game.ts';
import type { Position } from '../../core/game/play/position.ts';
import { runningSpan } from '../../core/game/play/progress.ts';
import type { Player, Setup } from '../../core/game/rules/setup.ts';
import type { Moment } from '../../core/sessions/actions.ts';
import { Watchable } from '../../core/watchable.ts';
import type { Store } from '../../storage/store.ts';

/** How long a press on another phone may take to arrive. */
const FLAG_GRACE = 2000;

export interface SharedGame {
  /** The board of the game that is played in the room, or was last. */
  readonly game: string | undefined;
  readonly host: boolean;
  /** The player whose phone this is. */
  readonly seat: number | undefined;
  /** Whether the player presses on another phone. */
  isElsewhere(seat: number): boolean;
  /** What a phone shows in place of the common table. */
  seats(position: Position, players: readonly Player[], press: (event: Event) => void): unknown;
  /** Who is connected, or that this phone is not. */
  note(players: readonly Player[]): unknown;
  /** What a guest sees until the game has arrived. */
  waiting(): unknown;
  /** The host's link, or a guest's menu. */
  openDialog(): void;
  /** Makes the set-up the room's next game. */
  rematch(setup: Setup, moment: Moment): void;
}

export class Sharing extends Watchable {
  current: SharedGame | undefined;
  /** This browser is in a room, and the code for that is on its way. */
  loading = false;

  of(game: string | undefined): SharedGame | undefined {
    return game !== undefined && game === this.current?.game ? this.current : undefined;
  }

  show(current: SharedGame | undefined): void {
    [this.current, this.loading] = [current, false];
    this.changed();
  }
}

const sharings = new WeakMap<Store, Sharing>();

export function sharingOf(store: Store): Sharing {
  const sharing = sharings.get(store) ?? new Sharing();
  sharings.set(store, sharing);
  return sharing;
}

/** A flag on another phone is provisional: `until` then, the game is shown as it was `at` its last instant. */
export function heldFlag(
  shared: SharedGame | undefined,
  { progress }: Pick<Match, 'progress'>,
  now: number,
): { readonly at: number; readonly until: number } | undefined {
  const falls = runningSpan(progress)?.end ?? Infinity;
  const held =
    now >= falls && now < falls + FLAG_GRACE && shared?.isElsewhere(progress.table.mover);
  return held ? { at: falls - 1, until: falls + FLAG_GRACE } : undefined;
}
