/** What can wait until the first screen works: going offline, updates, storage, reminders. */
import { runs } from '../../core/sessions/state.ts';
import { recall, remember } from '../../platform/local.ts';
import { persistence } from '../../platform/persistence.ts';
import { watchForUpdates } from '../../platform/update.ts';
import type { Uses } from '../services.ts';
import { watchAlarms } from '../alarms/ring.ts';
import type { AlarmServices } from '../game/table/alarms.ts';
import type { PartyServices } from '../join/party.ts';
import { isTextField } from '../parts/keys.ts';
import '../sessions/reminders.ts';
import { followLanguage } from './change-language.ts';
import { showWhatRuns } from './what-runs.ts';

export function startBackgroundWork(
  services: PartyServices & Uses<'clock' | 'settings'> & AlarmServices,
): void {
  followLanguage();
  showWhatRuns(services);
  watchAlarms(services);
  protectStorage(services);
  watchForGame(services);
  watchForRoom(services);
  if (!('serviceWorker' in navigator)) return;
  let waiting = false;
  watchForUpdates(() => {
    if (!waiting) reloadWhenIdle(services);
    waiting = true;
  }).catch(() => {
    // Service workers are turned off, as in some private windows. The app works while online.
  });
}

const gameRuns = ({ store, clock }: Uses<'store' | 'clock'>): boolean =>
  runs(store.state, clock.now()).some(({ board }) => board.game);

/** Does the work the first time that the store is found to meet the condition. */
function once({ store }: Uses<'store'>, condition: () => boolean, work: () => unknown): void {
  const check = (): void => {
    if (!condition()) return;
    stop();
    work();
  };
  const stop = store.watch(check);
  check();
}

/** Asks once, when there first is something to keep. Settings can ask again. */
function protectStorage(services: Uses<'store'>): void {
  if (recall('askedToPersist') !== null) return;
  const ask = (): void => {
    remember('askedToPersist', 'yes');
    void persistence(true);
  };
  once(services, () => services.store.state.sessions.size > 0, ask);
}

/** A running game rings and keeps the screen awake whichever screen is showing. */
function watchForGame(services: Uses<'clock'> & AlarmServices): void {
  const watch = async (): Promise<void> =>
    (await import('../game/table/alarms.ts')).watchGame(services);
  once(services, () => gameRuns(services), watch);
}

/** A shared game goes on whichever screen is showing, and in every tab. */
function watchForRoom(services: PartyServices): void {
  const check = async (): Promise<void> => {
    if (recall('room') !== null) (await import('../game/rejoin.ts')).rejoin(services);
  };
  addEventListener('storage', ({ key }) => key === 'stopwatch.room' && void check());
  void check();
}

/** A screen marks work that a reload would spoil with the attribute `data-busy`. */
function isBusy(services: Uses<'store' | 'clock'>): boolean {
  const typed = [...document.querySelectorAll('input, textarea')].some(
    (field) => isTextField(field) && !field.readOnly && field.value !== field.defaultValue,
  );
  return (
    typed ||
    !services.store.saved ||
    (isTextField(document.activeElement) && !document.hidden) ||
    document.querySelector('dialog[open], [data-busy]') !== null ||
    gameRuns(services)
  );
}

function reloadWhenIdle(services: Uses<'store' | 'clock'>): void {
  let touched = false;
  for (const type of ['pointerdown', 'keydown', 'scroll']) {
    addEventListener(type, () => (touched = true), true);
  }
  const timer = setInterval(() => {
    if (!touched && !isBusy(services)) {
      clearInterval(timer);
      location.reload();
    }
    touched = false;
  }, 2000);
}
