/** Taking part in a shared game: keeps this device's table in step with the room. */
import { HOUR } from '../../core/duration.ts';
import { currentMatch, openBoards } from '../../core/game/play/game.ts';
import { endGame } from '../../core/game/play/lifecycle.ts';
import { positionAt, type Position } from '../../core/game/play/position.ts';
import type { Player, Setup } from '../../core/game/rules/setup.ts';
import type { Moment } from '../../core/sessions/actions.ts';
import { sessionsOf } from '../../core/sessions/state.ts';
import { serverAddress } from '../../platform/server-address.ts';
import type { Membership } from '../../sync/room/membership.ts';
import { Room } from '../../sync/room/room.ts';
import { t } from '../../text/message.ts';
import { go, HOME, reviewLink } from '../game/routes.ts';
import type { SharedGame } from '../game/shared-game.ts';
import { newGame } from '../game/table/gestures.ts';
import { yourTurn } from '../game/table/sounds.ts';
import { whenLoaded } from '../parts/on-demand.ts';
import type { Uses } from '../services.ts';
import { crowded, deadLink } from '../sync/reasons.ts';
import { ownSeat, presence, waitingRoom } from './phone.ts';

export type PartyServices = Uses<'store' | 'clock' | 'moment' | 'notices' | 'settings' | 'sound'>;

/** So long after its last turn, a game that has ended is no longer waited on for a rematch. */
const REMATCH_WITHIN = 12 * HOUR;

/** The Game screen, while it shows the game in progress. */
const isAtTable = (): boolean => location.hash === HOME;

export interface Exits {
  readonly leave: () => void;
  readonly stopHosting: () => Promise<unknown>;
}

export class Party implements SharedGame {
  readonly room: Room;
  /** The seats that a phone has been seen to take. */
  private readonly taken = new Set<number>();
  /** The game and turn that this player was last told of. */
  private called: string | undefined;
  /** The shared game that was last on this device's table. */
  private seated: string | undefined;
  private looked = false;
  private ending = false;

  constructor(
    private readonly services: PartyServices,
    kept: Membership,
    readonly exits: Exits,
  ) {
    const { store, clock } = services;
    this.room = new Room(kept, { server: serverAddress(), store, clock });
  }

  get game(): string | undefined {
    return this.room.game;
  }

  get host(): boolean {
    return this.room.membership.host;
  }

  get seat(): number | undefined {
    return this.room.membership.seat;
  }

  isElsewhere(seat: number): boolean {
    return seat !== this.seat && (!this.host || this.taken.has(seat));
  }

  seats(position: Position, players: readonly Player[], press: (event: Event) => void): unknown {
    return ownSeat(position, players, this.seat, press);
  }

  note(players: readonly Player[]): unknown {
    return presence(this.room.report, players);
  }

  waiting(): unknown {
    return waitingRoom(this.room.report, () => this.exits.leave());
  }

  openDialog(): void {
    const { services, host } = this;
    whenLoaded(services.notices, import('./dialogs.ts'), ({ openShare, openGuestMenu }) =>
      host ? openShare(services) : openGuestMenu(services, this),
    );
  }

  rematch(setup: Setup, moment: Moment): void {
    const { store } = this.services;
    const action = newGame(store.state, setup, moment);
    for (const op of action.ops) if (op.op === 'board' && op.game) this.room.add(op.board);
    store.commit(action);
  }

  /** Looks at the room and the store after either has changed. */
  keepUp(): void {
    const { store, clock, notices } = this.services;
    const { standing, present } = this.room.report;
    for (const { seat } of present) if (seat !== undefined) this.taken.add(seat);
    if (standing === 'closed' || standing === 'crowded') {
      const shown = isAtTable();
      this.exits.leave();
      const tell = (): void => notices.fail(standing === 'closed' ? deadLink() : crowded());
      if (this.host || !shown || this.game === undefined) return tell();
      // A change of address dismisses what was said before it.
      addEventListener('hashchange', tell, { once: true });
      return go(reviewLink(this.game));
    }
    if (!store.tail.exact) return;
    const board = store.state.boards.get(this.game ?? '');
    const isFirstLook = !this.looked;
    this.looked = true;
    if (!board || board.deleted) return this.missGame();
    const latest = Math.max(...sessionsOf(store.state, board).map((player) => player.latest));
    const isStale = board.game?.closed && clock.now() - latest > REMATCH_WITHIN;
    if (isFirstLook && isStale) return this.exits.leave();
    if (!this.host && !this.takeSeat(board.id, board.game?.closed)) return;
    this.seated = board.id;
    this.callToMove();
  }

  /** Deleting or erasing the game ends its sharing. A guest's may just not have arrived yet. */
  private missGame(): void {
    const { exits, game } = this;
    if (game === undefined || this.ending) return;
    if (!this.host) return this.seated === game ? exits.leave() : undefined;
    this.ending = true;
    void exits.stopHosting().catch(exits.leave);
  }

  /** A guest's table shows the shared game for as long as the host's does. Returns whether it does. */
  private takeSeat(game: string, closed: boolean | undefined): boolean {
    const { store, moment } = this.services;
    const { games } = this.room.membership;
    const own = openBoards(store.state).filter(({ id }) => !games.includes(id));
    const { isOver } = this.room;
    if (own.length > 0 && this.seated) this.exits.leave();
    else if (own.length > 0) store.commit(endGame(store.state, moment(), own));
    else if (isOver !== undefined && isOver !== closed) {
      store.commit({ ops: [{ op: 'board', board: game, closed: isOver }] });
    } else return true;
    return false;
  }

  private callToMove(): void {
    const { store, clock, sound, notices } = this.services;
    const match = this.seat === undefined ? undefined : currentMatch(store.state);
    if (!match || match.board.id !== this.game) return;
    const { phase, table } = positionAt(match, clock.now());
    const turn = table.mover === this.seat ? `${this.game} ${table.turn}` : undefined;
    if (phase !== 'running' || turn === this.called) return;
    this.called = turn;
    if (turn === undefined) return;
    yourTurn(sound);
    notices.say(t('Your turn'), { quiet: isAtTable() });
  }
}
