/** Finds the packs that say anything about an interval, a step or a game, without reading the others. */
import { opsOf, type LogRecord } from '../../core/log/record.ts';
import { withInner } from '../../core/log/restored.ts';
import { INDEX } from '../log.ts';
import type { Shelf } from './shelf.ts';

const FILES = 256;

/** The packs that name each family of ids. */
type File = Map<string, readonly string[]>;

/** A record's own id, its step's, and those of the intervals, imports and games that it is about. */
export function idsIn(record: LogRecord): string[] {
  const ids = record.step === undefined ? [record.id] : [record.id, record.step];
  for (const op of opsOf(record)) {
    if ('interval' in op) ids.push(op.interval);
    else if (op.op === 'intervals') ids.push(op.batch);
    else if (op.op === 'play') ids.push(op.board);
  }
  return ids;
}

/** The import that a row's id is from. Any other id is given back. */
export const batchOf = (id: string): string => id.replace(/:\d+$/, '');

/** A page numbers its ids, so about a thousand in a row share all but their last two characters. */
const familyOf = (id: string): string =>
  batchOf(id)
    .replace(/~.*/, '')
    .replace(/(\.\w*?)\w{0,2}$/, '$1');

function fileOf(family: string): string {
  let hash = 0;
  for (let index = 0; index < family.length; index++) {
    hash = (hash * 31 + family.charCodeAt(index)) >>> 0;
  }
  return `${INDEX}where:${hash % FILES}`;
}

async function filesFor(shelf: Shelf, ids: Iterable<string>) {
  const families = new Set([...ids].map(familyOf));
  const keys = [...new Set([...families].map(fileOf))];
  const values = await shelf.getMany<File>(keys);
  return { families, files: new Map(keys.map((key, index) => [key, values[index]])) };
}

export async function notePack(
  shelf: Shelf,
  pack: string,
  records: readonly LogRecord[],
): Promise<void> {
  const { families, files } = await filesFor(shelf, withInner(records).flatMap(idsIn));
  const copies = new Map([...files].map(([key, file]) => [key, new Map(file)]));
  for (const family of families) {
    const file = copies.get(fileOf(family));
    file?.set(family, [...(file.get(family) ?? []), pack]);
  }
  for (const [key, file] of copies) shelf.set(key, file);
}

export async function packsNaming(shelf: Shelf, ids: Iterable<string>): Promise<Set<string>> {
  const { families, files } = await filesFor(shelf, ids);
  return new Set([...families].flatMap((family) => files.get(fileOf(family))?.get(family) ?? []));
}
