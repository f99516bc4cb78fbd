/** The command's words and flags. */
import { parseArgs } from 'node:util';

export const USAGE = `Usage: stopwatch [--port N] [--host H] [--sync] [--data DIR]

  --port N   the port to listen on (default 8080; 0 takes any free one)
  --host H   the address to listen on (default 127.0.0.1)
  --sync     also serve the sync API
  --data DIR where sync keeps its SQLite database (default ./stopwatch-data)

With the same --data or DATABASE_URL, also while the server runs:

  stopwatch accounts               lists the accounts
  stopwatch accounts delete NAME   removes one, with its data and its devices
  stopwatch invite                 prints a link that allows one sign-up
  stopwatch backup FILE            writes a consistent copy of the SQLite database

Sync reads these from the environment:

  DATABASE_URL              a postgres:// address to use instead of SQLite
  STOPWATCH_URL             the address that people open, for invitations
  STOPWATCH_SIGNUP          first (default), open, closed or provider
  STOPWATCH_ORIGINS         origins of copies of the app on other hosts, with commas between
  STOPWATCH_PROXIES         how many reverse proxies stand in front (default 0)
  STOPWATCH_ACCOUNT_MB      storage for each account (default 256)
  STOPWATCH_BODY_MB         the largest upload (default 16)
  STOPWATCH_TOKEN_SECONDS   how long an access token lasts (default 600)
  STOPWATCH_QUERY_SECONDS   how long PostgreSQL may take to answer (default 10)
  STOPWATCH_PUSH_ORIGINS    origins of push services besides the browser makers' own
  STOPWATCH_PUSH_CONTACT    a mailto: or https:// address for push services to reach you at
  STOPWATCH_OIDC_ISSUER, STOPWATCH_OIDC_CLIENT_ID, STOPWATCH_OIDC_CLIENT_SECRET,
  STOPWATCH_OIDC_NAME       an OpenID Connect provider to sign in through
  STOPWATCH_OIDC_AUTH_METHOD
                            client_secret_post or client_secret_basic (default: whichever works)`;

export type Command =
  | { readonly kind: 'help' }
  | { readonly kind: 'serve' }
  | { readonly kind: 'accounts' }
  | { readonly kind: 'delete'; readonly name: string }
  | { readonly kind: 'invite' }
  | { readonly kind: 'backup'; readonly file: string };

export interface Options {
  readonly command: Command;
  readonly port: number | undefined;
  readonly host: string;
  readonly sync: boolean;
  readonly data: string | undefined;
}

export const DEFAULT_PORT = 8080;

export const folderOf = ({ data }: Options): string => data ?? 'stopwatch-data';

export const addressAt = (host: string, port: number): string =>
  `http://${host.includes(':') ? `[${host}]` : host}:${port}/`;

function commandIn(words: readonly string[]): Command {
  const [first, second, third] = words;
  if (first === undefined) return { kind: 'serve' };
  if (words.length === 1 && (first === 'accounts' || first === 'invite')) return { kind: first };
  if (first === 'accounts' && second === 'delete') {
    if (third && words.length === 3) return { kind: 'delete', name: third };
    throw new Error('"accounts delete" takes the name of one account.');
  }
  if (first === 'backup') {
    if (second && words.length === 2) return { kind: 'backup', file: second };
    throw new Error('"backup" takes the one file to write.');
  }
  throw new Error(`there is no command "${words.join(' ')}". See stopwatch --help.`);
}

export function readOptions(args: string[]): Options {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      port: { type: 'string' },
      host: { type: 'string', default: '127.0.0.1' },
      sync: { type: 'boolean', default: false },
      data: { type: 'string' },
      help: { type: 'boolean', short: 'h', default: false },
    },
  });
  const { port, host, sync, data, help } = values;
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65535)) {
    throw new Error(`--port takes a number from 0 to 65535, not "${port}".`);
  }
  if (host === '') throw new Error('--host takes an address.');
  if (data === '') throw new Error('--data takes a folder.');
  const command: Command = help ? { kind: 'help' } : commandIn(positionals);
  return { command, port: port === undefined ? undefined : Number(port), host, sync, data };
}
