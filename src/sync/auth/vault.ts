/**
 * This browser's one sign-in. It is in IndexedDB, where every tab reads the same tokens, encrypted
 * under a key in localStorage or, without "Remember me", in the tab's own sessionStorage.
 */
import { get, set, type UseStore } from 'idb-keyval';
import * as v from 'valibot';
import { Watchable } from '../../core/watchable.ts';
import { HeldTokens, type Keeper } from './bearer.ts';
import { fromJson } from '../http.ts';
import { decrypt, encrypt, importKey, newKey } from '../keys.ts';
import { alone } from '../tabs.ts';

const ENTRY = 'sync:sign-in';
/** Start-up loads the sync client only when it finds a `stopwatch.sync.` key. */
const KEY = 'stopwatch.sync.key';

const SignIn = v.object({
  account: v.string(),
  name: v.string(),
  throughProvider: v.boolean(),
  remember: v.boolean(),
  device: v.string(),
  /** The key that seals the account's records. */
  key: v.string(),
  tokens: v.nullable(HeldTokens),
});
export type SignIn = v.InferOutput<typeof SignIn>;

const storedKeys = (): string[] =>
  [sessionStorage, localStorage].flatMap((storage) => storage.getItem(KEY) ?? []);

export class Vault extends Watchable {
  signIn: SignIn | undefined;
  /** Whether the browser threw the sign-in away. */
  lost = false;
  private key: string | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly tabs = new BroadcastChannel(KEY);

  constructor(private readonly database: UseStore) {
    super();
    const follow = (): void => void this.load().catch(() => undefined);
    this.tabs.onmessage = follow;
    addEventListener('storage', ({ key }) => (key ?? KEY) === KEY && follow());
  }

  load(): Promise<void> {
    return this.inTurn(() => this.read());
  }

  /** Other tabs that are signed in to another account are signed out by this. */
  save(signIn: SignIn): Promise<void> {
    return this.inTurn(async () => {
      const key = (this.signIn?.account === signIn.account && this.key) || newKey();
      await this.write(key, signIn);
      (signIn.remember ? localStorage : sessionStorage).setItem(KEY, key);
      (signIn.remember ? sessionStorage : localStorage).removeItem(KEY);
      this.lost = false;
      this.show(key, signIn);
    });
  }

  clear(): Promise<void> {
    return this.inTurn(async () => {
      for (const storage of [sessionStorage, localStorage]) storage.removeItem(KEY);
      this.show(undefined, undefined);
      // Without its key the entry is noise, so the sign-out stands even if this fails.
      await set(ENTRY, null, this.database).catch(() => undefined);
      this.tabs.postMessage(null);
    });
  }

  /** The tokens of this account, and never those of one signed in to later. */
  keeperOf(account: string): Keeper {
    const own = (): SignIn | undefined =>
      this.signIn?.account === account ? this.signIn : undefined;
    const swap: Keeper['swap'] = async (change) => {
      await this.load();
      const before = own();
      if (!before) return;
      const tokens = await change(before.tokens);
      if (tokens === before.tokens) return;
      await this.inTurn(async () => {
        await this.read();
        if (!this.key || own()?.device !== before.device) return;
        // Stored before it is used: using it spends the old one, which other tabs would then send.
        await this.write(this.key, { ...before, tokens });
        this.show(this.key, { ...before, tokens });
      });
    };
    return {
      tokens: () => own()?.tokens ?? null,
      swap: (change) => alone('stopwatch.sync.refresh', () => swap(change)),
    };
  }

  private async read(): Promise<void> {
    if (storedKeys().length === 0) return this.show(undefined, undefined);
    const entry = await get<unknown>(ENTRY, this.database);
    if (entry === undefined) return this.recover();
    for (const key of storedKeys()) {
      const signIn = typeof entry === 'string' && (await open(key, entry));
      if (signIn) return this.show(key, signIn);
    }
    sessionStorage.removeItem(KEY);
    this.show(undefined, undefined);
  }

  /** The browser emptied the database. An open page still knows what was in it. */
  private async recover(): Promise<void> {
    if (this.key && this.signIn) return this.write(this.key, this.signIn);
    for (const storage of [sessionStorage, localStorage]) storage.removeItem(KEY);
    this.lost = true;
    this.changed();
  }

  private async write(key: string, signIn: SignIn): Promise<void> {
    const entry = await encrypt(await importKey(key), ENTRY, JSON.stringify(signIn));
    await set(ENTRY, entry, this.database);
    this.tabs.postMessage(null);
  }

  private show(key: string | undefined, signIn: SignIn | undefined): void {
    [this.key, this.signIn] = [key, signIn];
    this.changed();
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }
}

async function open(key: string, entry: string): Promise<SignIn | undefined> {
  try {
    return fromJson(SignIn, await decrypt(await importKey(key), ENTRY, entry));
  } catch {
    return undefined;
  }
}
