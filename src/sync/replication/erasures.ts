/** An erasure that an account does not know of must not reach it unasked. */
import { scrub, tombstones } from '../../core/log/erase.ts';
import { fold } from '../../core/log/fold.ts';
import type { LogRecord } from '../../core/log/record.ts';
import { dropErasures, erasures } from '../../storage/erasing.ts';
import type { Store } from '../../storage/store.ts';
import { unseal, versionOf } from '../keys.ts';
import { MOST_RECORDS } from '../protocol.ts';
import type { Relay } from './relay.ts';

/** Gets the names of what would go. No answer cancels the sign-in. */
export type AskToErase = (names: readonly string[]) => Promise<'erase' | 'keep' | undefined>;

async function unsentOf(relay: Relay, records: readonly LogRecord[]): Promise<LogRecord[]> {
  const unsent: LogRecord[] = [];
  for (let from = 0; from < records.length; from += MOST_RECORDS) {
    const some = records.slice(from, from + MOST_RECORDS);
    const versions = await Promise.all(some.map((record) => versionOf({ ...record, cut: 0 })));
    const { ids } = await relay.lacking(undefined, versions);
    unsent.push(...some.filter((_, index) => ids.includes(versions[index]?.id ?? '')));
  }
  return unsent;
}

/** Returns whether to go on signing in. It reads the account and changes nothing there. */
export async function settleErasures(
  store: Store,
  relay: Relay,
  key: CryptoKey,
  ask: AskToErase,
): Promise<boolean> {
  const unsent = await unsentOf(relay, await erasures(store));
  if (unsent.length === 0) return true;
  const erased = tombstones(unsent);
  const hit: LogRecord[] = [];
  for (let [from, end] = [0, Infinity]; from < end;) {
    const page = await relay.page(undefined, from);
    for (const record of await Promise.all(page.records.map((sealed) => unseal(key, sealed)))) {
      if (record && scrub(record, erased) !== record) hit.push(record);
    }
    [from, end] = [page.to, page.end];
  }
  if (hit.length === 0) return true;

  const { boards, sessions } = fold(hit);
  const named = [...boards.values(), ...sessions.values()].filter(
    ({ id }) => erased.get(id) === Infinity,
  );
  const choice = await ask([...new Set(named.map(({ name }) => name))]);
  if (choice === 'keep') await dropErasures(store, new Set(unsent.map(({ id }) => id)), hit);
  return choice !== undefined;
}
