/** Taking turns with the browser's other tabs. No turn depends on a tab that may be frozen. */

/** Longer than any request may take: a tab that holds a lock for this long is frozen. */
const LONGEST_TURN = 100_000;

/** Runs work in one tab at a time. */
export async function alone(name: string, work: () => Promise<void>): Promise<void> {
  const waiting = new AbortController();
  const timer = setTimeout(() => waiting.abort(), LONGEST_TURN);
  const granted = (): Promise<void> => {
    clearTimeout(timer);
    return work();
  };
  try {
    await navigator.locks.request(name, { signal: waiting.signal }, granted);
  } catch (error) {
    if (!waiting.signal.aborted) throw error;
    await navigator.locks.request(name, { steal: true }, work);
  }
}

/** A job that one tab does for all. The others queue for it, and any of them can take it over. */
export class Lead {
  private turn = new AbortController();
  private held = false;

  /** `job` starts each time this tab gets the lead, and must stop on the signal. */
  constructor(
    private readonly name: string,
    private readonly job: (signal: AbortSignal) => void,
  ) {
    this.ask(false);
  }

  take(): void {
    if (!this.held) this.ask(true);
  }

  leave(): void {
    this.turn.abort();
  }

  private ask(steal: boolean): void {
    this.turn.abort();
    this.turn = new AbortController();
    this.held = steal;
    const { signal } = this.turn;
    const lead = async (): Promise<void> => {
      if (signal.aborted) return;
      this.held = true;
      this.job(signal);
      await new Promise((resolve) => signal.addEventListener('abort', resolve));
    };
    navigator.locks.request(this.name, steal ? { steal } : { signal }, lead).catch((error) => {
      const stolen = error instanceof DOMException && error.name === 'AbortError';
      if (stolen && !signal.aborted) this.ask(false);
    });
  }
}
