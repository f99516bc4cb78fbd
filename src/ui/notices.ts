/** The latest outcome and the latest failure. The shell shows them as a status and an alert. */
import { explain } from '../text/explain.ts';
import { Watchable } from '../core/watchable.ts';

export class Notices extends Watchable {
  /** `quiet` is for what the screen shows anyway: only screen readers get it. */
  status = { text: '', quiet: true };
  failure: string | null = null;

  say(text: string, { quiet = false } = {}): void {
    this.status = { text, quiet };
    this.failure = null;
    this.changed();
  }

  /** Takes a message, or whatever was thrown. */
  fail(cause: unknown): void {
    this.failure = typeof cause === 'string' ? cause : explain(cause);
    this.status = { text: '', quiet: true };
    this.changed();
  }

  dismiss(): void {
    this.failure = null;
    this.changed();
  }
}
