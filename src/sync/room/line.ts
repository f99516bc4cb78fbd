/** One tab's connection to a room: the sync engine, and the round trips that tell the time and who is there. */
import { SECOND } from '../../core/duration.ts';
import type { Clock } from '../../platform/clock.ts';
import type { Store } from '../../storage/store.ts';
import { isRefused, SyncProblem } from '../errors.ts';
import { fromJson, Http, parseAnswer } from '../http.ts';
import { decrypt, encrypt } from '../keys.ts';
import { Done, TIME_HEADER } from '../protocol.ts';
import { adopt } from '../replication/clock-offset.ts';
import { Engine } from '../replication/engine.ts';
import { Tally } from '../replication/progress.ts';
import { Relay } from '../replication/relay.ts';
import type { Progress } from '../replication/saved-progress.ts';
import { Present } from '../rooms-protocol.ts';
import { ExactOffset } from './exact-offset.ts';
import { Who } from './membership.ts';
import { ROOM_RECORDS, showPass, type Pass } from './pass.ts';
import type { RoomLog } from './room-log.ts';

const ASK_EVERY = { connected: 10 * SECOND, lost: SECOND };
const PATIENCE = 5 * SECOND;
/** A press that is not through by then is reason to ask whether the server is still there. */
const SLOW_PRESS = SECOND;
const FIRST_TRIPS = 5;
/** A smaller correction is within what a round trip leaves open anyway. */
const LEAST_CORRECTION = 3;
const INTRODUCTION = 'stopwatch room phone';

/** `full`: the room takes no more records. `closed` and `crowded`: it does not have this phone. */
export type Standing = 'connecting' | 'connected' | 'lost' | 'full' | 'closed' | 'crowded';

export interface Report {
  readonly standing: Standing;
  readonly present: readonly Who[];
}

export interface LineParts {
  readonly server: string;
  readonly store: Store;
  readonly clock: Clock;
  readonly log: RoomLog;
  readonly pass: Pass;
  readonly phone: string;
  readonly signal: AbortSignal;
  who(): Who;
  tell(report: Report): void;
}

/** A room is small, so each page compares all of it once and stores no progress. */
function tallyFor(room: string): Tally {
  let kept: Progress | undefined;
  const replace = (_: unknown, next: Progress): Promise<boolean> => {
    kept = next;
    return Promise.resolve(true);
  };
  return new Tally({ read: () => Promise.resolve(kept), replace }, { account: room, name: '' });
}

const isFull = (error: unknown): boolean =>
  isRefused(error, 'account-full') ||
  (error instanceof SyncProblem && error.reason.kind === 'incomplete');

