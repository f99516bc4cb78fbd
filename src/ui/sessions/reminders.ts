/** What the board brings up by itself: a clock that is behind, a forgotten session, what runs elsewhere. */
import { consume } from '@lit/context';
import { html } from 'lit';
import { customElement } from 'lit/decorators.js';
import { HOUR, MINUTE } from '../../core/duration.ts';
import { lengthOf, runs, type Run } from '../../core/sessions/state.ts';
import type { Clock } from '../../platform/clock.ts';
import { recall, remember } from '../../platform/local.ts';
import { dateFormat } from '../../platform/locale.ts';
import type { Store } from '../../storage/store.ts';
import { plural, t } from '../../text/message.ts';
import {
  boardContext,
  clockContext,
  momentContext,
  noticesContext,
  storeContext,
  tickerContext,
} from '../context.ts';
import type { CurrentBoard } from '../current-board.ts';
import { backupReminder } from '../data/reminder.ts';
import type { Notices } from '../notices.ts';
import { Redraw, watch } from '../parts/controllers.ts';
import { View } from '../parts/view.ts';
import type { MomentOf } from '../services.ts';
import type { Ticker } from '../ticker.ts';
import { runningElsewhere } from './elsewhere.ts';
import { suspects, type Suspect } from './forgotten.ts';
import { lostTime } from './lost-time.ts';

/** The stretches that are meant to be that long. */
const keptIds = (): string[] => recall('kept')?.split(' ') ?? [];

@customElement('sw-reminders')
export class Reminders extends View {
  @consume({ context: storeContext }) store!: Store;
  @consume({ context: boardContext }) board!: CurrentBoard;
  @consume({ context: clockContext }) clock!: Clock;
  @consume({ context: momentContext }) moment!: MomentOf;
  @consume({ context: tickerContext }) ticker!: Ticker;
  @consume({ context: noticesContext }) notices!: Notices;
  private readonly redraw = new Redraw(this);

  constructor() {
    super();
    watch(this, () => [this.store, this.board]);
  }

  private keep({ stretch }: Suspect): void {
    const open = suspects(this.store.state, this.clock.now()).map((one) => one.stretch.id);
    remember('kept', open.filter((id) => id === stretch.id || keptIds().includes(id)).join(' '));
    this.closest('main')?.focus({ preventScroll: true });
    this.requestUpdate();
  }

  /** The clock was set back unnoticed, or the interval came from a device that is ahead. */
  private clockBehind({ session, interval }: Run, now: number): unknown {
    this.redraw.at(now + MINUTE);
    const since = dateFormat({ dateStyle: 'medium', timeStyle: 'short' }).format(interval.start);
    return html`<div class="banner">
      <p role="alert">
        ${t(
          '“{name}” began later than this device’s clock says it is now. If the clock was set back or is behind, put it right before you pause, or the time since {since} counts as nothing.',
          { name: session.name, since },
        )}
      </p>
    </div>`;
  }

  private forgotten(suspect: Suspect, now: number): unknown {
    const { session, stretch } = suspect;
    const [hours, values] = [Math.floor(lengthOf(stretch, now) / HOUR), { name: session.name }];
    const setEnd = async (): Promise<void> => {
      const { openEnding } = await import('../history/interval-dialog.ts');
      openEnding(this, stretch);
    };
    return html`<div class="banner">
      <p>
        ${
          stretch.end === null
            ? plural(
                hours,
                '“{name}” has been running for {count} hour.',
                '“{name}” has been running for {count} hours.',
                values,
              )
            : plural(
                hours,
                '“{name}” ran for {count} hour before it was stopped.',
                '“{name}” ran for {count} hours before it was stopped.',
                values,
              )
        }
      </p>
      <div class="row answers">
        <button @click=${() => this.keep(suspect)}>${t('Keep it')}</button>
        <button @click=${setEnd}>${t('Say when it ended')}</button>
      </div>
    </div>`;
  }

  /** One at a time, the most pressing first. */
  private reminder(running: readonly Run[], now: number): unknown {
    const loss = lostTime(this);
    if (loss) return loss;
    const early = running.find(({ interval }) => interval.start > now + MINUTE);
    if (early) return this.clockBehind(early, now);
    const kept = keptIds();
    const oldest = suspects(this.store.state, now).find(
      ({ stretch }) => !kept.includes(stretch.id),
    );
    const due = oldest?.due ?? Infinity;
    const ends = running.map(({ interval }) => interval.start + (interval.limit ?? Infinity));
    this.redraw.at(ends.reduce((a, b) => Math.min(a, b), due > now ? due : Infinity));
    if (oldest && due <= now) return this.forgotten(oldest, now);
    return backupReminder(this, () => this.requestUpdate());
  }

  protected override render(): unknown {
    const now = this.clock.now();
    const running = runs(this.store.state, now);
    return [this.reminder(running, now), runningElsewhere(this, running)];
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'sw-reminders': Reminders;
  }
}
