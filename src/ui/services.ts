/** The services that screens share, and how they are wired to each other. */
import type { Moment } from '../core/sessions/actions.ts';
import { spanAround } from '../core/sessions/periods.ts';
import { Clock } from '../platform/clock.ts';
import { deviceId } from '../platform/device.ts';
import { Install } from '../platform/install.ts';
import { Settings } from '../platform/settings.ts';
import { Sound } from '../platform/sound.ts';
import { ScreenLock } from '../platform/wake-lock.ts';
import { Store } from '../storage/store.ts';
import { calendarOf } from './calendar.ts';
import { CurrentBoard } from './current-board.ts';
import { Notices } from './notices.ts';
import { followSetBack, watchClosedClock } from './set-back.ts';
import { Ticker } from './ticker.ts';

/** The moment of an input event, or the present. Take it before reading the state. */
export type MomentOf = (event?: Event) => Moment;

export interface Services {
  readonly store: Store;
  /** Resolves when the store has been read, or has failed to be. */
  readonly ready: Promise<void>;
  readonly clock: Clock;
  readonly ticker: Ticker;
  readonly notices: Notices;
  readonly settings: Settings;
  readonly board: CurrentBoard;
  readonly sound: Sound;
  readonly screenLock: ScreenLock;
  readonly install: Install;
  readonly moment: MomentOf;
}

/** The services that a function needs, by name. An element that consumes them passes itself. */
export type Uses<Name extends keyof Services> = Pick<Services, Name>;

export function createServices(database: string): Services {
  const notices = new Notices();
  const settings = new Settings();
  const store: Store = new Store(database, {
    id: deviceId,
    offset: () => clock.offset,
    now: () => clock.now(),
  });
  const clock: Clock = new Clock((by, now) => {
    followSetBack({ store, clock, notices }, by, now);
    ticker.wakeAll();
  });
  clock.frame = () => store.state.frame;
  const ticker = new Ticker(clock, window);

  const ready = store.open().then(() => watchClosedClock({ store, clock, notices }));
  store.followSpans(() => {
    const [now, calendar] = [clock.now(), calendarOf(store.state)];
    return (['day', 'week', 'month'] as const).map((unit) => spanAround(now, unit, calendar));
  });

  // A frozen tab misses what other tabs announce, and a hidden one may be ended without a word.
  const showOrHide = (): void => (document.hidden ? store.stash() : void store.refresh());
  document.addEventListener('visibilitychange', showOrHide);
  addEventListener('focus', showOrHide);
  addEventListener('pagehide', () => store.stash());

  return {
    store,
    ready,
    clock,
    ticker,
    notices,
    settings,
    screenLock: new ScreenLock(),
    board: new CurrentBoard(store),
    sound: new Sound(settings),
    install: new Install(),
    moment: (event) => ({ at: event ? clock.at(event) : clock.now(), newId: store.newId }),
  };
}
