/** This browser's place in a shared game. The tab last used keeps the line, and tells the others. */
import { Watchable } from '../../core/watchable.ts';
import type { Clock } from '../../platform/clock.ts';
import type { Store } from '../../storage/store.ts';
import { Lead } from '../tabs.ts';
import { Line, type Report } from './line.ts';
import { keepMembership, membership, type Membership } from './membership.ts';
import { passOf } from './pass.ts';
import { RoomLog } from './room-log.ts';

export interface Surroundings {
  readonly server: string;
  readonly store: Store;
  readonly clock: Clock;
}

export class Room extends Watchable {
  report: Report = { standing: 'connecting', present: [] };
  private working: { readonly line: Line; readonly log: RoomLog } | undefined;
  private readonly lead: Lead;
  private readonly tabs = new BroadcastChannel('stopwatch.room');
  private readonly open = new AbortController();

  constructor(
    private kept: Membership,
    private readonly around: Surroundings,
  ) {
    super();
    this.tabs.onmessage = ({ data }: MessageEvent<Report>) => this.working ?? this.show(data);
    this.lead = new Lead(`stopwatch.room.${kept.phone}`, (signal) => void this.work(signal));
    const { signal } = this.open;
    const reconnect = (): void => this.working?.line.reconnect();
    const take = (): void => void (document.hidden || this.lead.take());
    const shown = (): void => void (this.working && !document.hidden ? reconnect() : take());
    for (const type of ['online', 'offline']) addEventListener(type, reconnect, { signal });
    for (const type of ['focus', 'pointerdown', 'keydown'])
      addEventListener(type, take, { signal });
    document.addEventListener('visibilitychange', shown, { signal });
    take();
  }

  get membership(): Membership {
    return this.kept;
  }

  /** The board of the game that is played now, or was last. */
  get game(): string | undefined {
    return this.kept.games.at(-1);
  }

  /** Whether the host has ended that game. Unknown until a guest's own line has caught up. */
  get isOver(): boolean | undefined {
    const isCurrent = this.report.standing === 'connected';
    return isCurrent ? this.working?.log.endings.get(this.game ?? '')?.closed : undefined;
  }

  /** Makes a game the room's next. */
  add(game: string): void {
    const next = { ...this.kept, games: [...this.kept.games, game] };
    if (membership()?.secret === next.secret) keepMembership(next);
    this.follow(next);
  }

  /** Takes over what was changed from outside, as by another tab. */
  follow(next: Membership): void {
    const moved = next.seat !== this.kept.seat;
    this.kept = next;
    if (moved) void this.working?.line.ask();
    this.changed();
  }

  close(): void {
    this.open.abort();
    this.lead.leave();
    this.tabs.close();
  }

  private async work(signal: AbortSignal): Promise<void> {
    const { secret, phone, host } = this.kept;
    const pass = await passOf(secret);
    if (signal.aborted) return;
    const log = new RoomLog(this.around.store, {
      host,
      games: () => this.kept.games,
      found: (game) => this.add(game),
    });
    const line = new Line({
      ...{ ...this.around, log, pass, phone, signal },
      who: () => ({ host, seat: this.kept.seat }),
      tell: (report) => {
        if (JSON.stringify(report) === JSON.stringify(this.report)) return;
        this.tabs.postMessage(report);
        this.show(report);
      },
    });
    this.working = { line, log };
    signal.addEventListener('abort', () => (this.working = undefined));
  }

  private show(report: Report): void {
    this.report = report;
    this.changed();
  }
}
