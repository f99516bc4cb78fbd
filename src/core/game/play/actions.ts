/** What the gestures at the table write. Each returns an action, empty if it does not apply. */
import { stopOps, type Action, type Moment } from '../../sessions/actions.ts';
import { deleteBoard } from '../../sessions/edits.ts';
import { findNamed, freeName } from '../../sessions/names.ts';
import type { Op } from '../../log/record.ts';
import type { Board, State } from '../../sessions/state.ts';
import { labelOf } from '../rules/describe.ts';
import { timeToFlag } from '../rules/dial.ts';
import type { Play } from './events.ts';
import { openBoards, positionAt, type Match, type Phase, type Position } from './game.ts';
import { formatRules } from '../rules/notation.ts';
import type { Setup } from '../rules/setup.ts';
import { canDrop, dialAt, play, seatAfter, type Table } from './table.ts';

/** Thousands of periods of a year each are more than a record can hold, or anyone will wait. */
const LONGEST = 1e15;

export type Gesture = (state: State, match: Match, moment: Moment) => Action;

interface Plan {
  readonly did: string;
  readonly events: readonly Play[];
  /** Whether a clock runs afterwards. Without it, one does if one did. */
  readonly runs?: boolean;
}

/** Starts the mover's clock, with an interval that ends by itself as the flag falls. */
function runOps({ board, seats }: Match, table: Table, { at, newId }: Moment): Op[] {
  const { mover: seat, turn } = table;
  const limit = timeToFlag(dialAt(table, seat), table.rules);
  const interval = newId();
  const event: Play = { kind: 'run', turn, seat, interval };
  return [
    { op: 'start', session: seats[seat] ?? '', interval, at, ...(limit <= LONGEST && { limit }) },
    { op: 'play', board: board.id, event },
  ];
}

/** Makes a gesture of a plan, which sees the game as it stands at the gesture's own instant. */
export const gesture =
  (decide: (position: Position) => Plan | false): Gesture =>
  (state, match, moment) => {
    const position = positionAt(match, moment.at);
    const plan = decide(position);
    if (!plan) return { ops: [] };
    const { id, sessions } = match.board;
    const table = plan.events.reduce((before, event) => play(before, event), position.table);
    const ran = position.phase === 'running';
    const runs = plan.runs ?? ran;
    const runsOn = ran && runs && table.turn === position.table.turn;
    const ops = [
      ...(runsOn ? [] : stopOps(state, sessions, moment.at)),
      ...plan.events.map((event): Op => ({ op: 'play', board: id, event })),
      ...(runs && !runsOn ? runOps(match, table, moment) : []),
    ];
    return { ops, did: plan.did, game: id };
  };

const begin = (seat: number): Plan => ({
  did: 'start',
  events: [{ kind: 'begin', seat }],
  runs: true,
});

const underway = (phase: Phase): boolean => phase === 'running' || phase === 'paused';

export const start = gesture(({ phase, table }) => phase === 'ready' && begin(table.mover));

/** A press on a player's side. Before the start it starts the next player, and is not a move. */
export const press = (seat: number): Gesture =>
  gesture(({ phase, table }) => {
    if (phase === 'ready') return begin(seatAfter(table, seat));
    const events: Play[] = [{ kind: 'move', turn: table.turn }];
    return phase === 'running' && seat === table.mover && { did: 'press', events };
  });

export const pause = gesture(
  ({ phase }) => phase === 'running' && { did: 'pause', events: [], runs: false },
);

/** After a flag fall among three or more, the others go on without that player. */
export const resume = gesture(({ phase, table }) => {
  if (phase === 'paused') return { did: 'resume', events: [], runs: true };
  const events: Play[] = [{ kind: 'drop', seat: table.mover }];
  return phase === 'flag' && canDrop(table, table.mover) && { did: 'resume', events, runs: true };
});

/** Goes on with the player whose flag fell. Their clock stays at zero. */
export const playOn = gesture(
  ({ phase, table }) =>
    phase === 'flag' && {
      did: 'play on',
      events: [{ kind: 'playOn', seat: table.mover }],
      runs: true,
    },
);

export const pass = gesture(
  ({ phase, table: { turn } }) =>
    underway(phase) && { did: 'pass', events: [{ kind: 'pass', turn }] },
);

export const giveTurn = (to: number): Gesture =>
  gesture(
    ({ table: { turn, mover, out } }) =>
      to !== mover &&
      !out.includes(to) && { did: 'give turn', events: [{ kind: 'pass', turn, to }] },
  );

export const dropOut = (seat: number): Gesture =>
  gesture(
    ({ table }) => canDrop(table, seat) && { did: 'drop out', events: [{ kind: 'drop', seat }] },
  );

export const rejoin = (seat: number): Gesture =>
  gesture(
    ({ table }) =>
      table.out.includes(seat) && { did: 'rejoin', events: [{ kind: 'rejoin', seat }] },
  );

/** Moves a player one place earlier (-1) or later (1) in the turn order. */
export const reorder = (seat: number, by: -1 | 1): Gesture =>
  gesture(({ table: { order } }) => {
    const place = order.indexOf(seat);
    const other = order[place + by];
    if (other === undefined) return false;
    const seats = order.with(place, other).with(place + by, seat);
    return { did: 'reorder', events: [{ kind: 'order', seats }] };
  });

/** Puts a game among the past games. One in which no clock ever ran is not worth keeping. */
function closeOps(state: State, board: Board, moment: Moment): Op[] {
  const played = board.game?.events.some(({ kind }) => kind === 'run');
  return [
    ...(played ? stopOps(state, board.sessions, moment.at) : deleteBoard(state, board, moment).ops),
    { op: 'board', board: board.id, closed: true },
  ];
}

/** Ends whatever game is in progress. It is no undo step: `reopen` takes it back. */
export const endGame = (state: State, moment: Moment): Action => ({
  ops: openBoards(state).flatMap((board) => closeOps(state, board, moment)),
});

/** Makes a past game the game in progress, paused where it was left. */
export const reopen = (state: State, id: string, moment: Moment): Action => ({
  ops: [
    ...openBoards(state).flatMap((board) =>
      board.id === id ? [] : closeOps(state, board, moment),
    ),
    { op: 'board', board: id, closed: false },
  ],
});

/** Stores a game that is ready to start, in place of any in progress. `date` goes into its name. */
export function createGame(state: State, setup: Setup, date: string, moment: Moment): Action {
  const board = moment.newId();
  const sessions = setup.players.map(
    ({ name, color }) => ({ op: 'session', session: moment.newId(), board, name, color }) as const,
  );
  // No player is named in it, so that erasing a player's session leaves nothing of the name.
  const title = `Game (${labelOf(setup.rules)}), ${date}`;
  const boards = [...state.boards.values()];
  const namesakes = boards.filter(({ name }) => name.startsWith(title));
  const name = findNamed(namesakes, title) ? freeName(`${title}, no.`, namesakes) : title;
  const game = { rules: formatRules(setup.rules), seats: sessions.map(({ session }) => session) };
  return { ops: [...endGame(state, moment).ops, { op: 'board', board, name, game }, ...sessions] };
}
