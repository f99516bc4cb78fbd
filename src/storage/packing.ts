/** Moving loose batches into packs, so that start-up stays short, and erased data out of both. */
import { scrub, tombstones } from '../core/log/erase.ts';
import { effective } from '../core/log/fold.ts';
import { inBatches, inOrder, union, type LogRecord } from '../core/log/record.ts';
import { summarize, type State } from '../core/sessions/state.ts';
import type { Batches, Log, Repack } from './log.ts';
import { recordsIn, type Replica } from './replica.ts';

/** Start-up reads at most about this many loose records. */
const MOST_LOOSE = 300;
/** The newest stay loose, so that undoing them needs no history. */
const KEPT_LOOSE = 100;
const PACK_WEIGHT = 5000;

/** What to repack, if anything is due. All loose batches must have been saved. */
export function planRepack(replica: Replica, log: Log, newId: () => string): Repack | undefined {
  const plan = (remove: string[], records: LogRecord[], state: State): Repack => ({
    from: replica.packs,
    remove,
    add: new Map(inBatches(union(records), PACK_WEIGHT).map((pack) => [`old:${newId()}`, pack])),
    state,
  });

  const damaged = [...replica.loose.keys(), ...replica.cache.keys()].some((key) =>
    log.damaged.has(key),
  );
  if ((!replica.covered || damaged) && replica.hasHistory) {
    const history = replica.history();
    const erased = tombstones(history.erased.size > 0 ? effective(replica.records()) : []);
    const dirty = [...replica.cache].filter(
      ([key, records]) =>
        log.damaged.has(key) || records.some((record) => scrub(record, erased) !== record),
    );
    const batches: Batches = new Map([...dirty, ...replica.loose]);
    const records = recordsIn(batches).map((record) => scrub(record, erased));
    return plan([...batches.keys()], records, summarize(history));
  }

  const loose = union(recordsIn(replica.loose));
  const firstKept = loose.at(-KEPT_LOOSE);
  if (!replica.covered || !firstKept || (loose.length <= MOST_LOOSE && !damaged)) return undefined;
  const older: Batches = new Map(
    [...replica.loose].filter(([, records]) => records.some((one) => inOrder(one, firstKept) < 0)),
  );
  const newer: Batches = new Map([...replica.loose].filter(([key]) => !older.has(key)));
  const reached = replica.replay(recordsIn(older));
  const summary = reached && summarize(reached);
  // The cut may part a step from its undo, or an interval from its edit. Then all is packed.
  return summary && replica.replay(recordsIn(newer), summary)
    ? plan([...older.keys()], recordsIn(older), summary)
    : plan([...replica.loose.keys()], loose, summarize(replica.state));
}
