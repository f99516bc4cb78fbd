/** Keeps a replica in step with what is stored, and packs the log when that is due. */
import { FORMAT_VERSION } from '../core/log/record.ts';
import { salvage } from '../core/log/salvage.ts';
import type { Batches, Listing, Log } from './log.ts';
import { planRepack } from './packing.ts';
import type { Replica } from './replica.ts';

/** The store's side. */
interface Owner {
  readonly unsaved: Batches;
  readonly newId: () => string;
  beforeMerge(): void;
  changed(): void;
  repacked(): void;
  write(batches: Batches): void;
}

/** Call one of its methods at a time. */
export class Follower {
  /** How many damaged entries have been moved aside. */
  setAside = 0;
  /** Whether packs went that this page had no copy of. */
  lostPacks = false;

  constructor(
    private readonly log: Log,
    private readonly replica: Replica,
    private readonly owner: Owner,
  ) {}

  /** `tries` is how often it has failed in a row, which makes it more patient. */
  async catchUp(tries = 0): Promise<void> {
    const { log, replica, owner } = this;
    const saved = [...replica.loose.keys()].filter((key) => !owner.unsaved.has(key));
    const listing = await log.list(replica, tries);
    owner.beforeMerge();
    const stored = new Set(listing.looseKeys);
    const gone = saved.filter((key) => !stored.has(key));
    // Keys only ever go in exchange for new packs.
    const repacked = listing.packs.some((key) => !replica.packs.includes(key));
    const shrunk = gone.length > 0 || (replica.packs.length > 0 && listing.packs.length === 0);
    if (shrunk && !repacked) this.rewrite(listing, gone);
    else if (replica.follow(listing, gone) || this.setAside !== listing.setAside) {
      this.setAside = listing.setAside;
      owner.changed();
    }
    if (replica.behind || log.damaged.size > 0) {
      if (!(await this.loadPacks())) return this.catchUp(tries);
      await replica.prepareHistory();
      replica.derive();
      owner.changed();
    }
    await this.repack();
  }

  /** Fills the cache. Returns false if another tab has repacked meanwhile. */
  async loadPacks(): Promise<boolean> {
    const { cache, missing } = this.replica;
    for (const [key, records] of await this.log.read(missing)) cache.set(key, records);
    return this.replica.missing.length === 0;
  }

  /** The browser emptied the database under this page: writes back what is still in memory. */
  private rewrite(listing: Listing, gone: readonly string[]): void {
    const { replica, owner } = this;
    const lost = replica.packs.filter((key) => !listing.packs.includes(key));
    const again = [...gone, ...lost].flatMap(
      (key) => replica.loose.get(key) ?? replica.cache.get(key) ?? [],
    );
    if (lost.some((key) => !replica.cache.has(key))) {
      this.lostPacks = true;
      const ops = salvage(replica.summary ?? replica.state);
      again.push({ v: FORMAT_VERSION, id: owner.newId(), n: 0, ops });
    }
    replica.follow(listing, gone);
    if (again.length > 0) owner.write(new Map([[`new:${owner.newId()}`, again]]));
  }

  private async repack(): Promise<void> {
    const { log, replica, owner } = this;
    const plan = owner.unsaved.size === 0 ? planRepack(replica, log, owner.newId) : undefined;
    if (!plan) return;
    const cached = replica.cache.size > 0 || !replica.covered;
    // Packing can wait for a disk that has room: the records are safe where they are.
    if (!(await log.repack(plan).catch(() => false))) return;
    const removed = new Set(plan.remove);
    const kept = plan.from.filter((key) => !removed.has(key));
    replica.moveTo([...kept, ...plan.add.keys()].sort(), plan.remove);
    replica.summary = plan.state;
    if (cached) for (const [key, records] of plan.add) replica.cache.set(key, records);
    for (const key of removed) if (log.damaged.delete(key)) this.setAside += 1;
    replica.derive();
    owner.repacked();
  }
}
