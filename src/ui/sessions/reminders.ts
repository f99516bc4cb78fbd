/** What the board brings up by itself: a clock that is behind, a forgotten session, backing up. */
import { consume } from '@lit/context';
import { html } from 'lit';
import { customElement } from 'lit/decorators.js';
import { HOUR, MINUTE } from '../../core/duration.ts';
import { lengthOf, runs, type Run } from '../../core/sessions/state.ts';
import type { Clock } from '../../platform/clock.ts';
import { recall, remember } from '../../platform/local.ts';
import type { Store } from '../../storage/store.ts';
import {
  clockContext,
  momentContext,
  noticesContext,
  storeContext,
  tickerContext,
} from '../context.ts';
import { backupReminder } from '../data/reminder.ts';
import type { Notices } from '../notices.ts';
import { Redraw, watch } from '../parts/controllers.ts';
import { View } from '../parts/view.ts';
import type { MomentOf } from '../services.ts';
import type { Ticker } from '../ticker.ts';
import { lostTime } from './lost-time.ts';

const LONG = 12 * HOUR;

@customElement('sw-reminders')
export class Reminders extends View {
  @consume({ context: storeContext }) store!: Store;
  @consume({ context: clockContext }) clock!: Clock;
  @consume({ context: momentContext }) moment!: MomentOf;
  @consume({ context: tickerContext }) ticker!: Ticker;
  @consume({ context: noticesContext }) notices!: Notices;
  /** The running intervals that are meant to be that long. */
  private kept = new Set(recall('kept')?.split(' '));

  private readonly redraw = new Redraw(this);

  constructor() {
    super();
    watch(this, () => [this.store]);
  }

  private keep({ interval }: Run): void {
    const running = [...this.store.state.running.values()].map(({ id }) => id);
    this.kept = new Set(running.filter((id) => id === interval.id || this.kept.has(id)));
    remember('kept', [...this.kept].join(' '));
    this.closest('main')?.focus({ preventScroll: true });
    this.requestUpdate();
  }

  /** The clock was set back unnoticed, or the interval came from a device that is ahead. */
  private clockBehind({ session, interval }: Run, now: number): unknown {
    this.redraw.at(now + MINUTE);
    return html`<div class="banner">
      <p role="alert">
        “<bdi>${session.name}</bdi>” began later than this device’s clock says it is now. If the
        clock was set back or is behind, put it right before you pause, or the time since
        ${new Date(interval.start).toLocaleString()} counts as nothing.
      </p>
    </div>`;
  }

  protected override render(): unknown {
    const now = this.clock.now();
    const running = runs(this.store.state, now);
    const loss = lostTime(this);
    if (loss) return loss;
    const early = running.find(({ interval }) => interval.start > now + MINUTE);
    if (early) return this.clockBehind(early, now);
    const [oldest] = running
      .filter(({ board, interval }) => !board.game && !this.kept.has(interval.id))
      .sort((a, b) => a.interval.start - b.interval.start);
    const due = oldest ? oldest.interval.start + LONG + 1 : Infinity;
    this.redraw.at(due > now ? due : Infinity);
    if (!oldest || due > now) return backupReminder(this, () => this.requestUpdate());

    const setEnd = async (): Promise<void> => {
      const { openEnding } = await import('../history/interval-dialog.ts');
      openEnding(this, oldest.interval);
    };
    return html`<div class="banner">
      <p>
        “<bdi>${oldest.session.name}</bdi>” has been running for
        ${Math.floor(lengthOf(oldest.interval, now) / HOUR)} hours.
      </p>
      <button @click=${() => this.keep(oldest)}>Keep it</button>
      <button @click=${setEnd}>Say when it ended</button>
    </div>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'sw-reminders': Reminders;
  }
}
