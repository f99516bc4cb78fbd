/** Takes records into a draft of the index, doing again only what they touch. */
import { breathe } from '../../core/breathe.ts';
import { noteReach } from '../../core/log/advance.ts';
import { opsOf, type LogRecord } from '../../core/log/record.ts';
import { innerOf, withInner } from '../../core/log/restored.ts';
import { listSteps, noteStep, type Undone } from '../../core/log/steps.ts';
import { findSession, type Interval, type State } from '../../core/sessions/state.ts';
import { daysOf, digestOf, isFiled, monthOf } from './days.ts';
import { dayKey, DELETED, monthKey, outlineKey, type Index, type Month } from './index.ts';
import { outlineOf } from './outline.ts';

/** Records to a key of the outline. */
const CHUNK = 1000;

/** So many intervals are folded in one task. */
const AT_ONCE = 3000;

/** The ids of the intervals and imports that the records are about, in portions. */
function timeIn(records: readonly LogRecord[]): Set<string>[] {
  const portions: Set<string>[] = [];
  let room = 0;
  for (const op of withInner(records).flatMap(opsOf)) {
    if (!('interval' in op) && op.op !== 'intervals') continue;
    const needs = op.op === 'intervals' ? op.starts.length : 1;
    if (needs > room) {
      portions.push(new Set());
      room = AT_ONCE;
    }
    portions.at(-1)?.add(op.op === 'intervals' ? op.batch : op.interval);
    room -= needs;
  }
  return portions;
}

const isOfGame = (record: LogRecord): boolean =>
  record.game !== undefined ||
  opsOf(record).some((op) => op.op === 'redo' || (op.op === 'undo' && op.game !== undefined));

const differing = (a: Undone, b: Undone): string[] =>
  a === b ? [] : [...a.keys(), ...b.keys()].filter((step) => a.get(step) !== b.get(step));

/** All that decides how the intervals of one origin count within a day. */
function standingOf(catalog: State, origin: string): string {
  const session = findSession(catalog, origin);
  return JSON.stringify([session?.id, session?.origins.get(origin)?.hidden]);
}

export class Filing {
  /** For each day, its changed intervals by id. Undefined has left the day. */
  private readonly changes = new Map<number, Map<string, Interval | undefined>>();
  /** The catalog that the digests were made with. */
  private digested: State | undefined;

  constructor(private readonly index: Index) {}

  /** Call it before the records can be found by `index.about`. */
  async add(records: readonly LogRecord[]): Promise<void> {
    const { index } = this;
    const before = await index.outline();
    this.digested ??= before.catalog;
    await this.extendOutline(outlineOf(records));
    const after = await index.outline();

    const steps = new Set(differing(before.undone, after.undone));
    for (const some of timeIn([...records, ...(await index.about(steps))])) {
      const known = await index.about(some);
      const was = index.foldIntervals(known, before.undone, some);
      const is = index.foldIntervals([...known, ...records], after.undone, some);
      for (const id of new Set([...was.keys(), ...is.keys()]))
        this.replace(id, was.get(id), is.get(id));
      await this.noteDeleted(was, is);
      if (is.size > 200) await breathe();
    }

    const { contents } = index;
    for (const record of withInner(records)) noteReach(contents, record);
    // A restore is undone as a whole, but a game that it brought keeps its own steps.
    const inGames = records.flatMap(opsOf).flatMap(innerOf).filter(isOfGame);
    for (const record of [...records, ...inGames]) noteStep(contents, record);
    listSteps(contents);
  }

  /** Writes the changed days and their digests to the draft. */
  async finish(): Promise<void> {
    const { index, changes, digested } = this;
    const { catalog } = await index.outline();
    if (digested && digested !== catalog) {
      const moved = new Map<string, boolean>();
      const hasMoved = (origin: string): boolean => {
        const differs =
          moved.get(origin) ?? standingOf(digested, origin) !== standingOf(catalog, origin);
        moved.set(origin, differs);
        return differs;
      };
      for (const [day, { origins }] of await index.digests()) {
        if (!changes.has(day) && [...origins].some(hasMoved)) changes.set(day, new Map());
      }
    }
    let weight = 0;
    for (const [day, changed] of [...changes].sort(([a], [b]) => a - b)) {
      const kept = (await index.day(day, changes.size > 10)).filter(({ id }) => !changed.has(id));
      const intervals = [...kept, ...[...changed.values()].flatMap((one) => one ?? [])];
      const key = monthKey(monthOf(day));
      const month = new Map(await index.shelf.get<Month>(key));
      if (intervals.length > 0) month.set(day, digestOf(catalog, day, intervals));
      else month.delete(day);
      if (changed.size > 0)
        index.shelf.set(dayKey(day), intervals.length > 0 ? intervals : undefined);
      index.shelf.set(key, month);
      index.contents.months.add(monthOf(day));
      weight += 20 + intervals.length;
      if (weight > 3000) weight = await breathe().then(() => 0);
    }
    changes.clear();
    this.digested = undefined;
  }

  async extendOutline(records: readonly LogRecord[]): Promise<void> {
    if (records.length === 0) return;
    const { shelf, contents } = this.index;
    const last = (await shelf.get<LogRecord[]>(outlineKey(contents.chunks - 1))) ?? [];
    const isNew = contents.chunks === 0 || last.length >= CHUNK;
    if (isNew) contents.chunks += 1;
    shelf.set(outlineKey(contents.chunks - 1), [...(isNew ? [] : last), ...records]);
  }

  private replace(id: string, was: Interval | undefined, is: Interval | undefined): void {
    const put = (day: number, interval: Interval | undefined): void => {
      if (!this.changes.get(day)?.set(id, interval))
        this.changes.set(day, new Map([[id, interval]]));
    };
    for (const day of daysOf(was)) put(day, undefined);
    for (const day of daysOf(is)) put(day, is);
    const { pending } = this.index.contents;
    const isOpen = is?.end === null && !is.deleted && is.undoneBy === undefined;
    if (is && (isOpen || is.claim)) pending.set(id, is);
    else pending.delete(id);
  }

  private async noteDeleted(was: Map<string, Interval>, is: Map<string, Interval>): Promise<void> {
    const deletedIn = (all: Map<string, Interval>): Interval[] =>
      [...all.values()].filter((one) => one.deleted === 'deleted' && isFiled(one));
    const [before, after] = [deletedIn(was), deletedIn(is)];
    if (before.length + after.length === 0) return;
    const deleted = new Map(await this.index.shelf.get<Map<string, Interval>>(DELETED));
    for (const { id } of before) deleted.delete(id);
    for (const interval of after) deleted.set(interval.id, interval);
    this.index.shelf.set(DELETED, deleted);
  }
}
