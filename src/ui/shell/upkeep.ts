/** What can wait until the first screen works: going offline, updates, storage, reminders. */
import { runs } from '../../core/state.ts';
import { recall, remember } from '../../platform/local.ts';
import { persistence } from '../../platform/persistence.ts';
import { watchForUpdates } from '../../platform/update.ts';
import type { App } from '../app.ts';
import { isTextField } from '../parts/keys.ts';
import '../sessions/reminders.ts';

/** `entry` is the address of this build's main script. */
export function startUpkeep(app: App, entry: string): void {
  protectStorage(app);
  if (!('serviceWorker' in navigator)) return;
  let waiting = false;
  watchForUpdates(entry, () => {
    if (!waiting) reloadWhenIdle(app);
    waiting = true;
  }).catch(() => {
    // Service workers are turned off, as in some private windows. The app works while online.
  });
}

/** Asks once, when there first is something to keep. Settings can ask again. */
function protectStorage({ store }: App): void {
  const ask = (): void => {
    if (store.state.sessions.size === 0) return;
    stop();
    if (recall('askedToPersist') === null) void persistence(true);
    remember('askedToPersist', 'yes');
  };
  const stop = store.watch(ask);
  ask();
}

/** A screen marks work that a reload would spoil with the attribute `data-busy`. */
function isBusy({ store, clock }: App): boolean {
  const typed = [...document.querySelectorAll('input, textarea')].some(
    (field) => isTextField(field) && !field.readOnly && field.value !== field.defaultValue,
  );
  return (
    typed ||
    !store.saved ||
    (isTextField(document.activeElement) && !document.hidden) ||
    document.querySelector('dialog[open], [data-busy]') !== null ||
    runs(store.state, clock.now()).some(({ board }) => board.game)
  );
}

function reloadWhenIdle(app: App): void {
  let touched = false;
  for (const type of ['pointerdown', 'keydown', 'scroll']) {
    addEventListener(type, () => (touched = true), true);
  }
  const timer = setInterval(() => {
    if (!touched && !isBusy(app)) {
      clearInterval(timer);
      location.reload();
    }
    touched = false;
  }, 2000);
}
