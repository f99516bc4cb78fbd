/** What the formats that are a JSON list of intervals share. */
import { excerpt, RowProblem, type Side } from '../reasons.ts';
import { SheetBuilder } from '../sheet-builder.ts';
import type { Entry, FormatName, Sheet } from '../sheet.ts';
import { parseStamp } from '../values/timestamps.ts';

/** A time that says its offset: ISO 8601 in any form, or Unix time. */
export function instantOf(value: string | number, side: Side): number {
  const text = String(value);
  const stamp = /^\d{4}/.test(text) ? parseStamp(text, () => 'day') : undefined;
  const { day, time, offset } = stamp ?? {};
  if (day === undefined || time === undefined || offset === undefined) {
    throw new RowProblem({ kind: 'bad-time', side, cell: excerpt(text) });
  }
  return day + time - offset;
}

export function readEntries(
  format: FormatName,
  items: readonly unknown[],
  entryOf: (item: unknown) => Entry,
): Sheet {
  const builder = new SheetBuilder();
  items.forEach((item, index) =>
    builder.attempt({ line: index + 1 }, () => {
      const entry = entryOf(item);
      if (entry.end !== null && entry.end < entry.start)
        throw new RowProblem({ kind: 'backwards' });
      builder.add(entry, index + 1);
    }),
  );
  return builder.sheet(format, 'entry');
}
