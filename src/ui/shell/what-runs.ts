/** Shows outside the page that something runs: in the title, on the app's icon, by a lit screen. */
import { formatDuration } from '../../core/duration.ts';
import { spanAround } from '../../core/sessions/periods.ts';
import { runs, timeWithin, totalOf, type Run, type State } from '../../core/sessions/state.ts';
import { showBadge } from '../../platform/notifications.ts';
import { t } from '../../text/message.ts';
import { calendarOf } from '../calendar.ts';
import { nextDigit } from '../parts/ticking.ts';
import type { Uses } from '../services.ts';
import { showOf } from '../sessions/figures.ts';

/** The title for the run that began last, with the time that its card shows, and when that changes. */
function titleFor(state: State, all: readonly Run[], now: number): [title: string, next: number] {
  const run = all.at(-1);
  if (!run) return ['Stopwatch', Infinity];
  const { board, session } = run;
  if (board.game) return [`▶ ${t('Game')} · Stopwatch`, Infinity];
  const show = showOf(board);
  const time =
    show === 'total'
      ? totalOf(state, session, now)
      : timeWithin(state, session, spanAround(now, show, calendarOf(state)), now);
  const name = all.length > 1 ? `${session.name} +${all.length - 1}` : session.name;
  return [`▶ ${formatDuration(time)} ${name} · Stopwatch`, nextDigit(now, time)];
}

export function showWhatRuns({
  store,
  ticker,
  settings,
  screenLock,
}: Uses<'store' | 'ticker' | 'settings' | 'screenLock'>): void {
  let badge: number | undefined;
  const show = (now: number): number => {
    const all = runs(store.state, now);
    const [title, next] = titleFor(store.state, all, now);
    // Both are messages to the browser's own process, so they are not sent for nothing.
    if (document.title !== title) document.title = title;
    if (badge !== all.length) showBadge((badge = all.length));
    screenLock.want('sessions', settings.get('keepAwake') && all.some(({ board }) => !board.game));
    return all.reduce(
      (due, { interval }) => Math.min(due, interval.start + (interval.limit ?? Infinity)),
      next,
    );
  };
  const showNow = (): void => ticker.run(show, { alarm: true });
  store.watch(showNow);
  settings.watch(showNow);
  showNow();
}
