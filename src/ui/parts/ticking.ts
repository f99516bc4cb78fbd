/** A value in a template that changes with time, and is rewritten without rendering anything else. */
import { AsyncDirective, directive } from 'lit/async-directive.js';
import { formatDuration, unitOf, type Decimals } from '../../core/duration.ts';
import type { Ticker } from '../ticker.ts';

/** The value at a time, and when it next changes: `Infinity` for never. */
export type Reading = (now: number) => readonly [value: unknown, next: number];

class Ticking extends AsyncDirective {
  private source: { ticker: Ticker; read: Reading } | undefined;

  private readonly task = (now: number): number => {
    const [value, next] = this.source?.read(now) ?? ['', Infinity];
    this.setValue(value);
    return next;
  };

  override render(ticker: Ticker, read: Reading): unknown {
    this.source = { ticker, read };
    const [value, next] = read(ticker.clock.now());
    if (this.isConnected) ticker.set(this.task, next);
    return value;
  }

  protected override disconnected(): void {
    this.source?.ticker.cancel(this.task);
  }

  protected override reconnected(): void {
    this.source?.ticker.run(this.task);
  }
}

/** `${ticking(ticker, (now) => [text, whenItChanges])}`, as text or in an attribute. */
export const ticking = directive(Ticking);

/**
 * Hundredths are redrawn this often, since nobody can read them faster and a frame costs the same
 * however little changes. It is no round number, so that the last digit takes every value.
 */
const BLUR = 47;

/** When a time that is counting up should next be drawn. Its seconds always change on time. */
export function nextDigit(now: number, ms: number, decimals: Decimals = 0): number {
  const unit = unitOf(decimals);
  if (unit > BLUR) return now + unit - (ms % unit);
  // Counted from the clock, so that several timers share their frames.
  return Math.min(now + BLUR - (now % BLUR), nextDigit(now, ms));
}

/** The reading of a time that counts up while `running`. */
export const countingUp =
  (length: (now: number) => number, running: boolean, decimals: Decimals = 0): Reading =>
  (now) => {
    const ms = length(now);
    return [formatDuration(ms, decimals), running ? nextDigit(now, ms, decimals) : Infinity];
  };
