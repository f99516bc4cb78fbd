/** Reading Watson's `frames` file, and what `watson log --json` prints. */
import * as v from 'valibot';
import { RowProblem } from '../reasons.ts';
import type { Entry, Sheet } from '../sheet.ts';
import { instantOf, readEntries } from './json-entries.ts';

const time = v.union([v.number(), v.string()]);
const tags = v.nullish(v.array(v.string()));

/** Start, stop, project, id and tags. After them comes when the frame was last changed. */
const stored = v.looseTuple([time, time, v.string(), v.optional(v.unknown()), tags]);
const logged = v.object({ start: time, stop: time, project: v.string(), tags });

export const isWatson = (value: unknown): value is unknown[] =>
  Array.isArray(value) &&
  value.some((item) => (v.is(stored, item) && /^\d/.test(`${item[0]}`)) || v.is(logged, item));

function frameOf(item: unknown): v.InferInput<typeof logged> {
  if (v.is(stored, item)) return { start: item[0], stop: item[1], project: item[2], tags: item[4] };
  if (v.is(logged, item)) return item;
  throw new RowProblem({ kind: 'not-an-entry' });
}

function entryOf(item: unknown): Entry {
  const frame = frameOf(item);
  return {
    board: '',
    session: frame.project,
    start: instantOf(frame.start, 'start'),
    end: instantOf(frame.stop, 'end'),
    note: frame.tags?.join(', ') ?? '',
  };
}

export const readWatson = (items: readonly unknown[]): Sheet =>
  readEntries('watson', items, entryOf);
