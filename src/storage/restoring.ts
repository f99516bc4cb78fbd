/** The outcome of a restore, worked out by trying it, so that a preview's totals are the result's. */
import type { LogRecord } from '../core/log/record.ts';
import { totalOf } from '../core/sessions/state.ts';
import type { Store } from './store.ts';
import { WholeLog } from './whole-log.ts';

interface Offered {
  readonly id: string;
  readonly name: string;
  readonly board: string;
  readonly rows: number;
}

export interface RestoreOutcome {
  /** The backup's sessions that will show, each with the total that it will have. */
  readonly sessions: readonly (Offered & { readonly total: number })[];
  /** The names of those that stay deleted. */
  readonly staying: readonly string[];
  /** The names of sessions here that go, and those whose total falls. */
  readonly deleting: readonly string[];
  readonly lowered: readonly {
    readonly name: string;
    readonly from: number;
    readonly to: number;
  }[];
}

export async function tryRestore(
  store: Store,
  records: readonly LogRecord[],
  offered: readonly Offered[],
): Promise<RestoreOutcome> {
  const { state: after, now, outcomeOf } = await new WholeLog(store).tryOut(records);
  const sessions = new Map<string, Offered & { total: number }>();
  const staying: string[] = [];
  for (const one of offered) {
    const { id, total } = outcomeOf(one.id);
    const session = after.sessions.get(id);
    const board = after.boards.get(session?.board ?? '')?.name ?? one.board;
    const rows = one.rows + (sessions.get(id)?.rows ?? 0);
    if (total === undefined) staying.push(one.name);
    else sessions.set(id, { id, name: session?.name ?? one.name, board, rows, total });
  }
  const here = [...store.state.sessions.values()]
    .filter(({ deleted }) => !deleted)
    .map((session) => ({
      name: session.name,
      from: totalOf(store.state, session, now),
      to: outcomeOf(session.id).total,
    }));
  return {
    sessions: [...sessions.values()],
    staying,
    deleting: here.flatMap(({ name, to }) => (to === undefined ? [name] : [])),
    lowered: here.flatMap(({ name, from, to = from }) => (to < from ? [{ name, from, to }] : [])),
  };
}
