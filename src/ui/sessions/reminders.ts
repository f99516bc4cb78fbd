/** What the board brings up by itself: a clock that is behind, a forgotten session, backing up. */
import { html } from 'lit';
import { customElement } from 'lit/decorators.js';
import { HOUR, MINUTE } from '../../core/duration.ts';
import { lengthOf, runs, type Run } from '../../core/sessions/state.ts';
import { recall, remember } from '../../platform/local.ts';
import { backupReminder } from '../data/reminder.ts';
import { View } from '../parts/view.ts';

const LONG = 12 * HOUR;

@customElement('sw-reminders')
export class Reminders extends View {
  /** The running intervals that are meant to be that long. */
  private kept = new Set(recall('kept')?.split(' '));

  private readonly redraw = (): number => {
    this.requestUpdate();
    return Infinity;
  };

  // Not on connecting: this is defined after the board drew it, and gets `app` with its first update.
  protected override firstUpdated(): void {
    this.follow(this.app.store);
    this.untilRemoved(() => this.app.ticker.cancel(this.redraw));
  }

  private keep({ interval }: Run): void {
    const running = [...this.app.store.state.running.values()].map(({ id }) => id);
    this.kept = new Set(running.filter((id) => id === interval.id || this.kept.has(id)));
    remember('kept', [...this.kept].join(' '));
    this.closest('main')?.focus({ preventScroll: true });
    this.redraw();
  }

  /** The clock was set back unnoticed, or the interval came from a device that is ahead. */
  private clockBehind({ session, interval }: Run, now: number): unknown {
    this.app.ticker.set(this.redraw, now + MINUTE);
    return html`<div class="banner">
      <p role="alert">
        “<bdi>${session.name}</bdi>” began later than this device’s clock says it is now. If the
        clock was set back or is behind, put it right before you pause, or the time since
        ${new Date(interval.start).toLocaleString()} counts as nothing.
      </p>
    </div>`;
  }

  protected override render(): unknown {
    const { app } = this;
    const now = app.clock.now();
    const running = runs(app.store.state, now);
    const early = running.find(({ interval }) => interval.start > now + MINUTE);
    if (early) return this.clockBehind(early, now);
    const [oldest] = running
      .filter(({ board, interval }) => !board.game && !this.kept.has(interval.id))
      .sort((a, b) => a.interval.start - b.interval.start);
    const due = oldest ? oldest.interval.start + LONG + 1 : Infinity;
    app.ticker.set(this.redraw, due > now ? due : Infinity);
    if (!oldest || due > now) return backupReminder(app, this.redraw);

    const setEnd = async (): Promise<void> => {
      const { openEnding } = await import('../history/interval-dialog.ts');
      openEnding(app, oldest.interval);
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
