/** What restoring a backup writes: the records that are not in effect here, as one undo step. */
import { breathe } from '../../core/breathe.ts';
import { HOUR } from '../../core/duration.ts';
import { scrub, type Tombstones } from '../../core/log/erase.ts';
import { FIRST_BOARD, type LogRecord, type Op } from '../../core/log/record.ts';
import { findNamed } from '../../core/sessions/names.ts';
import {
  DEFAULT_BOARD_NAME,
  findSession,
  sessionBoards,
  sessionsOf,
  type State,
} from '../../core/sessions/state.ts';
import { inRecords, portions } from '../portions.ts';
import type { BackedUpRun, BackedUpSession, Backup } from './read-backup.ts';
import { revive, revivedId } from './revive.ts';

/** A session that runs in an older backup was most likely paused long ago. */
const FRESH = 12 * HOUR;

/** What is on this device. */
export interface Here {
  /** With every board and session. */
  readonly state: State;
  readonly erased: Tombstones;
  notInEffect(records: readonly LogRecord[]): Promise<LogRecord[]>;
}

export interface RestorePlan {
  readonly kind: 'backup';
  readonly backup: Backup;
  /** The records to bring in. */
  readonly records: readonly LogRecord[];
  /** The backup's sessions that are not deleted, under the ids that they will have. */
  readonly sessions: readonly BackedUpSession[];
  /** Those of them that were erased here, and come back. */
  readonly revived: readonly BackedUpSession[];
  /** What runs in an old backup and is new here. It stops at the backup's time, unless the person objects. */
  readonly stale: readonly BackedUpRun[];
  /** When the backup was made, on this device's clock. */
  readonly made: number;
  /** What makes its boards fit those here. */
  readonly fitting: (newId: () => string) => Op[];
}

/** A game that came before as rows of a CSV is a plain board here. It becomes the game. */
function joinGames(sessions: readonly BackedUpSession[], state: State): Op[] {
  const boards = sessionBoards(state);
  const players: Op[] = [];
  const games = new Map<string, Op>();
  for (const { id, name, board, boardId, inGame } of sessions) {
    const plain = inGame ? findNamed(boards, board) : undefined;
    const twin = plain && findNamed(sessionsOf(state, plain), name);
    if (!twin) continue;
    players.push({ op: 'join', from: twin.id, into: id });
    games.set(plain.id, { op: 'join', from: plain.id, into: boardId });
  }
  return [...players, ...games.values()];
}

/** The first release renamed the first board in place. Its sessions must not take this device's along. */
function keepFirstBoardsApart(
  sessions: readonly BackedUpSession[],
  backup: Backup,
  board: string,
): Op[] {
  const { name, parallel } = backup.firstBoard;
  const own = sessions.filter(({ boardId }) => boardId === FIRST_BOARD);
  return [
    { op: 'board', board: FIRST_BOARD, name: DEFAULT_BOARD_NAME, deleted: true },
    { op: 'board', board, name, parallel, first: true },
    ...own.map(({ id }): Op => ({ op: 'session', session: id, to: board })),
  ];
}

export async function planRestore(
  backup: Backup,
  here: Here,
  now: number,
  signal?: AbortSignal,
): Promise<RestorePlan> {
  const { state, erased } = here;
  const offered: LogRecord[] = [];
  for (const some of portions(backup.records, erased.size > 0 ? 1000 : 20_000)) {
    for (const record of some) {
      // Without the erasure that made it, a cut copy must not stand over a whole one.
      const { cut, ...kept } = scrub(record, erased);
      if (kept.ops.length > 0 || cut === undefined) offered.push(kept);
      if (erased.size > 0) offered.push(...revive(record, erased));
    }
    await breathe(signal);
  }
  const records = await here.notInEffect(offered);
  const renamed = (id: string): string => revivedId(id, erased);
  const all = backup.sessions.map((one) => ({
    ...one,
    id: renamed(one.id),
    boardId: renamed(one.boardId),
  }));
  const isNew = ({ id }: BackedUpSession): boolean => {
    const session = findSession(state, id);
    return !session || session.removal === 'undone';
  };
  const sessions = all.filter(({ deleted }) => !deleted);

  const made = backup.exported + (backup.ahead === undefined ? 0 : state.frame - backup.ahead);
  const isFresh = (record: string): boolean =>
    records.some(({ id }) => id === record || id.startsWith(`${record}~`));
  const stale = backup.running
    .filter(({ record }) => now - made > FRESH && isFresh(record))
    .map((run) => ({ ...run, session: renamed(run.session) }));
  const isRenamed = backup.firstBoard.name !== DEFAULT_BOARD_NAME && all.some(isNew);
  return {
    ...{ kind: 'backup', backup, records, sessions, stale, made },
    revived: sessions.filter(
      (one) => one.id.endsWith('~') && isNew(one) && erased.has(one.id.slice(0, -1)),
    ),
    fitting: (newId) => [
      ...(isRenamed ? keepFirstBoardsApart(all.filter(isNew), backup, newId()) : []),
      ...joinGames(sessions.filter(isNew), state),
    ],
  };
}

/** The operations of each record to write. With `stillRunning`, what is stale runs on. */
export async function restoreParts(
  { records, stale, made, fitting }: RestorePlan,
  {
    stillRunning,
    newId,
    signal,
  }: { stillRunning: boolean; newId: () => string; signal?: AbortSignal },
): Promise<Op[][]> {
  if (records.length === 0) return [];
  const restores = (await inRecords(records, signal)).map((some): Op[] => [
    { op: 'restore', records: some.map((record) => ({ ...record })) },
  ]);
  // A weak stop yields to the real one, should that ever arrive.
  const stops = (stillRunning ? [] : stale).map(({ session, interval }): Op => ({
    op: 'stop',
    session,
    interval,
    at: made,
    weak: true,
  }));
  return [...restores, ...(await inRecords([...stops, ...fitting(newId)], signal))];
}
