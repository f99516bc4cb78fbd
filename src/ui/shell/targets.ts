/** Rings when a running session reaches its target while the app is open. */
import { runs, totalOf } from '../../core/sessions/state.ts';
import type { Uses } from '../services.ts';

const CHIME = [784, 988, 1319].map((hertz, index) => ({ hertz, at: index * 0.16, lasts: 0.7 }));

export function watchTargets({
  store,
  ticker,
  sound,
  notices,
}: Uses<'store' | 'ticker' | 'sound' | 'notices'>): void {
  /** The running sessions that were short of their target at the last look, with that target. */
  let waiting = new Map<string, number>();

  const check = (now: number): number => {
    const before = waiting;
    waiting = new Map();
    let next = Infinity;
    for (const { session } of runs(store.state, now)) {
      if (session.target === null) continue;
      const left = session.target - totalOf(store.state, session, now);
      if (left > 0) {
        waiting.set(session.id, session.target);
        next = Math.min(next, now + left);
      } else if (before.get(session.id) === session.target) {
        sound.play(CHIME, [200, 100, 200]);
        notices.say(`“${session.name}” reached its target`);
      }
    }
    return next;
  };
  const checkNow = (): void => ticker.run(check, { alarm: true });
  store.watch(checkNow);
  checkNow();

  // On the window, these run after the handler that may have started the session.
  for (const gesture of ['click', 'keydown']) {
    addEventListener(gesture, () => waiting.size > 0 && sound.unlock());
  }
}
