/** Shows what runs in the tab's title. */
import { formatDuration } from '../../core/duration.ts';
import { runs, totalOf } from '../../core/sessions/state.ts';
import { t } from '../../text/message.ts';
import type { Uses } from '../services.ts';
import { nextDigit } from '../parts/ticking.ts';

/** Setting the title is a message to the browser's own process, so it is not done for nothing. */
function show(title: string): void {
  if (document.title !== title) document.title = title;
}

export function showInTitle({ store, ticker }: Uses<'store' | 'ticker'>): void {
  const draw = (now: number): number => {
    const all = runs(store.state, now);
    const run = all.at(-1);
    if (!run) {
      show('Stopwatch');
      return Infinity;
    }
    const { board, session, interval } = run;
    const name = all.length > 1 ? `${session.name} +${all.length - 1}` : session.name;
    if (board.game) {
      show(`▶ ${t('Game')} · Stopwatch`);
      return interval.start + (interval.limit ?? Infinity);
    }
    const total = totalOf(store.state, session, now);
    show(`▶ ${formatDuration(total)} ${name} · Stopwatch`);
    return nextDigit(now, total);
  };
  const drawNow = (): void => ticker.run(draw, { alarm: true });
  store.watch(drawNow);
  drawNow();
}
