/** Two devices can each create “Reading”. After a merge the two become one. */
import { nameKey } from './names.ts';
import { FIRST_BOARD, type Op } from '../log/record.ts';
import { sessionBoards, sessionsOf, type Board, type Session, type State } from './state.ts';

/** Groups by name. Each group's first is the same on every device. */
function namesakes<T extends Board | Session>(items: readonly T[]): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = nameKey(item.name);
    groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  const rank = ({ id }: T): string => (id === FIRST_BOARD ? '' : id);
  return [...groups.values()].map((group) => group.sort((a, b) => (rank(a) < rank(b) ? -1 : 1)));
}

const joinOps = ([into, ...others]: readonly (Board | Session)[]): Op[] =>
  into ? others.map(({ id }) => ({ op: 'join', from: id, into: into.id })) : [];

/** The operations that leave one board of each name, and on it one session of each name. */
export const joins = (state: State): Op[] =>
  namesakes(sessionBoards(state)).flatMap((boards) => [
    ...joinOps(boards),
    ...namesakes(boards.flatMap((board) => sessionsOf(state, board))).flatMap(joinOps),
  ]);
