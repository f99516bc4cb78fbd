/** Reading what `timew export` prints. */
import * as v from 'valibot';
import { RowProblem } from '../reasons.ts';
import type { Entry, Sheet } from '../sheet.ts';
import { instantOf, readEntries } from './json-entries.ts';

const entry = v.object({
  id: v.optional(v.unknown()),
  start: v.string(),
  end: v.nullish(v.string()),
  tags: v.nullish(v.array(v.string())),
  annotation: v.nullish(v.string()),
});

/** Another app's list has fields whose loss would go unnoticed, such as its name for the end. */
const exactly = v.strictObject(entry.entries);

export const isTimewarrior = (value: unknown): value is unknown[] =>
  Array.isArray(value) &&
  (value.length === 0 ||
    value.some((item) => v.is(exactly, item) || (v.is(entry, item) && /^\d{8}T/.test(item.start))));

function entryOf(item: unknown): Entry {
  if (!v.is(entry, item)) throw new RowProblem({ kind: 'not-an-entry' });
  const note = item.annotation ?? '';
  return {
    board: '',
    session: item.tags?.join(', ') || note.replace(/\s+/g, ' '),
    start: instantOf(item.start, 'start'),
    end: item.end ? instantOf(item.end, 'end') : null,
    note,
  };
}

export const readTimewarrior = (items: readonly unknown[]): Sheet =>
  readEntries('timewarrior', items, entryOf);
