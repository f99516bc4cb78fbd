/** The one door to the data: commit an action, read the state, watch for changes from anywhere. */
import type { Action } from '../core/sessions/actions.ts';
import { eraseOp, ownersIn } from '../core/log/erase.ts';
import { joins } from '../core/sessions/namesakes.ts';
import { FORMAT_VERSION, inBatches, inOrder, type LogRecord, type Op } from '../core/log/record.ts';
import type { State } from '../core/sessions/state.ts';
import { Watchable } from '../core/watchable.ts';
import { Database } from './database.ts';
import { Follower } from './follower.ts';
import { Log, type Batches } from './log.ts';
import { Outbox, storageProblem } from './outbox.ts';
import { recordsIn, Replica } from './replica.ts';

const MERGE_WEIGHT = 5000;
/** Nobody retries a merge, so it is given this many times as long as a tap's write. */
const MERGE_PATIENCE = 10;

export class Store extends Watchable {
  readonly log: Log;
  /** Whether the first reading of storage is over, however it went. */
  opened = false;
  private readonly replica = new Replica();
  private readonly outbox: Outbox;
  private readonly follower: Follower;
  private readonly tabs: BroadcastChannel;
  private readonly writer = crypto.getRandomValues(new BigUint64Array(1))[0]?.toString(36);
  private ids = 0;
  private readProblem: string | null = null;
  private readFailures = 0;
  private everRead = false;
  private retry: ReturnType<typeof setTimeout> | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private nextRefresh: Promise<void> | undefined;
  private mayHaveNamesakes = false;

  /** `beforeMerge` runs before records from elsewhere are applied. */
  constructor(name: string, beforeMerge: () => void = () => undefined) {
    super();
    this.log = new Log(new Database(name));
    this.outbox = new Outbox(this.log, `${name}.unsaved.`, (saved) => this.written(saved));
    this.tabs = new BroadcastChannel(name);
    this.tabs.onmessage = () => void this.refresh();
    this.follower = new Follower(this.log, this.replica, {
      unsaved: this.outbox.batches,
      newId: this.newId,
      beforeMerge,
      changed: () => this.changed(),
      repacked: () => this.tabs.postMessage(null),
      write: (batches) => this.write(batches),
    });
  }

  /** Boards, sessions, totals and what runs. It changes in place; never change it from outside. */
  get state(): State {
    return this.replica.state;
  }

  /** Whether everything committed is on disk. */
  get saved(): boolean {
    return this.outbox.batches.size === 0;
  }

  /** Why storage cannot be used at present. */
  get problem(): string | null {
    return this.outbox.problem ?? this.readProblem;
  }

  /** How many stored entries were found damaged. */
  get damaged(): number {
    return this.follower.setAside + this.log.damaged.size;
  }

  /** Whether the browser has thrown history away. */
  get lostHistory(): boolean {
    return this.follower.lostPacks || this.log.database.discarded;
  }

  readonly newId = (): string => `${this.writer}.${(this.ids++).toString(36)}`;

  /** Reads the summary. Never rejects: without storage, the store works in memory and retries. */
  async open(): Promise<void> {
    const stashed = this.outbox.stashed();
    if (stashed.size > 0) this.write(stashed);
    await this.refresh();
    this.opened = true;
    this.changed();
    this.log.database.renewJournal().catch(() => undefined);
  }

  /** Applies an action at once and starts saving it. Returns whether it had anything to do. */
  commit(action: Action): boolean {
    if (action.ops.length === 0) return false;
    this.write(new Map([[`new:${this.newId()}`, this.stamp([action.ops], action)]]));
    return true;
  }

  /**
   * Makes one undo step of several records, for `merge`: an action too big for one record.
   * They follow all that is known here, and the counter `after`.
   */
  stamp(
    parts: readonly (readonly Op[])[],
    { did, game }: Omit<Action, 'ops'>,
    after = 0,
  ): LogRecord[] {
    const step = this.newId();
    const first = Math.max(this.replica.counter, after) + 1;
    return parts.map((ops, index) => ({
      v: FORMAT_VERSION,
      n: first + index,
      ops,
      ...(index > 0 ? { id: this.newId(), step } : { id: step, ...(did && { did }) }),
      ...(game !== undefined && { game }),
    }));
  }

  /**
   * Saves records in one transaction, then applies them. If it rejects, nothing has changed.
   * While `more` are to follow, sessions of the same name are not joined yet.
   */
  async merge(records: readonly LogRecord[], { more = false } = {}): Promise<void> {
    const batches = inBatches(records, MERGE_WEIGHT);
    try {
      await this.log.append(
        new Map(batches.map((batch) => [`new:${this.newId()}`, batch])),
        MERGE_PATIENCE,
      );
    } catch (error) {
      throw new Error(`Nothing was saved. ${storageProblem(error)}`, { cause: error });
    }
    await this.refresh();
    this.tabs.postMessage(null);
    if (!more) this.joinNamesakes();
  }

