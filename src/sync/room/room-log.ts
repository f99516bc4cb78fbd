/** The log as a room sees it. The sync engine runs on this as it does on the whole log. */
import { opsOf, union, type LogRecord } from '../../core/log/record.ts';
import { withInner } from '../../core/log/restored.ts';
import { findBoard, findSession, type State } from '../../core/sessions/state.ts';
import type { Batches } from '../../storage/log.ts';
import type { Store } from '../../storage/store.ts';
import { WholeLog, type MergeOptions } from '../../storage/whole-log.ts';
import { Scope, seatsIn } from './scope.ts';

/** This phone's own counter follows the highest it has seen, and must have room to go on. */
const HIGHEST_COUNTER = 1e12;

/** An id begins with that of the page which made it. */
const pageOf = (id: string): string => id.replace(/\..*/s, '');

export interface Party {
  readonly host: boolean;
  games(): readonly string[];
  /** A guest has found a game in the room. */
  found(game: string): void;
}

export class RoomLog {
  /** The host's last word on whether each game is over. Only a guest notes it. */
  readonly endings = new Map<string, { readonly n: number; readonly closed: boolean }>();
  private readonly log: WholeLog;
  private scope = new Scope(new Set());
  /** What the room gets of each stored batch. */
  private readonly shared: Batches = new Map();
  /** The ids that this browser's pages have yet to make can be guessed, so nobody else may use them. */
  private readonly ownPages: Set<string>;

  constructor(
    private readonly store: Store,
    private readonly party: Party,
  ) {
    this.log = new WholeLog(store);
    this.ownPages = new Set([pageOf(store.newId())]);
  }

  get saved(): boolean {
    return this.log.saved;
  }

  watch(watcher: () => void): () => void {
    return this.log.watch(watcher);
  }

  merge(records: readonly LogRecord[], options?: MergeOptions): Promise<void> {
    return this.log.merge(records, options);
  }

  /** With one more game a batch may hold more for the room, so its key changes. */
  async batches(wanted: (key: string) => boolean): Promise<{ keys: string[]; batches: Batches }> {
    const stored = await this.read();
    const all = stored.map(
      (key) => [`${this.scope.games.size} ${key}`, this.shared.get(key) ?? []] as const,
    );
    return { keys: all.map(([key]) => key), batches: new Map(all.filter(([key]) => wanted(key))) };
  }

  /** Those of the room's records that are new here and touch nothing but its games. */
  async unknown(received: readonly LogRecord[]): Promise<LogRecord[]> {
    const records = union(received.filter(({ n }) => n <= HIGHEST_COUNTER));
    await this.read();
    const history = await this.store.history();
    if (!this.party.host) this.findGames(records, history.state);
    if (this.party.games().length !== this.scope.games.size) await this.read();

    const { scope } = this;
    const admitted: LogRecord[] = [];
    const started = new Set<string>();
    const isTurn = async (id: string): Promise<boolean> => {
      const stored = started.has(id) ? undefined : await history.stored(id);
      if (stored) return scope.hasSeat(stored.origin);
      return !this.ownPages.has(pageOf(id)) || id.endsWith('+');
    };
    for (const given of await this.log.unknown(records)) {
      if (given.by === this.store.device.id() || this.ownPages.has(pageOf(given.id))) continue;
      if (!this.claimsNothing(given, history.state)) continue;
      if (!this.party.host) scope.learnSeats([given]);
      const record = scope.whole(given, !this.party.host);
      if (!record) continue;
      const turns = opsOf(record).flatMap((op) => ('interval' in op ? [op.interval] : []));
      if (!(await Promise.all(turns.map(isTurn))).every(Boolean)) continue;
      for (const id of turns) started.add(id);
      scope.learnSteps([record]);
      admitted.push(record);
    }
    return admitted;
  }

  /** Looks through the batches that it has not seen. Returns the keys of all that are stored. */
  private async read(): Promise<string[]> {
    const games = this.party.games();
    if (games.length !== this.scope.games.size) {
      this.scope = new Scope(new Set(games));
      this.shared.clear();
    }
    const { scope, party } = this;
    const { keys, batches } = await this.log.batches((key) => !this.shared.has(key));
    // A rematch began meanwhile, and its records may be among these.
    if (party.games().length !== scope.games.size) return this.read();
    const device = this.store.device.id();
    const records = withInner([...batches.values()].flat());
    scope.learnSeats(records);
    scope.learnSteps(records);
    for (const { id, by } of records) if (by === device) this.ownPages.add(pageOf(id));
    for (const [key, batch] of batches) {
      const own = withInner(batch).filter(({ by }) => party.host || by === device);
      this.shared.set(
        key,
        own.flatMap((record) => scope.partsOf(record, party.host)),
      );
    }
    const stored = new Set(keys);
    for (const key of this.shared.keys()) if (!stored.has(key)) this.shared.delete(key);
    return keys;
  }

  private findGames(records: readonly LogRecord[], state: State): void {
    for (const record of records.filter((one) => this.claimsNothing(one, state))) {
      for (const op of opsOf(record)) {
        if (op.op !== 'board') continue;
        if (op.game && !this.party.games().includes(op.board)) this.party.found(op.board);
        const says = op.game !== undefined || op.closed !== undefined;
        if (says && record.n >= (this.endings.get(op.board)?.n ?? 0)) {
          this.endings.set(op.board, { n: record.n, closed: op.closed ?? false });
        }
      }
    }
  }

  /** False if it would make a game of a board that is this phone's own, or a seat of such a session. */
  private claimsNothing(record: LogRecord, state: State): boolean {
    return opsOf(record).every((op) => {
      if (op.op !== 'board' || !op.game) return true;
      const seats = seatsIn(op) ?? [];
      return (
        findBoard(state, op.board)?.game !== null &&
        [op.board, ...seats].every((id) => !this.ownPages.has(pageOf(id))) &&
        seats.every((id) => (findSession(state, id)?.board ?? op.board) === op.board)
      );
    });
  }
}
