/** Keeping the screen on for as long as anything wants it on. */
import { Watchable } from '../core/watchable.ts';

export class ScreenLock extends Watchable {
  /** Whether the browser lacks the ability, or refused the last request. */
  unavailable = !('wakeLock' in navigator);
  private readonly reasons = new Set<string>();
  private lock: WakeLockSentinel | undefined;
  private asking = false;

  constructor() {
    super();
    // The lock is dropped when the page is hidden, and an iPhone grants it only after a gesture.
    for (const type of ['visibilitychange', 'pointerup', 'keyup']) {
      document.addEventListener(type, () => void this.update());
    }
  }

  want(reason: string, wanted: boolean): void {
    if (wanted === this.reasons.has(reason)) return;
    if (wanted) this.reasons.add(reason);
    else this.reasons.delete(reason);
    void this.update();
  }

  private async update(): Promise<void> {
    if (this.asking || !('wakeLock' in navigator)) return;
    if (this.reasons.size > 0 && !document.hidden && (!this.lock || this.lock.released)) {
      this.asking = true;
      this.lock = await navigator.wakeLock.request('screen').catch(() => undefined);
      this.asking = false;
      this.unavailable = !this.lock;
      this.changed();
    }
    if (this.reasons.size === 0) {
      this.lock?.release().catch(() => undefined);
      this.lock = undefined;
    }
  }
}
