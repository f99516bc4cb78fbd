/** The operations that carry out an import. */
import { stopOp } from '../../core/sessions/actions.ts';
import { colorAt } from '../../core/sessions/colors.ts';
import type { Op, OpOf } from '../../core/log/record.ts';
import { sessionBoards, sessionsOf, type State } from '../../core/sessions/state.ts';
import { randomBytes, sha256, toHex } from '../backup/passphrase.ts';
import type { ImportPlan, PlannedGroup } from './plan-import.ts';
import { breathe, inRecords, portions, RECORD_SIZE } from '../portions.ts';
import { matchKey } from './sheet.ts';

/** The JSON of a row without its note, rounded up so that a record has at most 5,000. */
const ROW_SIZE = RECORD_SIZE / 5000;

interface Place {
  readonly id: string;
  readonly parallel: boolean;
  /** The ids of its sessions, by `matchKey`. */
  readonly sessions: Map<string, string>;
  /** How many running rows the file puts on it. */
  started: number;
}

function placesIn(state: State): Map<string, Place> {
  return new Map(
    sessionBoards(state).map((board) => {
      const sessions = new Map(
        sessionsOf(state, board).map(({ id, name }) => [matchKey(name), id]),
      );
      return [
        matchKey(board.name),
        { id: board.id, parallel: board.parallel, sessions, started: 0 },
      ];
    }),
  );
}

type Columns = Pick<OpOf<'intervals'>, 'starts' | 'lengths' | 'notes'>;

function* columnsOf({ group, finished }: PlannedGroup): Generator<Columns> {
  const noteOf = (row: number): string => group.notes[row] ?? '';
  const startOf = (row: number): number => group.starts[row] ?? 0;
  const sizeOf = (row: number): number =>
    ROW_SIZE + (noteOf(row) && JSON.stringify(noteOf(row))).length;
  for (const rows of portions(finished, RECORD_SIZE, sizeOf)) {
    yield {
      starts: rows.map(startOf),
      lengths: rows.map((row) => (group.ends[row] ?? 0) - startOf(row)),
      ...(rows.some(noteOf) && { notes: rows.map(noteOf) }),
    };
  }
}

/**
 * Ids that follow from the content, so that a file imported on two devices counts once when they
 * meet. The fold skips ids that exist, so one that is taken here, by rows that have since been
 * edited or deleted, is passed over.
 */
class ContentIds {
  private readonly given = new Set<string>();

  constructor(private readonly state: State) {}

  async next(content: unknown, intervalsOf: (id: string) => string[]): Promise<string> {
    // Over plain HTTP there is no WebCrypto. The import works, but is this device's own.
    const hash = crypto.subtle
      ? (await sha256(JSON.stringify(content))).slice(0, 20)
      : toHex(randomBytes(10));
    const taken = (id: string): boolean =>
      this.given.has(id) || intervalsOf(id).some((one) => this.state.intervals.has(one));
    let id = hash;
    for (let repeat = 2; taken(id); repeat++) id = `${hash}-${repeat}`;
    this.given.add(id);
    return id;
  }
}

async function* rowOps(planned: PlannedGroup, board: string, session: string, ids: ContentIds) {
  const { group, running } = planned;
  const names = [matchKey(board), matchKey(group.session)];
  for (const columns of columnsOf(planned)) {
    const batch = await ids.next([names, columns], (id) =>
      columns.starts.map((_, index) => `${id}:${index}`),
    );
    yield { op: 'intervals', session, batch, ...columns } satisfies Op;
  }
  for (const row of running) {
    const [at = 0, note] = [group.starts[row], group.notes[row]];
    const interval = await ids.next([names, at], (id) => [id]);
    yield { op: 'start', session, interval, at } satisfies Op;
    if (note) yield { op: 'edit', session, interval, note } satisfies Op;
  }
}

interface Options {
  /** The name of the board for rows that name none. */
  readonly board: string;
  readonly newId: () => string;
  readonly signal?: AbortSignal;
}

/**
 * The operations of each record to write, and the ids of the boards they go to. `state` is the whole
 * history. A running row is only started: where another session runs on a one-at-a-time board, the
 * fold ends the earlier where the later began, as it does for two devices.
 */
export async function importParts(
  plan: ImportPlan,
  state: State,
  { board: fallback, newId, signal }: Options,
): Promise<{ parts: Op[][]; boards: string[] }> {
  const places = placesIn(state);
  const ids = new ContentIds(state);
  const boards = new Set<string>();
  const setUp: Op[] = [];
  const rows: Op[] = [];

  const placeOf = (name: string): Place => {
    const known = places.get(matchKey(name));
    if (known) return known;
    const place = { id: newId(), parallel: false, sessions: new Map(), started: 0 };
    places.set(matchKey(name), place);
    setUp.push({ op: 'board', board: place.id, name });
    return place;
  };
  const sessionOn = ({ id, sessions }: Place, name: string): string => {
    const known = sessions.get(matchKey(name));
    if (known !== undefined) return known;
    const session = newId();
    setUp.push({ op: 'session', session, board: id, name, color: colorAt(sessions.size) });
    sessions.set(matchKey(name), session);
    return session;
  };

  for (const planned of plan.groups) {
    const { finished, running } = planned;
    if (finished.length + running.length === 0) continue;
    const board = planned.group.board ?? fallback;
    const place = placeOf(board);
    const session = sessionOn(place, planned.group.session);
    boards.add(place.id);
    if (running.length > 0 && ++place.started === 2 && !place.parallel) {
      setUp.push({ op: 'board', board: place.id, parallel: true });
    }
    for await (const op of rowOps(planned, board, session, ids)) {
      rows.push(op);
      // Awaiting the hash is not enough: a browser may work it out without giving way.
      await breathe(signal);
    }
  }
  const stops = plan.groups.flatMap((planned) => planned.stops).map((stop) => stopOp(...stop));
  const ops = [...stops, ...setUp, ...rows];
  return { parts: await inRecords(ops, signal), boards: [...boards] };
}
