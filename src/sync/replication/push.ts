/** Uploading. The queue is the log itself: every stored batch that is not noted as sent. */
import { union, type LogRecord } from '../../core/log/record.ts';
import type { Batches } from '../../storage/log.ts';
import type { Exchange } from './exchange.ts';
import { isRefused, type Refused } from '../errors.ts';
import { seal, versionOf } from '../keys.ts';
import { MOST_RECORDS } from '../protocol.ts';

/** Beyond this many records or this much JSON, it pays to ask first what the server lacks. */
const FEW = 100;
const SHORT = 20_000;
/** Sealed, this much JSON stays under the 1 MB that many proxies allow. */
const PARCEL_LENGTH = 500_000;

interface Unsent {
  /** The keys of all stored batches. */
  readonly keys: string[];
  readonly batches: Batches;
  readonly records: LogRecord[];
}

const versionKey = ({ id, cut = 0 }: LogRecord): string => `${id} ${cut}`;

export async function unsent({ store, tally }: Exchange): Promise<Unsent> {
  const sent = new Set(tally.progress.sent);
  const { keys, batches } = await store.batches((key) => !sent.has(key));
  const records = union([...batches.values()].flat().filter((one) => !tally.isShared(one)));
  return { keys, batches, records };
}

/** A record that is too large holds up no others. Resolves with why one was refused. */
export async function push(exchange: Exchange): Promise<Refused | undefined> {
  const { tally, tooLarge, advanced } = exchange;
  const { keys, batches, records } = await unsent(exchange);
  const heavy = records.length > FEW || JSON.stringify(records).length > SHORT;
  const due = erasingFirst(heavy ? await lacking(exchange, records) : records);
  let done = 0;
  for (const parcel of parcelsOf(due.filter((record) => !tooLarge.has(versionKey(record))))) {
    if (done > 0) advanced(done / due.length);
    await upload(exchange, parcel);
    done += parcel.length;
  }
  const leftOver = due.find((record) => !tally.isShared(record));
  const sent = new Set(tally.progress.sent);
  for (const [key, batch] of batches) if (batch.every((one) => tally.isShared(one))) sent.add(key);
  tally.noteSent(keys.filter((key) => sent.has(key)));
  return leftOver && tooLarge.get(versionKey(leftOver));
}

/** Packing and erasing move records to new keys. Asking keeps them from all being sent again. */
async function lacking({ relay, tally }: Exchange, records: LogRecord[]): Promise<LogRecord[]> {
  for (let from = 0; from < records.length; from += MOST_RECORDS) {
    const some = records.slice(from, from + MOST_RECORDS);
    const versions = await Promise.all(some.map(versionOf));
    const { head, ids } = await relay.lacking(tally.progress.head, versions);
    const wanted = new Set(ids);
    const there = versions.map(({ id }) => !wanted.has(id));
    tally.note({ head });
    tally.share(some.filter((_, index) => there[index]));
  }
  return records.filter((record) => !tally.isShared(record));
}

async function upload(exchange: Exchange, parcel: readonly LogRecord[]): Promise<void> {
  const { key, relay, tally, tooLarge } = exchange;
  const sealed = await Promise.all(parcel.map((record) => seal(key, record)));
  try {
    const { head, from, to } = await relay.upload(tally.progress.head, sealed);
    // If nobody else wrote meanwhile, there is no need to download what was just sent.
    const follows = from === tally.progress.cursor;
    tally.note({ head, ...(follows && { cursor: to }) });
    tally.behind ||= !follows;
    tally.share(parcel);
  } catch (error) {
    if (!isRefused(error, 'too-large')) throw error;
    const half = Math.floor(parcel.length / 2);
    if (half === 0) {
      for (const record of parcel) tooLarge.set(versionKey(record), error);
    } else {
      await upload(exchange, parcel.slice(0, half));
      await upload(exchange, parcel.slice(half));
    }
  }
}

/** Erasing goes first, because it is what makes room in a full account. */
function erasingFirst(records: readonly LogRecord[]): LogRecord[] {
  const rank = ({ ops, cut }: LogRecord): number =>
    ops.some(({ op }) => op === 'erase') ? 0 : cut ? 1 : 2;
  return [...records].sort((a, b) => rank(a) - rank(b));
}

/** A record that is larger than a parcel travels alone. */
function* parcelsOf(records: readonly LogRecord[]): Generator<LogRecord[]> {
  let parcel: LogRecord[] = [];
  let length = 0;
  for (const record of records) {
    const needs = JSON.stringify(record).length;
    if (parcel.length > 0 && (length + needs > PARCEL_LENGTH || parcel.length === MOST_RECORDS)) {
      yield parcel;
      [parcel, length] = [[], 0];
    }
    parcel.push(record);
    length += needs;
  }
  if (parcel.length > 0) yield parcel;
}
