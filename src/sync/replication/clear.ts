/** Taking all records off this device. Unlike erasing, it leaves nothing that could spread. */
import { emptyState, summarize } from '../../core/sessions/state.ts';
import type { Store } from '../../storage/store.ts';
import { SyncProblem } from '../errors.ts';

export async function clearDevice(store: Store): Promise<void> {
  const { packs, looseKeys } = await store.log.list({ packs: [], loose: new Map() });
  const done = await store.log.repack({
    from: packs,
    remove: [...packs, ...looseKeys],
    // With no pack at all, open tabs would think the browser had lost the data, and write it back.
    add: new Map([[`old:${store.newId()}`, []]]),
    state: summarize(emptyState()),
  });
  if (!done) throw new SyncProblem({ kind: 'storage-busy' });
  await store.log.dropDamaged(() => true);
  await store.merge([]);
}
