/** The IndexedDB connection, as a custom store for idb-keyval that survives browsers' faults. */
import { promisifyRequest, type UseStore } from 'idb-keyval';
import { StorageProblem } from './problems.ts';

const STORE = 'log';

/** How long a small transaction may take before the connection is given up. */
export const PATIENCE = 1500;

interface Options {
  readonly patience?: number;
  /** Commit without waiting for the event loop: such a write survives the tab closing at once. */
  readonly atOnce?: boolean;
}

export class Database {
  /** Whether the browser says that it found the database corrupt and threw it away. */
  discarded = false;
  private connection: Promise<IDBDatabase> | undefined;

  constructor(private readonly name: string) {}

  /**
   * A store to pass to idb-keyval. Writes are strictly durable and all-or-nothing. Work that fails
   * or hangs is tried once more on a new connection, so it has to be safe to repeat.
   */
  store(options: Options = {}): UseStore {
    return <T>(mode: IDBTransactionMode, work: (store: IDBObjectStore) => T | PromiseLike<T>) => {
      const attempt = (): Promise<T> =>
        this.within(options.patience ?? PATIENCE, async (database) => {
          const transaction = database.transaction(STORE, mode, { durability: 'strict' });
          const ended = endOf(transaction);
          try {
            const result = work(transaction.objectStore(STORE));
            const both = Promise.all([result, ended]);
            if (options.atOnce) transaction.commit();
            await both;
            return await result;
          } catch (error) {
            ended.catch(() => undefined);
            abort(transaction);
            // Safari rejects with null.
            throw error instanceof Error ? error : new StorageProblem({ kind: 'closed' });
          }
        });
      return attempt().catch(attempt);
    };
  }

  /**
   * Chromium, killed in mid-write, leaves half a record at the end of its own journal. It opens that
   * well enough and appends to it, but the start after finds the tear in the middle and discards all
   * the site's databases. Deleting a database, however empty, makes it begin a new journal.
   */
  async renewJournal(): Promise<void> {
    if (!('dataLoss' in IDBVersionChangeEvent.prototype)) return;
    const scratch = `${this.name}.scratch`;
    (await promisifyRequest(indexedDB.open(scratch))).close();
    await promisifyRequest(indexedDB.deleteDatabase(scratch));
  }

  private async within<T>(ms: number, work: (database: IDBDatabase) => Promise<T>): Promise<T> {
    const connection = (this.connection ??= this.open());
    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new StorageProblem({ kind: 'silent' })), ms);
    });
    try {
      return await Promise.race([connection.then(work), late]);
    } catch (error) {
      this.close(connection);
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  private async open(): Promise<IDBDatabase> {
    // No version is asked for, so that this build opens a database that a newer one upgraded.
    const request = indexedDB.open(this.name);
    request.onupgradeneeded = (event) => {
      this.discarded ||= 'dataLoss' in event && event.dataLoss === 'total';
      request.result.createObjectStore(STORE);
    };
    const database = await promisifyRequest(request);
    // The next use of a closed connection fails, which opens a new one.
    database.onversionchange = () => database.close();
    return database;
  }

  private close(connection: Promise<IDBDatabase>): void {
    if (this.connection === connection) this.connection = undefined;
    connection.then((database) => database.close()).catch(() => undefined);
  }
}

function endOf(transaction: IDBTransaction): Promise<void> {
  return new Promise((resolve, reject) => {
    transaction.addEventListener('complete', () => resolve());
    transaction.addEventListener('abort', () => {
      reject(transaction.error ?? new StorageProblem({ kind: 'closed' }));
    });
  });
}

function abort(transaction: IDBTransaction): void {
  try {
    transaction.abort();
  } catch {
    // It has ended already.
  }
}
