/** From a row's cells to the times that its clocks showed. */
import { MINUTE } from '../../../core/duration.ts';
import { excerpt, RowProblem, type RemarkKind, type Side } from '../reasons.ts';
import {
  parseTime,
  splitRange,
  timeOfNumber,
  timePastMidnight,
  type Stamp,
} from '../values/times-of-day.ts';
import { isNumber, parseStamp } from '../values/timestamps.ts';
import { DAY } from '../values/zone.ts';
import { isBlank } from './columns.ts';
import type { Conventions } from './conventions.ts';

/** Some days short of the furthest a `Date` reaches. */
export const FURTHEST = 8.64e15 - 7 * DAY;

/** A start or an end as it is written. */
export interface Written {
  readonly cell: string;
  /** Its date's midnight as if it were in UTC, or the row's if it has no date of its own. */
  readonly day: number;
  readonly dated: boolean;
  readonly time: number;
  readonly offset: number | undefined;
}

export interface RowTimes {
  /** Starts and ends in turn. One alone is a start, or an end if the table has no starts. */
  readonly times: readonly [Written, ...Written[]];
  readonly duration: string;
  readonly breaks: readonly string[];
  readonly remarks: readonly RemarkKind[];
}

/** Reads the rows of one table, in order. */
export class TimesReader {
  private dateAbove = '';
  private remarks: RemarkKind[] = [];

  constructor(private readonly conventions: Conventions) {}

  /** Throws a `RowProblem`. */
  read(cells: readonly string[]): RowTimes {
    const { mapping } = this.conventions;
    const at = (column = -1): string => {
      const cell = cells[column]?.trim().replace(/^'/, '') ?? '';
      return isBlank(cell) ? '' : cell;
    };
    this.remarks = [];
    const [date, endDate] = [at(mapping.startDate), at(mapping.endDate)];
    const [start = '', ...later] = this.clocksIn(at);
    const countsBack = mapping.start === undefined && mapping.end !== undefined;
    if (date !== '') this.dateAbove = date;
    // A date whose own column for the time is empty is a gap in the data, not midnight.
    if (((mapping.start ?? mapping.end) === undefined ? date : start) === '') {
      throw new RowProblem({ kind: countsBack ? 'no-end' : 'no-start' });
    }

    const first = countsBack
      ? this.written('end', endDate || date, start)
      : this.written('start', date, start);
    const times: [Written, ...Written[]] = [first];
    later.forEach((cell, index) => {
      const last = index === later.length - 1;
      times.push(this.written(index % 2 === 0 ? 'end' : 'start', last ? endDate : '', cell, first));
    });
    if (mapping.end === undefined && endDate !== '') {
      times.push(this.written('end', endDate, '', first));
    }
    const [hours, minutes] = [at(mapping.duration), at(mapping.minutes)];
    const duration = minutes === '' ? hours : `${hours || 0}h ${minutes}m`;
    const breaks = [mapping.break, ...(mapping.moreBreaks ?? [])]
      .map((column) => at(column))
      .filter(Boolean);
    return { times, duration, breaks, remarks: this.remarks };
  }

  /** The cells with times of day, the first even if it is empty. */
  private clocksIn(at: (column?: number) => string): string[] {
    const { start, between, end } = this.conventions.mapping;
    if (start === undefined) return [at(end)];
    if (start === end) return splitRange(at(start)) ?? [at(start)];
    if (!between) return at(end) === '' ? [at(start)] : [at(start), at(end)];
    const cells = [start, ...between, end].map((column) => at(column)).filter(Boolean);
    if (cells.length % 2 === 1) throw new RowProblem({ kind: 'unpaired' });
    if (cells.length > 2) this.remarks.push('several-pairs');
    return cells;
  }

  private stamp(side: Side, cell: string): Stamp {
    const { conventions } = this;
    const stamp = parseStamp(
      cell,
      () => conventions.order(cell),
      (month) => conventions.year(cell, month),
    );
    if (!stamp) throw new RowProblem({ kind: 'bad-time', side, cell: excerpt(cell) });
    return stamp;
  }

  private clock(side: Side, cell: string, besideDate: boolean): Stamp {
    if (!isNumber(cell) || /^\d{5}/.test(cell)) {
      const late = timePastMidnight(cell);
      if (late !== undefined) return { time: late };
      return (besideDate ? parseTime(cell) : undefined) ?? this.stamp(side, cell);
    }
    const { numbers } = this.conventions.habits;
    const time = timeOfNumber(cell, numbers);
    if (time === undefined) throw new RowProblem({ kind: 'bad-time', side, cell: excerpt(cell) });
    if (numbers === 'decimal') this.remarks.push('decimal-times');
    return { time };
  }

  /** A date and a time, from one cell or two. `first` is the row's first time, if this is a later. */
  private written(side: Side, date: string, cell: string, first?: Written): Written {
    const besideDate = this.conventions.mapping.startDate !== undefined;
    const clock = cell === '' ? this.stamp(side, date) : this.clock(side, cell, besideDate);
    let own = clock.day ?? (date === '' ? undefined : this.stamp(side, date).day);
    if (own === undefined && !first && this.dateAbove !== '') {
      own = this.stamp(side, this.dateAbove).day;
      this.remarks.push('date-from-above');
    }
    if (!first && clock.day !== undefined && cell !== '' && date !== '') {
      const beside = parseStamp(date, () => this.conventions.order(date))?.day;
      if (beside !== undefined && beside !== clock.day) this.remarks.push('off-date');
    }
    const day = own ?? first?.day;
    if (day === undefined) throw new RowProblem({ kind: 'no-date', side });
    if (Math.abs(day) > FURTHEST) throw new RowProblem({ kind: 'too-far', side });
    if (clock.time === undefined) this.remarks.push('day-only');
    const offset = clock.offset ?? (own === undefined ? first?.offset : undefined);
    const time = clock.time ?? (cell === '' ? (this.conventions.choices.dayStart ?? 0) * MINUTE : 0);
    return { cell: cell || date, day, dated: own !== undefined, time, offset };
  }
}
