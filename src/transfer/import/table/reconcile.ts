/** Settles a row's start and end, checking them against its duration and its break. */
import { HOUR, MINUTE, SECOND } from '../../../core/duration.ts';
import { excerpt, RowProblem, type RemarkKind } from '../reasons.ts';
import { parseLength, roundingOf } from '../values/durations.ts';
import { breakLength } from './breaks.ts';
import type { Conventions } from './conventions.ts';
import {
  afternoonReading,
  DAWN,
  HALF_DAY,
  lengthOf,
  otherReadings,
  plainReading,
} from './readings.ts';
import type { Reading } from './readings.ts';
import { FURTHEST, type RowTimes } from './row-times.ts';

export interface Outcome {
  /** Starts and ends in turn. A start alone has no end, and no instants means no possible reading. */
  readonly instants: readonly number[];
  readonly remarks: readonly (RemarkKind | undefined)[];
  /** What came of comparing the times with the duration, if the row has both. */
  readonly check?:
    | { readonly kind: 'agrees' }
    | {
        readonly kind: 'mismatch' | 'clock-change';
        readonly start: number;
        readonly byTimes: number;
        readonly byDuration: number;
      };
}

const AGREES = { kind: 'agrees' } as const;

/** One row's ways of being true. */
class Reconciler {
  private readonly pause: number;

  constructor(
    private readonly row: RowTimes,
    private readonly conventions: Conventions,
  ) {
    // The gaps between several pairs of times are the break.
    this.pause = row.times.length > 2 ? 0 : breakLength(row.breaks, conventions.habits.breakUnit);
  }

  withoutDuration(): Outcome {
    const reading = this.likelyReading();
    const [instants, another] = this.instantsOf(reading);
    if (!instants) throw new RowProblem({ kind: 'backwards' });
    return this.lessBreak(instants, [reading.remark, another && 'repeated-hour']);
  }

  against(length: number): Outcome {
    const { times, duration } = this.row;
    const plain = plainReading(times);
    const early = this.earlyReading();
    const agreed = (early && this.agreement(early, length)) ?? this.agreement(plain, length);
    if (agreed) return agreed;
    const readings = [plain, ...otherReadings(times, length)];
    for (const reading of readings.slice(1)) {
      const other = this.agreement(reading, length);
      if (other) return other;
    }
    // 7.30 for seven and a half hours. A spreadsheet drops its last zero.
    const dotted = /^\d+[.,](?:[0-5]\d|3)$/.test(duration)
      ? parseLength(duration.replace(/[.,](\d)$/, '.$10').replace(/[.,]/, ':'), () => 'hours')
      : undefined;
    for (const reading of dotted === undefined ? [] : readings) {
      const other = this.agreement(reading, dotted ?? 0, SECOND);
      if (other) return { ...other, remarks: [...other.remarks, 'dotted-duration'] };
    }
    const miss = ({ shown }: Reading): number => Math.abs(lengthOf(shown) - this.pause - length);
    const byClockFace = readings.find((reading) => miss(reading) <= this.tolerance());
    if (byClockFace && this.instantsOf(byClockFace).length > 0) {
      return this.disagreement('clock-change', byClockFace, length);
    }
    const afternoon = early ?? afternoonReading(times, false);
    const nearest = afternoon && miss(afternoon) < miss(plain) ? afternoon : plain;
    return this.disagreement('mismatch', nearest, length);
  }

  /** 1:00 to 5:00, in a table whose afternoons have no PM. */
  private earlyReading(): Reading | undefined {
    const { times } = this.row;
    if (this.conventions.habits.lacksPm === 'no' || times[0].time >= DAWN) return undefined;
    const reading = afternoonReading(times, true);
    return reading && this.conventions.afternoon(this.example()) ? reading : undefined;
  }

  private likelyReading(): Reading {
    const { times } = this.row;
    const plain = plainReading(times);
    const early = this.earlyReading();
    if (early) return early;
    // After 13:00 the row is on a 24-hour clock, and an earlier end is on the next day.
    if (plain.remark !== 'overnight' || times[0].time >= HALF_DAY + HOUR) return plain;
    const afternoon = afternoonReading(times, false);
    return afternoon && this.conventions.afternoon(this.example()) ? afternoon : plain;
  }

  private example(): string {
    return this.row.times.map(({ cell }) => excerpt(cell)).join(' – ');
  }

