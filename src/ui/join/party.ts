/** Taking part in a shared game: joining and leaving its room, and keeping the table in step with it. */
import { HOUR } from '../../core/duration.ts';
import { currentMatch, openBoards } from '../../core/game/play/game.ts';
import { endGame } from '../../core/game/play/lifecycle.ts';
import { positionAt, type Position } from '../../core/game/play/position.ts';
import type { Player, Setup } from '../../core/game/rules/setup.ts';
import type { Moment } from '../../core/sessions/actions.ts';
import { sessionsOf } from '../../core/sessions/state.ts';
import { hasSignIn } from '../../platform/local.ts';
import { serverAddress } from '../../platform/server-address.ts';
import type { Store } from '../../storage/store.ts';
import { followOtherTabs, forgetOffset } from '../../sync/replication/clock-offset.ts';
import { keepMembership, membership, type Membership } from '../../sync/room/membership.ts';
import { Room } from '../../sync/room/room.ts';
import { t } from '../../text/message.ts';
import { go, HOME, reviewLink } from '../game/routes.ts';
import { sharingOf, type SharedGame } from '../game/shared-game.ts';
import { newGame } from '../game/table/gestures.ts';
import { yourTurn } from '../game/table/sounds.ts';
import { whenLoaded } from '../game/on-demand.ts';
import type { Uses } from '../services.ts';
import { crowded, deadLink } from '../sync/reasons.ts';
import { ownSeat, presence, waitingRoom } from './phone.ts';

export type PartyServices = Uses<'store' | 'clock' | 'moment' | 'notices' | 'settings' | 'sound'>;

/** So long after its last turn, a game that has ended is no longer waited on for a rematch. */
const REMATCH_WITHIN = 12 * HOUR;

/** The Game screen, while it shows the game in progress. */
const isAtTable = (): boolean => location.hash === HOME;

export class Party implements SharedGame {
  readonly room: Room;
  /** The seats that a phone has been seen to take. */
  private readonly taken = new Set<number>();
  /** The game and turn that this player was last told of. */
  private called: string | undefined;
  /** The shared game that was last on this device's table. */
  private seated: string | undefined;

  constructor(
    private readonly services: PartyServices,
    kept: Membership,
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
    return waitingRoom(this.room.report, () => leave(this.services));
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
      leave(this.services);
      const tell = (): void => notices.fail(standing === 'closed' ? deadLink() : crowded());
      if (this.host || !shown || this.game === undefined) return tell();
      // A change of address dismisses what was said before it.
      addEventListener('hashchange', tell, { once: true });
      return go(reviewLink(this.game));
    }
    if (!store.tail.exact) return;
    const board = store.state.boards.get(this.game ?? '');
    // A guest hears of a rematch a moment before it is stored.
    const wasHere = this.host || this.seated === this.game;
    if (!board || board.deleted) return wasHere && this.game ? leave(this.services) : undefined;
    const latest = Math.max(...sessionsOf(store.state, board).map((player) => player.latest));
    const isStale = board.game?.closed && !this.seated && clock.now() - latest > REMATCH_WITHIN;
    if (isStale && latest > 0 && (this.host || this.room.isOver)) return leave(this.services);
    if (!this.host && !this.takeSeat(board.id, board.game?.closed)) return;
    this.seated = board.id;
    this.callToMove();
  }

  /** A guest's table shows the shared game for as long as the host's does. Returns whether it does. */
  private takeSeat(game: string, closed: boolean | undefined): boolean {
    const { store, moment } = this.services;
    const { games } = this.room.membership;
    const own = openBoards(store.state).filter(({ id }) => !games.includes(id));
    const { isOver } = this.room;
    if (own.length > 0 && this.seated) leave(this.services);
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
  const party = kept && new Party(own, kept);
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
