/** The tables, and the little that SQLite and PostgreSQL have to do differently. */
import { randomBytes } from 'node:crypto';
import type { Kysely } from 'kysely';
import type { News } from '../../sync/protocol.ts';

export interface Tables {
  secrets: { name: string; value: string };
  accounts: {
    id: string;
    /** `name:` and the name in lower case, or `oidc:` and a hash of who the provider says it is. */
    login: string;
    salt: string;
    proof_hash: string;
    wrapped_key: string;
    head: string;
    /** The position that the next record gets. */
    log_end: number;
    /** The bytes that count against the account's limit. */
    used: number;
  };
  devices: {
    id: string;
    account: string;
    name: string;
    /** That of the newest tokens the device has used. */
    generation: number;
    /** How many seconds it stays signed in without refreshing. */
    lifetime: number;
    seen: number;
  };
  records: { account: string; position: number; id: string; cut: number; data: string };
  /** Every head that each account has had. */
  heads: { account: string; head: string };
  attempts: { key: string; count: number; until: number };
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
  /** Notices may be missed from `false` until `true`. */
  connected(is: boolean): void;
}

export interface Database {
  readonly queries: Queries;
  /** Where the data is, fit to be logged. */
  readonly place: string;
  /** Runs a transaction. What it adds to `notices` is heard once it has committed. */
  write<T>(work: (queries: Queries, notices: Notice[]) => Promise<T>): Promise<T>;
  /** Removes what is left on disk of deleted rows, as far as the database allows. */
  purge(): Promise<void>;
  close(): Promise<void>;
}

export const randomHex = (bytes: number): string => randomBytes(bytes).toString('hex');
