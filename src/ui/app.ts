/** The services that screens share, and how they are wired to each other. */
import { followClock, type Moment } from '../core/actions.ts';
import { SECOND, spellDuration } from '../core/duration.ts';
import { runs } from '../core/state.ts';
import { Clock } from '../platform/clock.ts';
import { Install } from '../platform/install.ts';
import { recall, remember } from '../platform/local.ts';
import { Settings } from '../platform/settings.ts';
import { Sound } from '../platform/sound.ts';
import { ScreenLock } from '../platform/wake-lock.ts';
import { Store } from '../storage/store.ts';
import { CurrentBoard } from './current-board.ts';
import { Notices } from './notices.ts';
import { Ticker } from './ticker.ts';

export interface App {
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
  /** The moment of an input event, or the present. Take it before reading the state. */
  moment(event?: Event): Moment;
}

const spell = (ms: number): string => spellDuration(Math.ceil(ms / SECOND - 0.5) * SECOND);

export function createApp(database: string): App {
  const notices = new Notices();
  const settings = new Settings();
  const screenLock = new ScreenLock();
  const store: Store = new Store(database, () => clock.now());
  const clock: Clock = new Clock((by, now) => {
    if (store.commit(followClock(store.state, by, now)) && by > 2 * SECOND) {
      notices.say(`The clock was set back ${spell(by)}. Timers keep their time.`);
    }
    ticker.wakeAll();
  });
  const ticker = new Ticker(clock, window);

  /** Notes the last time this browser is known to have shown, once storage agrees with it. */
  const noteTime = (): void => {
    const now = clock.now();
    if (store.saved) remember('seen', String(now));
  };

  const ready = store.open().then(() => {
    // Read in this order, so that another tab's note of a moment ago is never in the future.
    const seen = Number(recall('seen'));
    const now = clock.now();
    const ahead = runs(store.state, now).some(({ interval }) => interval.start > now + 60 * SECOND);
    if (seen - now > 2 * SECOND && store.state.sessions.size > 0) {
      store.commit(followClock(store.state, seen - now, now));
      notices.fail(
        `The clock was set back at least ${spell(seen - now)} while Stopwatch was closed. Running timers go on from their last known time.`,
      );
    } else if (ahead) {
      notices.fail(
        'A running timer began later than this clock says it is. Was the clock set back?',
      );
    }
    noteTime();
    store.watch(noteTime);
    const leave = (): void => {
      noteTime();
      store.stash();
    };
    addEventListener('pagehide', leave);
    document.addEventListener('visibilitychange', () => document.hidden && leave());
  });

  // A frozen tab misses what other tabs announce.
  const catchUp = (): void => void (document.hidden || store.refresh());
  document.addEventListener('visibilitychange', catchUp);
  addEventListener('focus', catchUp);

  const keepAwake = (): void => {
    const running = (): boolean => runs(store.state, clock.now()).some(({ board }) => !board.game);
    screenLock.want('sessions', settings.get('keepAwake') && running());
  };
  store.watch(keepAwake);
  settings.watch(keepAwake);

  return {
    store,
    ready,
    clock,
    ticker,
    notices,
    settings,
    screenLock,
    board: new CurrentBoard(store),
    sound: new Sound(settings),
    install: new Install(),
    moment: (event) => ({ at: event ? clock.at(event) : clock.now(), newId: store.newId }),
  };
}
