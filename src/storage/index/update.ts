/** Brings the index up to date with the log, or builds it anew. Any tab may, at any time. */
import { get } from 'idb-keyval';
import { breathe } from '../../core/breathe.ts';
import { MINUTE } from '../../core/duration.ts';
import { inOrder, type LogRecord } from '../../core/log/record.ts';
import type { Span, State } from '../../core/sessions/state.ts';
import type { Work } from '../follower.ts';
import type { Batches, Log } from '../log.ts';
import { recordsIn } from '../tail.ts';
import { Draft, packsOf, type Author } from './draft.ts';
import { Index } from './index.ts';
import { Overtaken } from './shelf.ts';

/** The newest records stay loose when room is made, so that undoing them needs no index. */
const KEPT_LOOSE = 16;
/** A long build is saved after each so much weight, which bounds its memory and what a kill wastes. */
const SAVE_EVERY = 200_000;

/** While a download is under way this key holds the time of its last part. Repairs wait for the rest. */
export const DOWNLOADING = 'sync:downloading';
const LONGEST_GAP = 5 * MINUTE;

export interface Request extends Author {
  readonly work: Work;
  readonly frame: number;
  readonly spans: readonly Span[];
  /** Records to try out. With these nothing is saved. */
  readonly trial?: readonly LogRecord[];
}

export interface Outcome {
  /** Missing if another tab was first. */
  readonly index?: Index;
  readonly summary?: State;
  /** The keys of the loose batches that the summary covers. */
  readonly taken: readonly string[];
  readonly stored: boolean;
}

export async function updateIndex(log: Log, request: Request): Promise<Outcome> {
  try {
    return await update(log, request);
  } catch (error) {
    if (error instanceof Overtaken) return { taken: [], stored: false };
    // The index is only a short cut. Whatever is wrong inside it, the log has the truth.
    const isDisk = error instanceof DOMException || (error instanceof Error && 'reason' in error);
    if (isDisk || request.work === 'rebuild') throw error;
    return updateIndex(log, { ...request, work: 'rebuild' });
  }
}

/** The batches that are older than the newest few records. */
function older(loose: Batches): Batches {
  const firstKept = recordsIn(loose).sort(inOrder).at(-KEPT_LOOSE);
  return new Map(
    [...loose].filter(
      ([, records]) => firstKept && records.some((one) => inOrder(one, firstKept) < 0),
    ),
  );
}

async function update(log: Log, request: Request): Promise<Outcome> {
  const { work, spans, trial } = request;
  const index = await Index.open(log);
  const listing = await log.list({ revision: index.head?.revision, batches: new Map() });
  const draft = new Draft(log, index, request);
  const stored = new Set(listing.packs);
  for (const key of log.damaged.keys()) {
    if (!stored.has(key) && !listing.loose.has(key)) log.damaged.delete(key);
  }
  const isStale = (key: string): boolean => !stored.has(key) || log.damaged.has(key);
  // A page that has not read the summary yet does not know its clock, and need not change it.
  const keepsFrame = index.head && Math.abs(index.contents.frame - request.frame) <= MINUTE;
  const frame = keepsFrame ? index.contents.frame : request.frame;
  if (
    work === 'rebuild' ||
    !index.head ||
    frame !== index.contents.frame ||
    [...draft.packs].some(isStale)
  ) {
    draft.restart(frame);
  }

  let canSave = !trial;
  const save = async (summary?: State): Promise<void> => {
    if (!canSave) return;
    await draft.save(summary).catch((error: unknown) => {
      if (error instanceof Overtaken) throw error;
      // The records are safe where they are. The index stays in memory until the disk has room.
      canSave = false;
    });
  };

  const waiting = listing.packs.filter((key) => !draft.packs.has(key));
  const loose = work === 'trim' && waiting.length === 0 ? older(listing.loose) : listing.loose;
  if (work !== 'trim' || waiting.length > 0) index.contents.unchecked = true;
  do {
    for (let key = waiting.shift(); key !== undefined; key = waiting.shift()) {
      const records = await index.shelf.batch(key);
      waiting.push(...(await draft.heedErasures(records)));
      await draft.takePack(key, records);
      if (draft.weight >= SAVE_EVERY) await save();
      await breathe();
    }
    waiting.push(...(await draft.heedErasures(recordsIn(loose))));
  } while (waiting.length > 0);
  await draft.takeLoose([...loose.keys()], recordsIn(loose));
  for (const records of await packsOf(trial ?? [])) await draft.takeLoose([], records);

  const lastPart = await get<number>(DOWNLOADING, log.database.store());
  const downloading = Math.abs(Date.now() - (lastPart ?? Infinity)) < LONGEST_GAP;
  // With records left loose, a repair could not be ordered after them.
  const summary = await draft.summary(spans, !downloading && loose.size === listing.loose.size);
  await save(summary);
  return { index, summary, taken: [...loose.keys()], stored: canSave };
}
