/** Creating a game, ending it, and bringing it back. */
import type { Op } from '../../log/record.ts';
import type { Action, Moment } from '../../sessions/actions.ts';
import { deleteBoard } from '../../sessions/edits.ts';
import { findNamed, freeName } from '../../sessions/names.ts';
import type { Board, State } from '../../sessions/state.ts';
import { storedName } from '../rules/label.ts';
import { formatRules } from '../rules/notation.ts';
import type { Setup } from '../rules/setup.ts';
import { resume } from './actions.ts';
import { openBoards, readMatch, type Match } from './game.ts';
import { pauseOps } from './gesture.ts';
import { positionAt } from './position.ts';

/** Puts a game among the past games. One in which no clock ever ran is not worth keeping. */
function closeOps(state: State, board: Board, moment: Moment): Op[] {
  const match = readMatch(state, board);
  const close: Op = { op: 'board', board: board.id, closed: true };
  if (!match) return [close];
  const { phase } = positionAt(match, moment.at);
  if (phase === 'ready') return [...deleteBoard(state, board, moment).ops, close];
  return [...pauseOps(match, moment.at, { ending: phase === 'running' }), close];
}

/** Ends whatever game is in progress. `undoEnd` takes that back. */
export const endGame = (state: State, moment: Moment, boards = openBoards(state)): Action => ({
  ops: boards.flatMap((board) => closeOps(state, board, moment)),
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

/** Brings an ended game back as it was: if a clock ran, it runs again, and has lost no time. */
export function undoEnd(state: State, match: Match, moment: Moment): Action {
  const last = match.replay.steps.findLast(({ event }) => event?.kind === 'pause')?.event;
  const ran = last?.kind === 'pause' && last.ending;
  const goOn = ran ? resume({ ...match, closed: false }, moment).ops : [];
  return { ops: [...reopen(state, match.board.id, moment).ops, ...goOn] };
}

/** Stores a game that is ready to start, in place of any in progress. `date` goes into its name. */
export function createGame(state: State, setup: Setup, date: string, moment: Moment): Action {
  const { rules, players, first } = setup;
  const board = moment.newId();
  const sessions = players.map(
    ({ name, color }) => ({ op: 'session', session: moment.newId(), board, name, color }) as const,
  );
  const title = storedName(rules, date);
  const namesakes = [...state.boards.values()].filter(({ name }) => name.startsWith(title));
  const name = findNamed(namesakes, title) ? freeName(`${title}, no.`, namesakes) : title;
  const seats = sessions.map(({ session }) => session);
  const game = { rules: formatRules(rules), seats, ...(first > 0 && { first }) };
  return { ops: [...endGame(state, moment).ops, { op: 'board', board, name, game }, ...sessions] };
}
