/** The door to the data: commit an action, read the state, watch for changes from anywhere. */
import { FORMAT_VERSION, type LogRecord, type Op } from '../core/log/record.ts';
import type { Action } from '../core/sessions/actions.ts';
import type { Span, State } from '../core/sessions/state.ts';
import { Watchable } from '../core/watchable.ts';
import { Database } from './database.ts';
import { Follower, type Device } from './follower.ts';
import type { History } from './history/history.ts';
import { Log, type Batches } from './log.ts';
import { Outbox } from './outbox.ts';
import { faultOf, type Fault } from './problems.ts';
import { Tail } from './tail.ts';

export class Store extends Watchable {
  readonly log: Log;
  readonly tail = new Tail();
  readonly follower: Follower;
  /** Whether the first reading of storage is over, however it went. */
  opened = false;
  readonly #outbox: Outbox;
  readonly #tabs: BroadcastChannel;
  readonly #page = crypto.getRandomValues(new BigUint64Array(1))[0]?.toString(36);
  #ids = 0;
  #counter = 0;
  #readProblem: Fault | null = null;
  #readFailures = 0;
  #willRetry = false;
  #queue: Promise<unknown> = Promise.resolve();
  #nextRefresh: Promise<void> | undefined;

  constructor(
    name: string,
    readonly device: Device,
  ) {
    super();
    this.log = new Log(new Database(name));
    this.#outbox = new Outbox(this.log, `${name}.unsaved.`, (saved) => this.#written(saved));
    this.#tabs = new BroadcastChannel(name);
    this.#tabs.onmessage = () => void this.refresh();
    this.follower = new Follower(this.log, this.tail, {
      device,
      newId: this.newId,
      unsaved: this.#outbox.batches,
      changed: () => this.changed(),
      announce: () => this.announce(),
      write: (records) => this.#write(new Map([[`new:${this.newId()}`, records]])),
    });
  }

  /** Boards, sessions, totals and what runs. Never change it from outside. */
  get state(): State {
    return this.tail.state;
  }

  /** Whether everything committed is on disk. */
  get saved(): boolean {
    return this.#outbox.batches.size === 0;
  }

  /** Why storage cannot be used at present. */
  get problem(): Fault | null {
    return this.#outbox.problem ?? this.#readProblem;
  }

  /** How many stored entries were found damaged. */
  get damaged(): number {
    return this.follower.setAside + this.log.damaged.size;
  }

  /** Whether the browser has thrown history away. */
  get lostHistory(): boolean {
    return this.follower.lostPacks || this.log.database.discarded;
  }

  readonly newId = (): string => `${this.#page}.${(this.#ids++).toString(36)}`;

  /** Reads the summary. Never rejects: without storage, the store works in memory and retries. */
  async open(): Promise<void> {
    const stashed = this.#outbox.stashed();
    if (stashed.size > 0) this.#write(stashed);
    await this.refresh();
    this.opened = true;
    this.changed();
    this.log.database.renewJournal().catch(() => undefined);
  }

  /** Applies an action at once and starts saving it. Returns whether it had anything to do. */
  commit(action: Action): boolean {
    if (action.ops.length === 0) return false;
    this.#write(new Map([[`new:${this.newId()}`, this.stamp([action.ops], action)]]));
    return true;
  }

  /**
   * Makes records of one step: one for each list of operations. They follow all that is known here,
   * and the counter `after`.
   */
  stamp(
    parts: readonly (readonly Op[])[],
    { did, game, step }: Omit<Action, 'ops'>,
    after = 0,
  ): LogRecord[] {
    const { state, device } = this;
    const first = this.newId();
    this.#counter = Math.max(this.#counter, state.through.n, after);
    return parts.map((ops, index) => ({
      v: FORMAT_VERSION,
      id: index > 0 ? this.newId() : first,
      n: ++this.#counter,
      ops,
      by: device.id(),
      ...(device.offset() !== undefined && { ahead: state.frame }),
      ...(index > 0 || step ? { step: step ?? first } : did && { did }),
      ...(game !== undefined && { game }),
    }));
  }

  /** Makes `timeWithin` exact for these periods, such as today. They are asked for at each refresh. */
  followSpans(spans: () => readonly Span[]): void {
    this.follower.spans = spans;
    void this.refresh();
  }

  /** Every interval, board and game, read on demand. Ask again after each change: that is cheap. */
  async history(): Promise<History> {
    return (await import('./history/history.ts')).openHistory(this);
  }

  /** Catches up with storage, and tries failed writes again. Never rejects. */
  refresh(): Promise<void> {
    return (this.#nextRefresh ??= this.inTurn(async () => {
      this.#nextRefresh = undefined;
      const before = this.problem;
      try {
        await this.follower.catchUp(this.#readFailures);
        [this.#readProblem, this.#readFailures] = [null, 0];
      } catch (error) {
        if (!this.follower.everRead) this.#readProblem = faultOf(error);
        this.#readFailures += 1;
        this.#retrySoon();
      }
      if (this.problem !== before) this.changed();
    }));
  }

  /** For when the time has changed though no record has. */
  redraw(): void {
    this.changed();
  }

  /** Tells the other tabs that storage has changed. */
  announce(): void {
    this.#tabs.postMessage(null);
  }

  /** For when the page may be about to go: keeps a second copy of what is not saved yet. */
  stash(): void {
    this.#outbox.stash();
  }

  /** Runs work that reads or changes the index, one piece at a time. */
  inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  #write(batches: Batches): void {
    for (const [key, records] of batches) this.#outbox.add(key, records);
    this.tail.add(batches);
    this.changed();
  }

  #written(anySaved: boolean): void {
    if (anySaved) {
      this.announce();
      void this.refresh();
    }
    if (this.#outbox.problem !== null) this.#retrySoon();
    this.changed();
  }

  #retrySoon(): void {
    if (this.#willRetry) return;
    this.#willRetry = true;
    setTimeout(() => {
      this.#willRetry = false;
      void this.#outbox.flush();
      void this.refresh();
    }, 2000);
  }
}
