/** How many requests a room may make. Each server process counts for itself. */
import { Refusal } from '../refusal.ts';

const WINDOW_MS = 10_000;
const MOST_REQUESTS = 1000;

export class Pace {
  private readonly counts = new Map<string, number>();
  private until = 0;

  count(room: string): void {
    const now = Date.now();
    if (now >= this.until || now < this.until - WINDOW_MS) {
      this.counts.clear();
      this.until = now + WINDOW_MS;
    }
    const count = (this.counts.get(room) ?? 0) + 1;
    this.counts.set(room, count);
    if (count <= MOST_REQUESTS) return;
    const values = { seconds: Math.ceil((this.until - now) / 1000) };
    throw new Refusal(429, 'room-busy', 'The room makes too many requests.', { values });
  }
}
