/** Reading what `timew export` prints. */
import * as v from 'valibot';
import { BadInput } from '../../../core/bad-input.ts';
import { quoted } from '../table/row-times.ts';
import { Groups, type Entry, type Sheet } from '../sheet.ts';
import { parseStamp } from '../values/timestamps.ts';

const entry = v.object({
  start: v.string(),
  end: v.nullish(v.string()),
  tags: v.nullish(v.array(v.string())),
  annotation: v.nullish(v.string()),
});

export const isTimewarrior = (value: unknown): value is unknown[] =>
  Array.isArray(value) && (value.length === 0 || value.some((item) => v.is(entry, item)));

function instantOf(text: string, what: string): number {
  const stamp = /^\d{4}/.test(text) ? parseStamp(text, () => 'day') : undefined;
  const { day, time, offset } = stamp ?? {};
  if (day === undefined || time === undefined || offset === undefined) {
    throw new BadInput(`the ${what} ${quoted(text)} is not a time such as 20250301T080000Z`);
  }
  return day + time - offset;
}

function entryOf(item: unknown): Entry {
  if (!v.is(entry, item)) throw new BadInput('it is not an interval with a start and tags');
  const start = instantOf(item.start, 'start');
  const end = item.end ? instantOf(item.end, 'end') : null;
  if (end !== null && end < start) throw new BadInput('the end is before the start');
  return {
    board: '',
    session: item.tags?.join(', ') ?? '',
    start,
    end,
    note: item.annotation ?? '',
  };
}

export function readTimewarrior(items: readonly unknown[]): Sheet {
  const groups = new Groups();
  const skipped: string[] = [];
  items.forEach((item, index) => {
    try {
      groups.add(entryOf(item), index + 1);
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      skipped.push(`Entry ${index + 1}: ${error.message}`);
    }
  });
  return {
    kind: 'sheet',
    format: 'Timewarrior',
    place: 'Entry',
    groups: groups.all,
    skipped,
    remarks: [],
    local: false,
    doubts: {},
  };
}
