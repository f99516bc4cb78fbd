/** The tables, and the little that SQLite and PostgreSQL have to do differently. */
import { createHash, randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Kysely } from 'kysely';
import type { News } from '../../sync/protocol.ts';

export interface Tables {
  kysely_migration: { name: string; timestamp: string };
  secrets: { name: string; value: string };
  accounts: {
    id: string;
    /** `name:` and the name in lower case, or `oidc:` and a hash of who the provider says it is. */
    login: string;
    /** As it was typed, or as the provider gave it, for whoever runs the server. */
    name: string | null;
    salt: string;
    proof_hash: string;
    wrapped_key: string;
    head: string;
    /** The position that the next record gets. */
    log_end: number;
    /** The bytes that count against the account's limit. */
    used: number;
    /** The device whose last upload did not fit. */
    turned_away: string | null;
    /** A random mark that changes with the account's push subscriptions, or a room's phones. */
    subscribers: string | null;
    /** Only for the room of a shared game: its host's account, and when it goes unless it is used. */
    host: string | null;
    expires: number | null;
  };
  devices: {
    id: string;
    account: string;
    name: string;
    /** That of the newest tokens the device has used. */
    generation: number;
    /** How many seconds it stays signed in without refreshing. */
    lifetime: number;
    /** For a phone in a room, until when it counts as connected. `name` is then sealed. */
    seen: number;
  };
  records: { account: string; position: number; id: string; cut: number; data: string };
  /** Every head that each account has had. */
  heads: { account: string; head: string };
  attempts: { key: string; count: number; until: number };
  invites: { hash: string; until: number };
  /** `sealed` holds the subscription's keys, which only the account's devices can read. */
  subscriptions: { device: string; endpoint: string; sealed: string };
  alarms: { id: string; device: string; due: number; next_try: number; sealed: string };
}

export type Queries = Kysely<Tables>;

/** For an account's live channels, in every server process. */
export type Notice = { readonly account: string } & (
  | { readonly kind: 'news'; readonly news: News }
  | { readonly kind: 'revoked'; readonly device: string }
  | { readonly kind: 'deleted' }
);

export interface Listener {
  hear(notice: Notice): void;
  /** Notices from other processes may have been missed. Never rejects. */
  catchUp(): Promise<void>;
}

export interface Database {
  readonly queries: Queries;
  /** Where the data is, fit to be logged. */
  readonly place: string;
  /** Starts passing on notices, to the one listener that there can be. */
  listen(listener: Listener): void;
  /** Runs a transaction. What it adds to `notices` is heard once it has committed. */
  write<T>(work: (queries: Queries, notices: Notice[]) => Promise<T>): Promise<T>;
  /** Removes what is left on disk of deleted rows, as far as the database allows. */
  purge(): Promise<void>;
  close(): Promise<void>;
}

export const randomHex = (bytes: number): string => randomBytes(bytes).toString('hex');

export const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

/** Sooner than a load balancer gives up on its health check. */
const HEALTH_MS = 3000;

/** Rejects unless the database answers, and soon. */
export async function answers({ queries }: Database): Promise<void> {
  const silence = sleep(HEALTH_MS, undefined, { ref: false }).then(() => {
    throw new Error(`the database gave no answer in ${HEALTH_MS / 1000} s`);
  });
  await Promise.race([queries.selectFrom('secrets').select('name').limit(1).execute(), silence]);
}
