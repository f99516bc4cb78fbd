/** The log without its time: boards, sessions, undos and erasures. It is short, and kept as a copy. */
import { tombstones, type Tombstones } from '../../core/log/erase.ts';
import { foldCatalog } from '../../core/log/fold.ts';
import { opsOf, type LogRecord, type Op } from '../../core/log/record.ts';
import { innerOf, readLog } from '../../core/log/restored.ts';
import type { Undone } from '../../core/log/steps.ts';
import type { State } from '../../core/sessions/state.ts';
import { ownerOf } from '../../core/log/operations.ts';

export interface Outline {
  /** Every board and session there has been. Shared, so nobody changes it. */
  readonly catalog: State;
  readonly undone: Undone;
  readonly erased: Tombstones;
  /** The ids of all that it has anything about, also in steps that were undone. */
  readonly owners: ReadonlySet<string>;
  readonly records: readonly LogRecord[];
}

export function outlineOf(records: readonly LogRecord[]): LogRecord[] {
  return records.flatMap((record) => {
    const ops = opsOf(record).flatMap((op): Op[] => {
      if (op.op === 'restore')
        return [{ ...op, records: outlineOf(innerOf(op)).map((one) => ({ ...one })) }];
      return 'interval' in op || op.op === 'intervals' || op.op === 'play' ? [] : [op];
    });
    return ops.length > 0 ? [{ ...record, ops }] : [];
  });
}

export function foldOutline(outline: readonly LogRecord[], frame: number): Outline {
  const { records, undone } = readLog(outline);
  const owners = new Set(records.flatMap(opsOf).flatMap((op) => ownerOf(op) ?? []));
  const catalog = foldCatalog(records, undone, frame);
  return { catalog, undone, erased: tombstones(outline), owners, records: outline };
}
