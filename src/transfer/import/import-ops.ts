/** The operations that carry out an import. */
import { stopOp } from '../../core/sessions/actions.ts';
import { colorAt } from '../../core/sessions/colors.ts';
import type { Op, OpOf } from '../../core/log/record.ts';
import { sessionBoards, sessionsOf, type State } from '../../core/sessions/state.ts';
import type { ImportPlan, PlannedGroup } from './plan-import.ts';
import { breathe } from '../../core/breathe.ts';
import { inRecords, portions, RECORD_SIZE } from '../portions.ts';
import { matchKey } from './sheet.ts';

/** The JSON of a row without its note, rounded up so that a record has at most 2,500. */
const ROW_SIZE = RECORD_SIZE / 2500;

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

type Columns = Pick<OpOf<'intervals'>, 'starts' | 'lengths' | 'notes' | 'copies'>;

function* columnsOf({ group, finished, copies }: PlannedGroup): Generator<Columns> {
  const noteOf = (row: number): string => group.notes[row] ?? '';
  const startOf = (row: number): number => group.starts[row] ?? 0;
  const sizeOf = (row: number): number =>
    ROW_SIZE + (noteOf(row) && JSON.stringify(noteOf(row))).length;
  for (const rows of portions(finished, RECORD_SIZE, sizeOf)) {
    yield {
      starts: rows.map(startOf),
      lengths: rows.map((row) => (group.ends[row] ?? 0) - startOf(row)),
      ...(rows.some(noteOf) && { notes: rows.map(noteOf) }),
      ...(rows.some((row) => copies.has(row)) && {
        copies: rows.map((row) => copies.get(row) ?? 0),
      }),
    };
  }
}

function* rowOps(
  planned: PlannedGroup,
  session: string,
  counted: boolean,
  newId: () => string,
): Generator<Op> {
  const { group, running } = planned;
  for (const columns of columnsOf(planned)) {
    // The index finds ids by how they begin. Without an ending of its own, a batch would lead to all the others.
    const batch = `${newId()}-rows`;
    yield { op: 'intervals', session, batch, ...columns, ...(counted && { counted }) };
  }
  for (const row of running) {
    const [at = 0, note, interval] = [group.starts[row], group.notes[row], newId()];
    yield { op: 'start', session, interval, at, typed: true };
    if (note) yield { op: 'edit', session, interval, note };
  }
}

interface Options {
  /** The name of the board for rows that name none. */
  readonly board: string;
  readonly newId: () => string;
  readonly signal?: AbortSignal;
}

/**
 * The operations of each record to write, and the ids of the boards they go to. A running row is only
 * started: where another session runs on a one-at-a-time board, the earlier ends where the later
 * began, as it does for two devices.
 */
export async function importParts(
  plan: ImportPlan,
  state: State,
  { board: fallback, newId, signal }: Options,
): Promise<{ parts: Op[][]; boards: string[] }> {
  const places = placesIn(state);
  const boards = new Set<string>();
  const setUp: Op[] = [];
  const rows: Op[] = [];

  const placeOf = (name: string): Place => {
    const known = places.get(matchKey(name));
    if (known) return known;
    const place = { id: newId(), parallel: false, sessions: new Map(), started: 0 };
    places.set(matchKey(name), place);
    setUp.push({ op: 'board', board: place.id, name, parallel: false });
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
    const { group, into } = planned;
    const place = placeOf(state.boards.get(into?.board ?? '')?.name ?? group.board ?? fallback);
    const session = sessionOn(place, into?.name ?? group.session);
    boards.add(place.id);
    if (running.length > 0 && ++place.started === 2 && !place.parallel) {
      setUp.push({ op: 'board', board: place.id, parallel: true });
    }
    for (const op of rowOps(planned, session, plan.sheet.format === 'stopwatch', newId)) {
      rows.push(op);
      if (op.op === 'intervals' && op.starts.length > 100) await breathe(signal);
    }
  }
  const stops = plan.groups.flatMap((planned) => planned.stops).map((stop) => stopOp(...stop));
  const ops = [...stops, ...setUp, ...rows];
  return { parts: await inRecords(ops, signal), boards: [...boards] };
}
