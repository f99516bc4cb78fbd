/** Rings for targets, blocks, breaks and reminders while the app is open, also in a hidden tab. */
import { upcomingAlarms, type Alarm } from '../../core/sessions/alarms.ts';
import { LongTimer } from '../../platform/long-timer.ts';
import { notify } from '../../platform/notifications.ts';
import { onceForAllTabs } from '../../platform/once.ts';
import type { Tone } from '../../platform/sound.ts';
import { enrolment } from '../../sync/alarms/enrolment.ts';
import { calendarOf } from '../calendar.ts';
import type { Uses } from '../services.ts';
import { alarmRoute, alarmTitle } from './words.ts';

/** An alarm that is noticed later than this was due while the page slept. */
const LATE = 5000;

const tune = (...notes: number[]): Tone[] =>
  notes.map((hertz, index) => ({ hertz, at: index * 0.16, lasts: 0.7 }));

/** Rising for what is done or may begin, falling for when to stop. */
const TUNES: Record<Alarm['kind'], Tone[]> = {
  target: tune(784, 988, 1319),
  limit: tune(1319, 988, 784),
  block: tune(1319, 988, 784),
  break: tune(784, 988, 1319),
  reminder: tune(988),
};

function ring(
  { sound, notices }: Uses<'sound' | 'notices'>,
  alarms: readonly Alarm[],
  now: number,
): void {
  // After a sleep, a break's end makes the end of its block old news.
  const over = new Set(alarms.filter(({ kind }) => kind === 'break').map(({ session }) => session));
  const news = alarms.filter(({ kind, session }) => kind !== 'block' || !over.has(session));
  const chief = news.findLast(({ kind }) => kind !== 'reminder') ?? news.at(-1);
  if (!chief) return;
  notices.say([...new Set(news.map(alarmTitle))].join(' · '));
  // Coming back to the app after a push must not ring a second time.
  if (enrolment() && now - chief.at > LATE) return;
  // A tab that was never touched is not allowed to sound, and leaves that to one that is.
  if (navigator.userActivation?.hasBeenActive !== false) {
    onceForAllTabs('sounded', chief.key, () => sound.play(TUNES[chief.kind], [200, 100, 200]));
  }
  for (const alarm of news) {
    const { key } = alarm;
    onceForAllTabs('rang', key, () => void notify(alarmTitle(alarm), key, alarmRoute(alarm)));
  }
}

export function watchAlarms(
  services: Uses<'store' | 'clock' | 'ticker' | 'sound' | 'notices'>,
): void {
  const { store, clock, ticker, sound } = services;
  /** What was ahead at the last look. An edit that puts an alarm in the past rings nothing. */
  let ahead: readonly Alarm[] = [];
  let looked = 0;

  const look = (now: number): number => {
    const { state } = store;
    const calendar = calendarOf(state);
    const awaited = new Set(ahead.filter(({ at }) => at <= now).map(({ key }) => key));
    const due = awaited.size > 0 ? upcomingAlarms(state, calendar, looked) : [];
    [ahead, looked] = [upcomingAlarms(state, calendar, now), now];
    ring(
      services,
      due.filter(({ key, at }) => at <= now && awaited.has(key)),
      now,
    );
    const next = ahead[0]?.at ?? Infinity;
    timer.set(next);
    return next;
  };
  // The ticker notices sleep and a clock that was set. The long timer is on time while hidden.
  const lookNow = (): void => ticker.run(look, { alarm: true });
  const timer = new LongTimer(() => clock.now(), lookNow);
  store.watch(lookNow);
  lookNow();

  // On the window, these run after the handler that may have started the session.
  for (const gesture of ['click', 'keydown']) {
    addEventListener(gesture, () => ahead.length > 0 && sound.unlock());
  }
}
