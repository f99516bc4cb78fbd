/** How far this device has synced. It is stored beside the records, so the two are lost together. */
import { get, promisifyRequest, set, type UseStore } from 'idb-keyval';
import * as v from 'valibot';

const ENTRY = 'sync:progress';

const Progress = v.object({
  /** The account that the device's records belong to. It stays after a sign-out. */
  account: v.string(),
  name: v.string(),
  /** Changes with every save. */
  revision: v.string(),
  /** The last head seen. All else here is true of any server that knows it. */
  head: v.optional(v.string()),
  /** Every record before this position is stored here. */
  cursor: v.number(),
  /** The keys of the stored batches whose records the server has. */
  sent: v.array(v.string()),
  /** The ids of records that could not be decrypted. */
  unreadable: v.array(v.string()),
});
export type Progress = v.InferOutput<typeof Progress>;
export type Owner = Pick<Progress, 'account' | 'name'>;

export const noProgress = ({ account, name }: Owner): Progress => ({
  account,
  name,
  revision: crypto.randomUUID(),
  cursor: 0,
  sent: [],
  unreadable: [],
});

const checked = (value: unknown): Progress | undefined =>
  v.is(Progress, value) ? value : undefined;

export class Ledger {
  /** `missing` runs when there is no entry, as after the browser has emptied the database. */
  constructor(
    private readonly database: UseStore,
    private readonly missing: () => Promise<void>,
  ) {}

  async read(): Promise<Progress | undefined> {
    const entry = await get<unknown>(ENTRY, this.database);
    if (entry === undefined) await this.missing();
    return checked(entry);
  }

  /** Gives the device's records to this account. */
  assign(owner: Owner): Promise<void> {
    return set(ENTRY, noProgress(owner), this.database);
  }

  /** Returns false if another tab has saved since, or the browser has emptied the database. */
  replace(revision: string | undefined, progress: Progress): Promise<boolean> {
    return this.database('readwrite', async (store) => {
      const stored = checked(await promisifyRequest<unknown>(store.get(ENTRY)));
      if (stored?.revision !== revision) return false;
      store.put(progress, ENTRY);
      return true;
    });
  }
}
