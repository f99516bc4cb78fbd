/** What was deleted, and bringing it back. The state has to be History's, which leaves nothing out. */
import { FIRST_BOARD, type Op } from '../log/record.ts';
import type { Action } from './actions.ts';
import type { Board, Interval, Session, State } from './state.ts';

export interface DeletedItem {
  readonly id: string;
  readonly kind: 'session' | 'board' | 'game';
  readonly name: string;
  /** For a session, the name of its board. */
  readonly board?: string;
  /** It shows again, with time from another device. What was deleted of it is still hidden. */
  readonly partly: boolean;
  /** The counter of its deletion. */
  readonly n: number;
}

const deletionOf = ({ removal }: Board | Session) => (removal === 'undone' ? undefined : removal);

/** The sessions that went with their board, by its id. */
function withBoards(state: State): Map<string, Session[]> {
  const groups = new Map<string, Session[]>();
  for (const session of state.sessions.values()) {
    const board = state.boards.get(session.board);
    const record = deletionOf(session)?.record;
    if (!board || record === undefined || record !== deletionOf(board)?.record) continue;
    if (!groups.get(board.id)?.push(session)) groups.set(board.id, [session]);
  }
  return groups;
}

/** The newest deletion first. A session that went with its board comes back with it. `timed` are the sessions that have any interval. */
export function deletedItems(state: State, timed: ReadonlySet<string>): DeletedItem[] {
  const groups = withBoards(state);
  const grouped = new Set([...groups.values()].flat());
  const boards = [...state.boards.values()].flatMap((board): DeletedItem[] => {
    const { id, name, game, deleted } = board;
    const n = deletionOf(board)?.n;
    // The first board is also removed when it is renamed, and a game when it was never played.
    const isWorthless = game
      ? !groups.get(id)?.some(({ origins }) => [...origins.keys()].some((one) => timed.has(one)))
      : !groups.has(id) && (id === FIRST_BOARD || !deleted);
    return n === undefined || isWorthless
      ? []
      : [{ id, kind: game ? 'game' : 'board', name, partly: !deleted, n }];
  });
  const sessions = [...state.sessions.values()].flatMap((session): DeletedItem[] => {
    const { id, name, deleted } = session;
    const [n, board] = [deletionOf(session)?.n, state.boards.get(session.board)?.name];
    return n === undefined || grouped.has(session)
      ? []
      : [{ id, kind: 'session', name, board, partly: !deleted, n }];
  });
  return [...boards, ...sessions].sort((a, b) => b.n - a.n);
}

export function bringBack(state: State, id: string): Action {
  const back = ({ id: session }: Pick<Session, 'id'>): Op => ({
    op: 'session',
    session,
    deleted: false,
  });
  if (!state.boards.has(id)) return { did: 'bring back', ops: [back({ id })] };
  const sessions = withBoards(state).get(id) ?? [];
  return {
    did: 'bring back',
    ops: [...sessions.map(back), { op: 'board', board: id, deleted: false }],
  };
}

export const bringBackInterval = ({ id, origin }: Interval): Action => ({
  did: 'add time to',
  ops: [{ op: 'edit', session: origin, interval: id, deleted: false }],
});
