/** Reactive controllers. Each holds one subscription for as long as its element is in the page. */
import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { Watchable } from '../../core/watchable.ts';
import type { Ticker } from '../ticker.ts';

class Subscription implements ReactiveController {
  private unsubscribe: (() => void) | undefined;

  constructor(private readonly subscribe: () => () => void) {}

  hostConnected(): void {
    this.unsubscribe = this.subscribe();
  }

  hostDisconnected(): void {
    this.unsubscribe?.();
  }
}

/** Calls `begin` each time the element enters the page, and what it returned when it leaves. */
export function whileConnected(host: ReactiveControllerHost, begin: () => () => void): void {
  host.addController(new Subscription(begin));
}

/** Draws the element again whenever one of the sources changes, or calls `changed` instead. */
export function watch(
  host: ReactiveControllerHost,
  sources: () => readonly Watchable[],
  changed: () => void = () => host.requestUpdate(),
): void {
  whileConnected(host, () => {
    const stops = sources().map((source) => source.watch(changed));
    return () => stops.forEach((stop) => stop());
  });
}

/** Listens on the window. */
export function listen<Type extends keyof WindowEventMap>(
  host: ReactiveControllerHost,
  type: Type,
  listener: (event: WindowEventMap[Type]) => void,
): void {
  whileConnected(host, () => {
    addEventListener(type, listener);
    return () => removeEventListener(type, listener);
  });
}

/** Draws the element again at a time that it names, such as midnight. */
export class Redraw implements ReactiveController {
  constructor(private readonly host: ReactiveControllerHost & { readonly ticker: Ticker }) {
    host.addController(this);
  }

  private readonly task = (): number => {
    this.host.requestUpdate();
    return Infinity;
  };

  /** Replaces the time named before. `Infinity` is never. */
  at(due: number): void {
    this.host.ticker.set(this.task, due);
  }

  hostDisconnected(): void {
    this.at(Infinity);
  }
}
