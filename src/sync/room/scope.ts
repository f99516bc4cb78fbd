/** Which operations are a shared game's. Nothing else leaves a phone, and nothing else is let in. */
import { FORMAT_VERSION, opsOf, type LogRecord, type Op } from '../../core/log/record.ts';

/** All that is shared of a board and a session. Deleting one is each participant's own affair. */
const SHARED_FIELDS = {
  board: ['op', 'board', 'name', 'game', 'closed'],
  session: ['op', 'session', 'board', 'name', 'color'],
};

/** The players' sessions, if the operation sets a game up. */
export function seatsIn(op: Op): string[] | undefined {
  const seats = op.op === 'board' ? op.game?.seats : undefined;
  return Array.isArray(seats) ? seats.filter((seat) => typeof seat === 'string') : undefined;
}

export class Scope {
  /** The game of each player's session, and of each step that Undo can take back. */
  private readonly seats = new Map<string, string>();
  private readonly steps = new Map<string, string>();

  constructor(readonly games: ReadonlySet<string>) {}

  learnSeats(records: readonly LogRecord[]): void {
    for (const op of records.flatMap(opsOf)) {
      if (op.op !== 'board' || !this.games.has(op.board)) continue;
      for (const seat of seatsIn(op) ?? []) this.seats.set(seat, op.board);
    }
  }

  learnSteps(records: readonly LogRecord[]): void {
    for (const record of records) {
      const game = record.did === undefined ? undefined : this.whole(record, true)?.game;
      if (game !== undefined) this.steps.set(record.id, game);
    }
  }

  hasSeat(session: string): boolean {
    return this.seats.has(session);
  }

  /**
   * The record, if all of it is about one shared game. `manages` says whether it may also set games
   * up and end them. A step is tied to its game, so that it never comes under another Undo button.
   */
  whole(record: LogRecord, manages: boolean): LogRecord | undefined {
    const { id, n, by, ahead, did, step, cut } = record;
    const ops = opsOf(record);
    const [game, ...others] = new Set(ops.map((op) => this.gameOf(op, manages)));
    if (game === undefined || others.length > 0) return undefined;
    if (ops.length < record.ops.length || cut !== undefined) return undefined;
    return {
      ...{ v: FORMAT_VERSION, id, n, by, ahead },
      ops: ops.map((op) => (op.op === 'undo' ? { ...op, game } : op)),
      ...(did !== undefined && { did, game }),
      ...(step !== undefined && this.steps.has(step) && { step }),
    };
  }

  /** What the room gets of a record. A part has an id of its own, so that it never replaces the whole. */
  partsOf(record: LogRecord, manages: boolean): LogRecord[] {
    const whole = this.whole(record, manages);
    if (whole) return [whole];
    const { id, n, by, ahead } = record;
    return [...this.games].flatMap((game) => {
      const ops = opsOf(record).filter((op) => this.gameOf(op, manages) === game);
      return ops.length > 0 ? [{ v: FORMAT_VERSION, id: `${id}~${game}`, n, by, ahead, ops }] : [];
    });
  }

  private gameOf(op: Op, manages: boolean): string | undefined {
    switch (op.op) {
      case 'board':
      case 'session': {
        const plain = Object.keys(op).every((field) => SHARED_FIELDS[op.op].includes(field));
        const game = op.op === 'board' ? op.board : this.seats.get(op.session);
        const fits = game !== undefined && this.games.has(game) && (op.board ?? game) === game;
        return manages && plain && fits ? game : undefined;
      }
      case 'play':
        return this.games.has(op.board) ? op.board : undefined;
      case 'undo':
      case 'redo':
        return this.steps.get(op.step);
      case 'start':
      case 'stop':
      case 'shift':
      case 'edit':
      case 'keep':
        return this.seats.get(op.session);
      default:
        return undefined;
    }
  }
}