/** Runs until the signal. */
export class Line {
  private readonly http: Http;
  private readonly time = new ExactOffset();
  /** The requests that await their answer. A network that has changed may never bring it. */
  private readonly waiting = new Set<AbortController>();
  private engine: Engine | undefined;
  private reach: Standing = 'connecting';
  private caughtUp = false;
  private present: Who[] = [];
  private introduced: { readonly as: string; readonly sealed: string } | undefined;
  private mark: string | undefined;
  private asking = false;
  private askAgain = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly parts: LineParts) {
    const transport: typeof fetch = (url, init) => {
      const request = new AbortController();
      init?.signal?.addEventListener('abort', () => request.abort());
      this.waiting.add(request);
      return fetch(url, { ...init, signal: request.signal }).finally(() =>
        this.waiting.delete(request),
      );
    };
    this.http = new Http(parts.server, transport).use(showPass(parts.pass, parts.phone));
    parts.signal.addEventListener('abort', () => clearTimeout(this.timer));
    void this.ask();
  }

  /** For when the network may have changed, or the phone slept. */
  reconnect(): void {
    this.engine?.reconnect();
    void this.ask();
  }

  /** Asks the time and who is there, now and then again and again. */
  async ask(): Promise<void> {
    this.askAgain = this.asking;
    if (this.asking || this.parts.signal.aborted) return;
    this.asking = true;
    clearTimeout(this.timer);
    try {
      let phones = await this.roundTrip();
      for (let trips = 1; trips < FIRST_TRIPS && !this.time.settled; trips++) {
        phones = await this.roundTrip();
      }
      this.setClock(!this.engine && phones.length === 0);
      this.present = await this.open(await this.introduce(phones));
      if (this.standing === 'lost') this.engine?.restart();
      this.reach = 'connected';
      this.engine ??= this.startEngine();
    } catch (error) {
      const refused = isRefused(error, 'no-room') ? 'closed' : 'lost';
      this.reach = isRefused(error, 'room-full') ? 'crowded' : refused;
    }
    this.asking = false;
    if (this.parts.signal.aborted) return;
    const wait = this.standing === 'lost' ? ASK_EVERY.lost : ASK_EVERY.connected;
    this.timer = setTimeout(() => void this.ask(), this.askAgain ? 0 : wait);
    this.tell();
  }

  private get standing(): Standing {
    const status = this.engine?.status;
    if (this.reach !== 'connected' || !status) return this.reach;
    if (status.kind === 'failed' && isFull(status.error)) return 'full';
    if (status.kind !== 'synced' && status.kind !== 'syncing') return 'lost';
    return this.caughtUp ? 'connected' : 'connecting';
  }

  private tell(): void {
    if (!this.parts.signal.aborted)
      this.parts.tell({ standing: this.standing, present: this.present });
  }

  private startEngine(): Engine {
    const { pass, log, signal } = this.parts;
    const relay = new Relay(this.http, signal, ROOM_RECORDS);
    const engine = new Engine({ key: pass.key, store: log, relay, tally: tallyFor(pass.id) });
    let slow: ReturnType<typeof setTimeout> | undefined;
    engine.watch(() => {
      const { status, subscribers } = engine;
      clearTimeout(slow);
      if (status.kind === 'syncing') slow = setTimeout(() => void this.ask(), SLOW_PRESS);
      this.caughtUp ||= status.kind === 'synced';
      const refused = status.kind === 'failed' && isRefused(status.error, 403);
      if (subscribers !== this.mark || (refused && this.reach === 'connected')) void this.ask();
      this.mark = subscribers;
      if (!refused) this.tell();
    });
    return engine;
  }

  private async roundTrip(): Promise<string[]> {
    const giveUp = setTimeout(() => this.waiting.forEach((request) => request.abort()), PATIENCE);
    try {
      const [sent, setting] = [Date.now(), Date.now() - performance.now()];
      const response = await this.http.send('api/room/phones', { signal: this.parts.signal });
      const [received, server] = [Date.now(), Number(response.headers.get(TIME_HEADER))];
      if (server > 0) this.time.add({ sent, received, server, setting });
      return parseAnswer(Present, await response.text()).phones;
    } finally {
      clearTimeout(giveUp);
    }
  }

  /** Sync is content with half a second. A turn that began so, before anybody joined, keeps its length. */
  private setClock(isAlone: boolean): void {
    const { store, clock, signal } = this.parts;
    signal.throwIfAborted();
    // A clock that was set back is followed first, so that it is not counted twice.
    clock.now();
    const { offset } = this.time;
    if (offset === undefined) return;
    const correction = Math.abs(offset - (clock.offset ?? Infinity));
    if (correction < LEAST_CORRECTION) return;
    adopt(store, clock, offset, isAlone && correction < SECOND);
  }

  /** Says who this phone is, unless the room knows. Returns the phones with this one among them. */
  private async introduce(phones: string[]): Promise<string[]> {
    const { pass, signal } = this.parts;
    const as = JSON.stringify(this.parts.who());
    const before = this.introduced;
    const sealed = before?.as === as ? before.sealed : await encrypt(pass.key, INTRODUCTION, as);
    if (phones.includes(sealed)) return phones;
    await this.http.json('api/room/phones', Done, { body: { sealed }, signal });
    this.introduced = { as, sealed };
    return [...phones.filter((phone) => phone !== before?.sealed), sealed];
  }

  private async open(phones: readonly string[]): Promise<Who[]> {
    const texts = phones.map((sealed) =>
      decrypt(this.parts.pass.key, INTRODUCTION, sealed).catch(() => ''),
    );
    return (await Promise.all(texts)).flatMap((text) => fromJson(Who, text) ?? []);
  }
}
