/** How far this phone's clock is from the server's, to within half of the fastest recent round trip. */
import { DRIFT, NOISE, type Sample } from '../replication/clock-offset.ts';

const SAMPLES_KEPT = 12;

const tripOf = ({ sent, received }: Sample): number => received - sent;
const aheadIn = (sample: Sample): number =>
  Math.round(sample.sent + tripOf(sample) / 2 - sample.server) + 0;

export class ExactOffset {
  private samples: Sample[] = [];

  /** Whether there have been enough round trips since the clock was last set, or the phone slept. */
  get settled(): boolean {
    return this.samples.length >= 5;
  }

  get offset(): number | undefined {
    const [fastest] = this.samples.toSorted((a, b) => tripOf(a) - tripOf(b));
    return fastest && aheadIn(fastest);
  }

  add(sample: Sample): void {
    if (tripOf(sample) < 0) return;
    this.samples = this.samples.filter(
      ({ setting }) => Math.abs(setting - sample.setting) < NOISE / 10,
    );
    // This clock was left alone, so it is the server's that jumped. Every phone stays as it was.
    const jumped =
      Math.abs(aheadIn(sample) - (this.offset ?? aheadIn(sample))) > DRIFT + tripOf(sample);
    if (!jumped) this.samples = [...this.samples, sample].slice(-SAMPLES_KEPT);
  }
}
