/** When the last backup was made, and a reminder once much has been timed since. */
import { html, type TemplateResult } from 'lit';
import { HOUR } from '../../core/duration.ts';
import type { State } from '../../core/sessions/state.ts';
import { recall, remember } from '../../platform/local.ts';
import type { Uses } from '../services.ts';
import { plural, t } from '../../text/message.ts';

/** The reminder waits for this much newly timed work, and this long after the last occasion. */
const MUCH = 10 * HOUR;
const QUIET = 14 * 24 * HOUR;

function recallNumber(key: string): number | undefined {
  const value = Number(recall(key) ?? NaN);
  return Number.isFinite(value) ? value : undefined;
}

function timedIn({ boards, sessions }: State): number {
  let sum = 0;
  for (const { finished, deleted, board } of sessions.values()) {
    if (!deleted && !boards.get(board)?.game) sum += finished;
  }
  return sum;
}

export const lastBackup = (): number | undefined => recallNumber('backup.at');

export function noteBackup(state: State, now: number): void {
  remember('backup.at', String(now));
  remember('backup.quiet', String(now));
  remember('backup.timed', String(timedIn(state)));
}

/** A banner for the board, if one is due. Reads only the summary. */
export function backupReminder(
  services: Uses<'store' | 'clock'>,
  redraw: () => void,
): TemplateResult | undefined {
  if (!services.store.opened) return undefined;
  const now = services.clock.now();
  const quietFrom = recallNumber('backup.quiet');
  // The first two weeks in a browser are quiet too.
  if (quietFrom === undefined) remember('backup.quiet', String(now));
  const timed = timedIn(services.store.state);
  const covered = recallNumber('backup.timed') ?? 0;
  // Resetting and deleting lower the totals, which must not hide what is timed afterwards.
  if (timed < covered) remember('backup.timed', String(timed));
  if (timed - covered < MUCH || now - (quietFrom ?? now) < QUIET) return undefined;

  const later = (): void => {
    remember('backup.quiet', String(services.clock.now()));
    document.querySelector('main')?.focus({ preventScroll: true });
    redraw();
  };
  return html`<div class="banner">
    <p>
      ${plural(Math.floor((timed - covered) / HOUR), '{count} hour is in no backup yet.', '{count} hours are in no backup yet.')}
    </p>
    <div class="row answers">
      <a class="button" href="#/data">${t('Back up')}</a>
      <button class="quiet" @click=${later}>${t('Later')}</button>
    </div>
  </div>`;
}
