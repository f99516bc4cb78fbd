/**
 * This browser's one sign-in. It is in IndexedDB, where every tab reads the same tokens, encrypted
 * under a key in localStorage or, without "Remember me", in the tab's own sessionStorage.
 */
import { get, set, type UseStore } from 'idb-keyval';
import * as v from 'valibot';
import { Watchable } from '../../core/watchable.ts';
import { sha256 } from '../../transfer/backup/passphrase.ts';
import { HeldTokens, type Keeper } from './bearer.ts';
import { fromJson } from '../http.ts';
import { decrypt, encrypt, importKey } from '../keys.ts';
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

/** The same for every sign-in to an account, so that one tab's does not lock another tab out. */
const keyFor = ({ key }: SignIn): Promise<string> => sha256(`${ENTRY} ${key}`);

export class Vault extends Watchable {
  signIn: SignIn | undefined;
  /** What ended this tab's sign-in, if the person did not do so here. */
  endedBy: 'browser' | 'other-tab' | undefined;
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

  /**
   * Other tabs go on with this sign-in if theirs was to the same account, and are signed out if
   * not. Returns the one it replaces, if that was to the same account.
   */
  async save(signIn: SignIn): Promise<SignIn | undefined> {
    let replaced: SignIn | undefined;
    await this.inTurn(async () => {
      const key = await keyFor(signIn);
      replaced = await open(key, await get<unknown>(ENTRY, this.database));
      await this.write(key, signIn);
      (signIn.remember ? localStorage : sessionStorage).setItem(KEY, key);
      (signIn.remember ? sessionStorage : localStorage).removeItem(KEY);
      this.show(key, signIn);
    });
    return replaced;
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
      const signIn = await open(key, entry);
      if (signIn) return this.show(key, signIn);
    }
    if (sessionStorage.getItem(KEY) !== null) this.endedBy = 'other-tab';
    sessionStorage.removeItem(KEY);
    this.show(undefined, undefined);
  }

  /** The browser emptied the database. An open page still knows what was in it. */
  private async recover(): Promise<void> {
    if (this.key && this.signIn) return this.write(this.key, this.signIn);
    for (const storage of [sessionStorage, localStorage]) storage.removeItem(KEY);
    this.endedBy = 'browser';
    this.changed();
  }

  private async write(key: string, signIn: SignIn): Promise<void> {
    const entry = await encrypt(await importKey(key), ENTRY, JSON.stringify(signIn));
    await set(ENTRY, entry, this.database);
    this.tabs.postMessage(null);
  }

  private show(key: string | undefined, signIn: SignIn | undefined): void {
    [this.key, this.signIn] = [key, signIn];
    if (signIn) this.endedBy = undefined;
    this.changed();
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }
}

async function open(key: string, entry: unknown): Promise<SignIn | undefined> {
  if (typeof entry !== 'string') return undefined;
  try {
    return fromJson(SignIn, await decrypt(await importKey(key), ENTRY, entry));
  } catch {
    return undefined;
  }
}
