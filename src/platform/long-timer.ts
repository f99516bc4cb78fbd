/**
 * A timer that is on time in a tab that has long been hidden. There, Chrome runs a timer that was
 * set from other timers only once a minute. A message starts a task that is no part of such a chain.
 */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

export class LongTimer {
  private readonly channel = new MessageChannel();
  private due = Infinity;
  private timer: number | undefined;

  constructor(now: () => number, ring: () => void) {
    this.channel.port1.onmessage = () => {
      clearTimeout(this.timer);
      const wait = this.due - now();
      if (wait <= 0) ring();
      else if (wait < Infinity)
        this.timer = window.setTimeout(ring, Math.min(wait, LONGEST_TIMEOUT));
    };
  }

  /** Replaces the time set before. `Infinity` is never. */
  set(due: number): void {
    if (due === Infinity && this.due === Infinity) return;
    this.due = due;
    this.channel.port2.postMessage(null);
  }
}
