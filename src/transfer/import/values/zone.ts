/** Local times in a named time zone. Intl is slow, so it is asked about once for each day. */
import { HOUR, MINUTE, SECOND } from '../../../core/duration.ts';

export const DAY = 24 * HOUR;

export class Zone {
  private readonly format: Intl.DateTimeFormat;
  private readonly byDay = new Map<number, number>();

  constructor(timeZone: string) {
    this.format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  }

  /**
   * The instants at which clocks here show a time, given as if it were UTC: two, earlier first, in
   * an hour that repeats. A time that clocks skipped is read as if they had not been changed yet.
   */
  instantsOf(shown: number): [number] | [number, number] {
    const day = Math.floor(shown / DAY);
    const [before, after] = [this.offsetOn(day - 1), this.offsetOn(day + 2)];
    const [early, late] = [shown - before, shown - after];
    if (before === after || this.offsetAt(late) !== after) return [early];
    return this.offsetAt(early) === before ? [early, late] : [late];
  }

  private offsetOn(day: number): number {
    const offset = this.byDay.get(day) ?? this.offsetAt(day * DAY);
    this.byDay.set(day, offset);
    return offset;
  }

  private offsetAt(time: number): number {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(this.format.format(time)) ?? [];
    return (sign === '+' ? 1 : -1) * (+hours * HOUR + +minutes * MINUTE + +seconds * SECOND);
  }
}
