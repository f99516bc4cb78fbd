/** The requests that make, enter and manage an account. No passphrase leaves this file. */
import * as v from 'valibot';
import { isRefused, SyncProblem } from '../errors.ts';
import type { Http } from '../http.ts';
import { lockKey, newKey, secretsOf, type Secrets } from '../keys.ts';
import {
  Devices,
  Done,
  Existence,
  Grant,
  Name,
  Salt,
  type NewDevice,
  type Who,
} from '../protocol.ts';

export const SHORTEST_PASSPHRASE = 8;

/** What the server granted, and the key that the passphrase opened. */
export type Entry = Grant & { readonly key: string };

export function checkAccountName(typed: string): string {
  if (typed.trim() === '') throw new SyncProblem({ kind: 'no-name' });
  const name = v.safeParse(Name, typed);
  if (name.success) return name.output;
  throw new SyncProblem({ kind: 'bad-name' });
}

function checkNew(passphrase: string): string {
  if ([...passphrase].length >= SHORTEST_PASSPHRASE) return passphrase;
  throw new SyncProblem({ kind: 'short-passphrase', least: SHORTEST_PASSPHRASE });
}

async function secretsFor(
  passphrase: string,
  ask: () => Promise<{ salt: string }>,
): Promise<Secrets> {
  if (passphrase === '') throw new SyncProblem({ kind: 'no-passphrase' });
  return secretsOf(passphrase, (await ask()).salt);
}

export async function signUp(
  http: Http,
  who: Who,
  passphrase: string,
  device: NewDevice,
  invite?: string,
): Promise<Entry> {
  const key = newKey();
  const body = { who, device, invite, lock: await lockKey(key, checkNew(passphrase)) };
  return { ...(await http.json('api/auth/sign-up', Grant, { body, anonymous: true })), key };
}

export async function signIn(
  http: Http,
  who: Who,
  passphrase: string,
  device: NewDevice,
): Promise<Entry> {
  const { proof, unwrap } = await secretsFor(passphrase, () =>
    http.json('api/auth/salt', Salt, { body: { who }, anonymous: true }),
  );
  const body = { who, proof, device };
  const grant = await http.json('api/auth/sign-in', Grant, { body, anonymous: true });
  const key = await unwrap(grant.wrappedKey).catch(() => {
    throw new SyncProblem({ kind: 'damaged-key' });
  });
  return { ...grant, key };
}

/** Whether the server says that it has no account of this id. Without an answer, it does not. */
export const isGone = (http: Http, account: string): Promise<boolean> =>
  http.json('api/auth/exists', Existence, { body: { account }, anonymous: true }).then(
    ({ exists }) => !exists,
    () => false,
  );

/** Returns whether the server has ended the sign-in, or had already. */
export const signOut = (http: Http, refresh: string): Promise<boolean> =>
  http.json('api/auth/sign-out', Done, { body: { refresh }, anonymous: true }).then(
    () => true,
    (error) => isRefused(error, 401),
  );

async function proofOf(http: Http, passphrase: string): Promise<string> {
  return (await secretsFor(passphrase, () => http.json('api/account/salt', Salt))).proof;
}

/** The key stays, so nothing is encrypted again and other devices go on as they are. */
export async function changePassphrase(
  http: Http,
  key: string,
  from: string,
  to: string,
): Promise<void> {
  const lock = await lockKey(key, checkNew(to));
  const body = { proof: await proofOf(http, from), lock };
  await http.json('api/account/passphrase', Done, { body });
}

export async function deleteAccount(http: Http, passphrase: string): Promise<void> {
  await http.json('api/account/delete', Done, { body: { proof: await proofOf(http, passphrase) } });
}

export const listDevices = (http: Http): Promise<Devices> =>
  http.json('api/account/devices', Devices);

export async function revokeDevice(http: Http, id: string): Promise<void> {
  await http.json(`api/account/devices/${id}`, Done, { method: 'DELETE' });
}
