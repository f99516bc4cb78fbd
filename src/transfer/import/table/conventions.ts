/** What a table leaves open: settled by its own rows where they can, and else by the person. */
import type { Choices, Doubts } from '../sheet.ts';
import type { Unit } from '../values/durations.ts';
import { parseTime, type NumberStyle } from '../values/times-of-day.ts';
import { orderShownBy, type DateOrder } from '../values/timestamps.ts';
import type { Zone } from '../values/zone.ts';
import type { Mapping } from './mapping.ts';
import type { Table } from './table.ts';

/** How the first rows of a table are written. */
export interface Habits {
  readonly numbers: NumberStyle;
  /** The likeliest unit of the durations, and how that is known. */
  readonly unit: Unit;
  readonly unitKnownBy: 'heading' | 'rows' | undefined;
  readonly breakUnit: Unit;
  /** Whether times are on a 12-hour clock without AM and PM, as durations can prove. */
  readonly lacksPm: 'no' | 'maybe' | 'proven';
}

/** The order that the file's dates show, unless none does or they disagree. */
function orderIn(table: Table, mapping: Mapping): DateOrder | undefined {
  const shown = new Set<DateOrder>();
  table.eachRow(({ cells }) => {
    for (const field of ['startDate', 'endDate', 'start', 'end'] as const) {
      const cell = cells[mapping[field] ?? -1] ?? '';
      const order = orderShownBy(cell);
      // In a column of times, 13.04.25 is one.
      if (order && (field.endsWith('Date') || !parseTime(cell))) shown.add(order);
    }
  });
  return shown.size === 1 ? [...shown][0] : undefined;
}

/**
 * A row asks only for what it depends on, so only that becomes a question. Until the person has
 * answered, any answer will do: the preview then shows only the question.
 */
export class Conventions {
  readonly doubts: Doubts = {};
  /** The order of the dates, if a row needed it and the file showed it. */
  shownOrder: DateOrder | undefined;
  /** Whether any time was read in the zone. */
  local = false;
  private settledOrder: DateOrder | undefined;
  private lastDate: { year: number; month: number } | undefined;
  private readonly inUtc: boolean;

  constructor(
    private readonly table: Table,
    readonly mapping: Mapping,
    readonly habits: Habits,
    readonly choices: Choices,
    private readonly zone: Zone,
  ) {
    this.inUtc = /(?:\b|_)(?:utc|gmt)\W?$/i.test(table.headings[mapping.start ?? -1] ?? '');
  }

  order(cell: string): DateOrder {
    if (this.settledOrder) return this.settledOrder;
    this.shownOrder = orderIn(this.table, this.mapping);
    if (!this.shownOrder) this.doubts.order = cell;
    return (this.settledOrder = this.shownOrder ?? this.choices.order ?? 'day');
  }

  /** From December to January is into the next year, and the other way round into the last. */
  year(cell: string, month: number): number {
    this.doubts.year ??= cell;
    const last = this.lastDate ?? { year: this.choices.year ?? 2000, month };
    const leap = last.month - month;
    this.lastDate = { year: last.year + (Math.abs(leap) > 9 ? Math.sign(leap) : 0), month };
    return this.lastDate.year;
  }

  unit(cell: string): Unit {
    if (this.habits.unitKnownBy) return this.habits.unit;
    this.doubts.unit ??= cell;
    return this.choices.unit ?? this.habits.unit;
  }

  /** Whether an hour without PM that could be in the afternoon is. */
  afternoon(example: string): boolean {
    if (this.habits.lacksPm === 'proven') return true;
    this.doubts.afternoon ??= example;
    return this.choices.afternoon ?? true;
  }

  instantsOf(shown: number): readonly number[] {
    if (this.inUtc) return [shown];
    this.local = true;
    return this.zone.instantsOf(shown);
  }
}