  /** Those of the records that are not here yet, or that are here with less erased from them. */
  async unknown(records: readonly LogRecord[]): Promise<LogRecord[]> {
    await this.refresh();
    const through = this.replica.summary?.through;
    const allNewer = through && records.every((record) => inOrder(record, through) > 0);
    const here = new Map<string, number>();
    for (const { id, cut = 0 } of allNewer ? recordsIn(this.replica.loose) : await this.records()) {
      here.set(id, Math.max(cut, here.get(id) ?? 0));
    }
    return records.filter(({ id, cut = 0 }) => cut > (here.get(id) ?? -1));
  }

  /** The state with every interval. Ask again after each change: that is cheap. */
  async history(): Promise<State> {
    const { replica } = this;
    if (this.everRead && replica.hasHistory) return replica.history();
    return this.withPacks(() => replica.prepareHistory().then(() => replica.history()));
  }

  /** The whole log, in no order and perhaps with duplicates. `effective` tidies it. */
  records(): Promise<LogRecord[]> {
    return this.withPacks(() => this.replica.records());
  }

  /**
   * The saved batches whose keys pass the test. A key's records never change; packing and erasing
   * move them to new keys. `keys` lists every saved batch.
   */
  batches(wanted: (key: string) => boolean): Promise<{ keys: string[]; batches: Batches }> {
    return this.inTurn(async () => {
      const { packs, loose } = this.replica;
      const saved = [...loose].filter(([key]) => !this.outbox.batches.has(key));
      const read = await this.log.read(packs.filter(wanted));
      return {
        keys: [...packs, ...saved.map(([key]) => key)],
        batches: new Map([...read, ...saved.filter(([key]) => wanted(key))]),
      };
    });
  }

  /** Removes boards, sessions or presets from storage for good. Rejects if it cannot yet. */
  async erase(what: readonly string[] | 'everything'): Promise<void> {
    const ids = what === 'everything' ? [...ownersIn(await this.records())] : what;
    const op = eraseOp(this.state, ids);
    await this.merge(this.stamp([[op]], {}));
    await this.log.dropDamaged(
      (json) => what === 'everything' || op.ids.some((id) => json.includes(`"${id}"`)),
    );
    await this.refresh();
    if (!this.replica.covered) throw new Error('Storage is busy or full. Erasing finishes later.');
  }

  /** Catches up with storage, and tries failed writes again. Never rejects. */
  refresh(): Promise<void> {
    return (this.nextRefresh ??= this.inTurn(async () => {
      this.nextRefresh = undefined;
      const [before, named] = [this.problem, this.mayHaveNamesakes];
      try {
        await this.follower.catchUp(this.readFailures);
        if (named) this.joinNamesakes();
        [this.everRead, this.readProblem, this.readFailures] = [true, null, 0];
      } catch (error) {
        if (!this.everRead) this.readProblem = storageProblem(error);
        this.readFailures += 1;
        this.retrySoon();
      }
      if (this.problem !== before) this.changed();
    }));
  }

  /** For when the page may be about to go: keeps a second copy of what is not saved yet. */
  stash(): void {
    this.outbox.stash();
  }

  private write(batches: Batches): void {
    for (const [key, records] of batches) this.outbox.add(key, records);
    this.replica.add(batches);
    if (this.replica.behind) void this.refresh();
    this.changed();
  }

  private written(saved: Batches): void {
    if (saved.size > 0) {
      this.tabs.postMessage(null);
      this.mayHaveNamesakes ||= recordsIn(saved).some(({ ops }) => ops.some((op) => 'name' in op));
      void this.refresh();
    }
    if (this.outbox.problem !== null) this.retrySoon();
    this.changed();
  }

  private joinNamesakes(): void {
    this.mayHaveNamesakes = false;
    this.commit({ ops: joins(this.state) });
  }

  private retrySoon(): void {
    this.retry ??= setTimeout(() => {
      this.retry = undefined;
      void this.outbox.flush();
      void this.refresh();
    }, 2000);
  }

  private withPacks<T>(read: () => T | Promise<T>): Promise<T> {
    return this.inTurn(async () => {
      if (!this.everRead) await this.follower.catchUp();
      while (!(await this.follower.loadPacks())) await this.follower.catchUp();
      if (this.log.damaged.size > 0) void this.refresh();
      return read();
    });
  }

  /** Runs work that reads storage and then changes the replica, one piece at a time. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }
}