  /** The instants that a reading can stand for, the earliest first: in an hour that repeats, several. */
  private instantsOf({ shown }: Reading): number[][] {
    let lists: number[][] = [[]];
    shown.forEach((time, index) => {
      const offset = this.row.times[index]?.offset;
      const instants = offset === undefined ? this.conventions.instantsOf(time) : [time - offset];
      const longer: number[][] = [];
      for (const list of lists) {
        for (const instant of instants) {
          if (instant >= (list.at(-1) ?? -Infinity)) longer.push([...list, instant]);
        }
      }
      lists = longer;
    });
    return lists;
  }

  private tolerance(): number {
    const { times, duration } = this.row;
    const toTheMinute = times.every(({ time }) => time % MINUTE === 0);
    const rounding = roundingOf(duration, this.conventions.habits.unit);
    return Math.max(rounding, toTheMinute ? MINUTE : 2 * SECOND);
  }

  private agreement(
    reading: Reading,
    length: number,
    within = this.tolerance(),
  ): Outcome | undefined {
    const lists = this.instantsOf(reading);
    const remarks = [reading.remark, lists.length > 1 ? 'repeated-hour' : undefined] as const;
    for (const instants of lists) {
      const over = lengthOf(instants) - length;
      if (Math.abs(over - this.pause) <= within && this.pause <= lengthOf(instants)) {
        return { ...this.lessBreak(instants, remarks), check: AGREES };
      }
      if (Math.abs(over) <= within) {
        return { instants, remarks: [...remarks, 'break-kept'], check: AGREES };
      }
    }
    return undefined;
  }

  private disagreement(
    kind: 'mismatch' | 'clock-change',
    reading: Reading,
    length: number,
  ): Outcome {
    const { stands, standsAtClockChange = 'duration' } = this.conventions.choices;
    const [instants] = this.instantsOf(reading);
    const start =
      instants?.[0] ?? this.instantsOf({ shown: reading.shown.slice(0, 1) })[0]?.[0] ?? 0;
    const byTimes = lengthOf(instants ?? reading.shown) - this.pause;
    const check = { kind, start, byTimes, byDuration: length };
    if ((kind === 'mismatch' ? stands : standsAtClockChange) === 'duration') {
      return { instants: [start, endAfter(start, length, this.row.duration)], remarks: [], check };
    }
    if (!instants || byTimes < 0) return { instants: [], remarks: [], check };
    return { ...this.lessBreak(instants, [reading.remark]), check };
  }

  /** Nothing says when the break was, so it comes off the end. */
  private lessBreak(instants: readonly number[], remarks: Outcome['remarks']): Outcome {
    const [start = 0, end = 0] = instants;
    if (this.pause === 0) return { instants, remarks };
    if (end - start < this.pause) throw new RowProblem({ kind: 'long-break' });
    return { instants: [start, end - this.pause], remarks: [...remarks, 'break-taken-off'] };
  }
}

function endAfter(start: number, length: number, cell: string): number {
  if (Math.abs(start + length) <= FURTHEST) return start + length;
  throw new RowProblem({ kind: 'long-duration', cell: excerpt(cell) });
}

/** A row with one time, and perhaps a duration. */
function byDuration({ times: [written], duration }: RowTimes, conventions: Conventions): Outcome {
  const shown = written.day + written.time;
  const [time = 0] =
    written.offset === undefined ? conventions.instantsOf(shown) : [shown - written.offset];
  if (duration === '') return { instants: [time], remarks: [] };
  const length = parseLength(duration, () => conventions.unit(duration));
  if (length === undefined) {
    const kind = duration.startsWith('-') ? 'negative-duration' : 'bad-duration';
    throw new RowProblem({ kind, cell: excerpt(duration) });
  }
  const { start, end } = conventions.mapping;
  return start === undefined && end !== undefined
    ? { instants: [endAfter(time, -length, duration), time], remarks: ['counted-back'] }
    : { instants: [time, endAfter(time, length, duration)], remarks: [] };
}

/** Throws a `RowProblem`. */
export function reconcile(row: RowTimes, conventions: Conventions): Outcome {
  if (row.times.length === 1) return byDuration(row, conventions);
  const { unit } = conventions.habits;
  const length = parseLength(row.duration, () => unit);
  const reconciler = new Reconciler(row, conventions);
  return length === undefined ? reconciler.withoutDuration() : reconciler.against(length);
}
