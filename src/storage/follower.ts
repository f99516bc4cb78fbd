/** Keeps the tail in step with what is stored, and has the index brought up to date when that is due. */
import { MINUTE } from '../core/duration.ts';
import { FORMAT_VERSION, type LogRecord } from '../core/log/record.ts';
import { salvage } from '../core/sessions/salvage.ts';
import { emptyState, type Span } from '../core/sessions/state.ts';
import type { Index } from './index/index.ts';
import type { Batches, Listing, Log } from './log.ts';
import { MOST_LOOSE, recordsIn, type Tail } from './tail.ts';

/** What the store has to know of the device that it is on. */
export interface Device {
  id(): string;
  /** How far its clock is ahead of the server's, if that is known. */
  offset(): number | undefined;
  now(): number;
}

interface Owner {
  readonly device: Device;
  readonly unsaved: Batches;
  readonly newId: () => string;
  changed(): void;
  announce(): void;
  write(records: readonly LogRecord[]): void;
}

/** What the index is to do: nothing, make room, take in everything, or start again from the log. */
export type Work = 'none' | 'trim' | 'all' | 'rebuild';

/** Other tabs may keep overtaking this one. It then leaves the work to them. */
const MOST_ROUNDS = 12;

/** Call one of its methods at a time. */
export class Follower {
  everRead = false;
  /** How many damaged entries have been moved aside. */
  setAside = 0;
  /** Whether packs went that this page had no copy of. */
  lostPacks = false;
  spans: () => readonly Span[] = () => [];
  /** Work that somebody else has found to be due. */
  asked: Work = 'none';
  /** The index in memory, while the disk has no room for it. */
  unstored: Index | undefined;

  constructor(
    private readonly log: Log,
    private readonly tail: Tail,
    private readonly owner: Owner,
  ) {}

  /** The clock that times are kept on: the device's own, to within a minute. */
  get frame(): number {
    const { frame } = this.tail.summary;
    const offset = this.owner.device.offset() ?? frame;
    return Math.abs(offset - frame) > MINUTE ? offset : frame;
  }

  /** `tries` is how often it has failed in a row, which makes it more patient. */
  async catchUp(tries = 0): Promise<void> {
    const { log, tail, owner } = this;
    const before = [tail.state, tail.batches.size, this.setAside];
    try {
      for (let round = 0; round < MOST_ROUNDS; round++) {
        const saved = [...tail.batches.keys()].filter((key) => !owner.unsaved.has(key));
        const listing = await log.list(tail, tries);
        // A clock that was set back is noticed before records from elsewhere are applied.
        owner.device.now();
        const gone = saved.filter((key) => !listing.looseKeys.includes(key));
        this.setAside = listing.setAside;
        const work = this.follow(listing, gone);
        this.asked = 'none';
        if (work === 'none') break;
        const { updateIndex } = await import('./index/update.ts');
        const request = { ...owner, work, frame: this.frame, spans: this.spansToSum() };
        const { index, summary, taken, stored } = await updateIndex(log, request);
        this.unstored = stored ? undefined : index;
        if (stored) owner.announce();
        else if (summary) {
          tail.moveTo(summary, undefined, [...gone, ...taken], new Map());
          break;
        }
      }
      this.everRead = true;
    } finally {
      const after = [tail.state, tail.batches.size, this.setAside];
      if (after.some((value, index) => value !== before[index])) owner.changed();
    }
  }

  private readonly isCovered = ({ from, to }: Span): boolean => {
    const { spans, sessions } = this.tail.summary;
    return (
      spans.some((span) => span.from === from && span.to === to) ||
      [...sessions.values()].every(({ rest }) => rest.latest <= from)
    );
  };

  /** A tab in another time zone keeps its sums, or the two would take turns for ever. */
  private spansToSum(): readonly Span[] {
    const own = this.spans();
    const suffice = own.length > 0 && own.every(this.isCovered);
    return suffice ? own : [...own, ...this.tail.summary.spans].slice(0, 6);
  }

  /** Takes in what the listing has, unless the index is behind it. */
  private follow(listing: Listing, gone: readonly string[]): Work {
    const { tail, asked } = this;
    const { packs, revision, summary, loose, looseKeys } = listing;
    // Keys only ever go in exchange for packs.
    if (packs.length === 0 && !revision && (gone.length > 0 || tail.revision)) this.writeBack(gone);
    const isCurrent = revision ? summary || revision === tail.revision : packs.length === 0;
    const count = recordsIn(loose).length;
    if (!isCurrent || asked === 'rebuild' || count > 10 * MOST_LOOSE) {
      return asked === 'rebuild' ? asked : 'all';
    }
    try {
      if (summary) tail.moveTo(summary, revision, gone, loose);
      else if (count > 0) tail.add(loose);
    } catch {
      return 'rebuild';
    }
    if (asked !== 'none' || this.log.damaged.size > 0 || this.frame !== tail.summary.frame)
      return 'all';
    if (!tail.exact && looseKeys.length > 0) return 'all';
    return recordsIn(tail.batches).length > MOST_LOOSE + this.owner.unsaved.size ||
      !this.spans().every(this.isCovered)
      ? 'trim'
      : 'none';
  }

  /** The browser emptied the database under this page: writes back what is still in memory. */
  private writeBack(gone: readonly string[]): void {
    const { tail, owner } = this;
    const again = gone.flatMap((key) => tail.batches.get(key) ?? []);
    if (tail.summary.through.n >= 0) {
      this.lostPacks = true;
      again.push({ v: FORMAT_VERSION, id: owner.newId(), n: 0, ops: salvage(tail.summary) });
    }
    tail.moveTo(emptyState(), undefined, gone, new Map());
    if (again.length > 0) owner.write(again);
  }
}
